import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d11';
import { judge, race } from './measure.js';
import { cpp } from './rivals.js';

const WIDTH = 3840;
const ROW_BYTES = WIDTH * 4;
/** Wine pads rows to 4 bytes only, so a wider texture stands in for a padded one. */
const PADDING = 64;

function swapInJavaScript(mapping: d.ReadableMapping, into: Uint8Array): void {
  const [from, to] = [mapping.view(Uint32Array), new Uint32Array(into.buffer)];
  const { rowCount, rowPitch } = mapping;
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0, source = (row * rowPitch) / 4, target = row * WIDTH; column < WIDTH; column++) {
      const pixel = from[source + column] as number;
      to[target + column] = (pixel & 0xff00ff00) | ((pixel >>> 16) & 0xff) | ((pixel & 0xff) << 16);
    }
  }
}

async function readFrames(
  device: d.ID3D11Device,
  context: d.ID3D11DeviceContext,
  Height: number,
): Promise<Record<'memcpy' | 'read' | 'swap' | 'JavaScript swap', number>> {
  using texture = device.CreateTexture2D({
    Width: WIDTH + PADDING,
    Height,
    MipLevels: 1,
    ArraySize: 1,
    SampleDesc: { Count: 1 },
    Format: d.DXGI_FORMAT_B8G8R8A8_UNORM,
    Usage: d.D3D11_USAGE_STAGING,
    CPUAccessFlags: d.D3D11_CPU_ACCESS_READ | d.D3D11_CPU_ACCESS_WRITE,
  });
  const frame = new Uint8Array(ROW_BYTES * Height).map((_, index) => index * 7 + (index >> 12));
  const swapped = frame.map((_, index) => frame[index % 2 === 0 ? index ^ 2 : index] as number);
  const [region, into] = [{ width: WIDTH }, new Uint8Array(frame.length)];
  context.write(texture, 0, frame, { region });
  const repeat = (times: number, work: () => unknown): void => void Array.from({ length: times }, work);
  return await race(`Reading ${WIDTH} × ${Height} BGRA, padded to packed`, {
    times: 3,
    before: () => into.fill(0),
    verify: (name) => assert.equal(Buffer.compare(into, name.endsWith('swap') ? swapped : frame), 0),
    contenders: {
      memcpy: (times) => cpp.readRows(context.address, texture.address, into, ROW_BYTES, Height, times),
      read: (times) => repeat(times, () => context.read(texture, 0, into, { region })),
      swap: (times) => repeat(times, () => context.read(texture, 0, into, { region, swapRedBlue: true })),
      'JavaScript swap': (times) =>
        repeat(times, () => {
          using mapping = context.Map(texture, 0, d.D3D11_MAP_READ, 0);
          swapInJavaScript(mapping, into);
        }),
    },
  });
}

export async function frameReads(device: d.ID3D11Device, context: d.ID3D11DeviceContext): Promise<void> {
  const tenth = await readFrames(device, context, 216);
  const whole = await readFrames(device, context, 2160);
  judge('read / memcpy', whole.read / whole.memcpy, { atMost: 1.05 });
  judge('swap / memcpy', whole.swap / whole.memcpy, { atMost: 1.1 });
  judge('JavaScript swap / swap', whole['JavaScript swap'] / whole.swap, { atLeast: 8 });
  judge(
    'growth for ten times the bytes / that of memcpy',
    whole.read / tenth.read / (whole.memcpy / tenth.memcpy),
    { atMost: 1.1 },
  );
}
