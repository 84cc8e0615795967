// Regions, turns, flips and pitches move texels without changing any, and touch nothing else.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import { STAGING, context, device, texture2D } from '../support.js';
import { arranged, bytesOf, formatNamed, mapped, noise } from './support.js';

const UNTOUCHED = 0xee;

/** Reads into the middle of a larger array, and compares all of that. */
function assertArranged(memory, whole, stride, size, options, { lead, padding }) {
  const packed = arranged(whole, stride, size, options);
  const rowBytes = size * options.region[options.rotate % 180 ? 'height' : 'width'];
  const rows = packed.length / rowBytes;
  const rowPitch = rowBytes + padding;
  const expected = new Uint8Array(lead + rows * rowPitch + 64).fill(UNTOUCHED);
  for (let row = 0; row < rows; row++)
    expected.set(packed.subarray(row * rowBytes, (row + 1) * rowBytes), lead + row * rowPitch);
  const actual = new Uint8Array(expected.length).fill(UNTOUCHED);
  memory.read(actual.subarray(lead, lead + rows * rowPitch - padding), { ...options, rowPitch });
  assert.equal(Buffer.compare(actual, expected), 0, JSON.stringify({ ...options, lead, padding }));
}

const ROUTES = [
  ['NV12', { convert: 'rgba8' }],
  ['P010', { convert: 'bgra8', colorSpace: 13 }],
  ['YUY2', { convert: 'rgba8' }],
  ['NV12', { convert: 'rgba32f' }],
  ['R10G10B10A2_UNORM', { convert: 'rgba8' }],
  ['R16G16B16A16_FLOAT', { convert: 'rgba8', colorSpace: 1 }],
  ['B8G8R8A8_UNORM', { convert: 'rgba8' }],
  ['B8G8R8A8_UNORM', { swapRedBlue: true }],
  ...['R8_UINT', 'R16_TYPELESS', 'R32G32_FLOAT', 'R32G32B32_UINT', 'R32G32B32A32_SINT'].map((name) => [
    name,
    {},
  ]),
];

for (const [name, route] of ROUTES) {
  test(`pictures: ${name} with ${JSON.stringify(route)}, in any region and turn`, () => {
    using memory = mapped(name, 90, 74);
    const whole = bytesOf(memory.read(null, route));
    for (let round = 1; round <= 48; round++) {
      const [a, b, c, e, lead, padding] = noise(6, round);
      const [x, y] = round > 8 ? [a % 90, b % 74] : [0, 0];
      const region =
        round % 3
          ? { x, y, width: 90 - x, height: 74 - y }
          : { x, y, width: 1 + (c % (90 - x)), height: 1 + (e % (74 - y)) };
      const options = { ...route, region, rotate: 90 * (round % 4), flipY: round % 8 >= 4 };
      assertArranged(memory, whole, 90, whole.length / 90 / 74, options, {
        lead: lead % 64,
        padding: padding % 9,
      });
    }
  });
}

test('pictures: a frame that is stored past the cache is the same as its strips', () => {
  const [width, height] = [2050, 1056];
  for (const [name, route] of ROUTES.slice(0, 7).filter(([, { convert }]) => convert === 'rgba8')) {
    using memory = mapped(name, width, height);
    const region = { x: name === 'NV12' ? 1 : 0, width: width - 1 };
    const strips = [0, height / 2].map((y) =>
      memory.read(null, { ...route, region: { ...region, y, height: height / 2 } }),
    );
    const into = new Uint8Array(width * height * 4 + 64);
    for (const lead of [0, 4, 7]) {
      const frame = memory.read(into.subarray(lead, lead + 2 * strips[0].length), { ...route, region });
      assert.equal(Buffer.compare(frame, Buffer.concat(strips)), 0, `${name} after ${lead} bytes`);
    }
  }
  using memory = mapped('R8G8B8A8_UNORM', width, height);
  const upright = new Uint32Array(memory.read().buffer);
  const sourceOf = {
    90: (at) => (height - 1 - (at % height)) * width + Math.floor(at / height),
    180: (at) => upright.length - 1 - at,
    270: (at) => (at % height) * width + width - 1 - Math.floor(at / height),
  };
  for (const rotate of [90, 180, 270]) {
    const turned = memory.read(new Uint32Array(upright.length + 3).subarray(3), { rotate });
    assert.equal(
      turned.findIndex((texel, at) => texel !== upright[sourceOf[rotate](at)]),
      -1,
      `${rotate} degrees`,
    );
  }
});

test('pictures: a quarter turn clockwise takes the top left corner to the top right', () => {
  using memory = mapped('R8_UNORM', 3, 2, Uint8Array.of(1, 2, 3, 4, 5, 6));
  assert.deepEqual([...memory.read(null, { rotate: 90 })], [4, 1, 5, 2, 6, 3]);
  assert.deepEqual([...memory.read(null, { rotate: 90, flipY: true })], [6, 3, 5, 2, 4, 1]);
  assert.equal(memory.read(null, { rotate: 90, convert: 'rgba8', region: { height: 0 } }).length, 0);
});

test('pictures: the planes of NV12 turn one at a time', () => {
  using memory = mapped('NV12', 4, 2, Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 13, 14));
  assert.deepEqual([...memory.read(null, { rotate: 270, plane: 0 })], [4, 8, 3, 7, 2, 6, 1, 5]);
  assert.deepEqual([...memory.read(null, { rotate: 270, plane: 1 })], [13, 14, 11, 12]);
});

test('pictures: each slice of a volume is converted and turned by itself', () => {
  using volume = device.CreateTexture3D({
    Width: 2,
    Height: 1,
    Depth: 3,
    MipLevels: 1,
    Format: d.DXGI_FORMAT_R8_UINT,
    ...STAGING,
  });
  context.write(
    volume,
    0,
    Float32Array.from({ length: 24 }, (_, index) => index),
    { convert: 'rgba32f' },
  );
  assert.deepEqual([...context.read(volume, 0)], [0, 4, 8, 12, 16, 20]);
  const options = { convert: 'rgba8', rotate: 180, region: { z: 1 }, depthPitch: 12 };
  assert.deepEqual(
    [...new Uint32Array(context.read(volume, 0, null, options).buffer)].map((texel) => texel & 0xff),
    [12, 8, 0, 20, 16],
  );
});

test('pictures: a converting write keeps to its region, pitch and flip', () => {
  for (const name of ['R16G16B16A16_FLOAT', 'B8G8R8A8_UNORM', 'R10G10B10A2_UNORM']) {
    using texture = texture2D(45, 6, { Format: formatNamed(name) });
    const opaque = (bytes) => bytes.map((byte, index) => (index % 4 === 3 ? 255 : byte));
    const [before, patch] = [opaque(noise(45 * 6 * 4)), opaque(noise(160 * 3, 2))];
    context.write(texture, 0, before, { convert: 'rgba8' });
    context.write(texture, 0, patch, {
      convert: 'rgba8',
      region: { x: 3, y: 1, width: 37, height: 3 },
      rowPitch: 160,
      flipY: true,
    });
    for (let row = 0; row < 3; row++)
      before.set(patch.subarray(160 * row).subarray(0, 37 * 4), ((3 - row) * 45 + 3) * 4);
    assert.deepEqual(context.read(texture, 0, null, { convert: 'rgba8' }), before, name);
  }
});
