// What the two compute examples share: an image, a filter in HLSL, and the same filter in JavaScript.

import assert from 'node:assert/strict';

export const [WIDTH, HEIGHT, GROUP] = [200, 120, 8];

/** Grey levels, one float for each pixel. */
export const image = Float32Array.from({ length: WIDTH * HEIGHT }, (_, index) => (index * 7919) % 256);

const WEIGHTS = [1, 2, 1];
const TAPS = WEIGHTS.flatMap((down, y) =>
  WEIGHTS.map((across, x) => ({ dx: x - 1, dy: y - 1, weight: across * down })),
);

/** A 3 × 3 blur. A load beyond the edge of a texture gives 0. */
export const SOURCE = `
  cbuffer Settings : register(b0) { float gain; };
  Texture2D<float> source : register(t0);
  RWTexture2D<float> result : register(u0);

  [numthreads(${GROUP}, ${GROUP}, 1)]
  void main(uint3 id : SV_DispatchThreadID) {
    int3 at = int3(id.xy, 0);
    result[id.xy] = gain * (${TAPS.map(({ dx, dy, weight }) => `${weight} * source.Load(at + int3(${dx}, ${dy}, 0))`).join(' + ')});
  }`;

export const GAIN = 1 / 16;

/** The sums are small integers and the gain a power of two, so the GPU has to agree exactly. */
export function verify(blurred: Float32Array): void {
  const load = (x: number, y: number): number => (x >= 0 && x < WIDTH ? (image[y * WIDTH + x] ?? 0) : 0);
  const expected = image.map((_, index) => {
    const [x, y] = [index % WIDTH, Math.floor(index / WIDTH)];
    return GAIN * TAPS.reduce((sum, { dx, dy, weight }) => sum + weight * load(x + dx, y + dy), 0);
  });
  assert.deepEqual(blurred, expected);
  console.log(`All ${image.length} blurred pixels are as JavaScript computes them.`);
}
