// What the bits of each format mean, by Direct3D's rules of data conversion.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import * as dxgi from 'd3d-bindgen/dxgi';
import { driver } from '../driver.js';
import { context, texture2D } from '../support.js';
import { assertClose, bytesOf, converted, formatNamed, mapped, noise, textureIfServed } from './support.js';

const [u8, u16, u32] = [Uint8Array, Uint16Array, Uint32Array].map(
  (type) =>
    (...values) =>
      type.from(values),
);
const FLOATS = { convert: 'rgba32f' };

const TEXELS = [
  ['R32G32B32_FLOAT', Float32Array.of(-2.5, Infinity, NaN), [-2.5, Infinity, NaN, 1]],
  ['R32G32_SINT', u32(-7, 2 ** 31 - 1), [-7, 2 ** 31, 0, 1]],
  ['R32_UINT', u32(2 ** 32 - 256), [2 ** 32 - 256, 0, 0, 1]],
  ['R16G16B16A16_FLOAT', u16(0x7bff, 0x0001, 0xfc00, 0x3555), [65504, 2 ** -24, -Infinity, 0.333251953125]],
  ['R16G16_SNORM', u16(0x8000, 0x8001), [-1, -1, 0, 1]],
  ['R10G10B10A2_UNORM', u32(1023 | (341 << 10) | (2 << 30)), [1, 1 / 3, 0, 2 / 3]],
  ['R10G10B10_XR_BIAS_A2_UNORM', u32(384 | (894 << 10) | (3 << 30)), [0, 1, -384 / 510, 1]],
  ['R11G11B10_FLOAT', u32(0x7bf | (0x3c0 << 11) | (0x3df << 22)), [65024, 1, 64512, 1]],
  ['R9G9B9E5_SHAREDEXP', u32(511 | (256 << 9) | (1 << 18) | (31 << 27)), [65408, 32768, 128, 1]],
  ['R8G8B8A8_SNORM', u8(0x80, 0x81, 0x7f, 0), [-1, -1, 1, 0]],
  ['B8G8R8A8_UNORM_SRGB', u8(255, 188, 10, 51), [0.0030353, 0.5028865, 1, 0.2]],
  ['B8G8R8X8_UNORM', u8(51, 102, 255, 7), [1, 0.4, 0.2, 1]],
  ['A8_UNORM', u8(51), [0, 0, 0, 0.2]],
  ['B5G6R5_UNORM', u16(0xf800 | (21 << 5)), [1, 1 / 3, 0, 1]],
  ['B5G5R5A1_UNORM', u16(0x801f), [0, 0, 1, 1]],
  ['B4G4R4A4_UNORM', u16(0xf530), [1 / 3, 0.2, 0, 1]],
  ['A4B4G4R4_UNORM', u16(0xf530), [1, 1 / 3, 0.2, 0]],
  ['D16_UNORM', u16(0x5555), [1 / 3, 0, 0, 1]],
  ['D24_UNORM_S8_UINT', u32(0x77555555), [1 / 3, 0, 0, 1]],
  ['X24_TYPELESS_G8_UINT', u32(0x77555555), [0, 0x77, 0, 1]],
  ['D32_FLOAT_S8X24_UINT', u32(0x3e800000, 0xabcdef09), [0.25, 0, 0, 1]],
  ['X32_TYPELESS_G8X24_UINT', u32(0x3e800000, 0xabcdef09), [0, 9, 0, 1]],
  ['R8G8_B8G8_UNORM', u8(255, 51, 0, 102), [1, 0.2, 0, 1, 1, 0.4, 0, 1]],
  ['G8R8_G8B8_UNORM', u8(51, 255, 102, 0), [1, 0.2, 0, 1, 1, 0.4, 0, 1]],
];

test('conversions: known texels load as their values', () => {
  for (const [name, bits, values] of TEXELS)
    assertClose(
      converted(name, values.length / 4, 1, bits, FLOATS),
      values,
      (value) => 1e-5 * Math.abs(value),
      name,
    );
});

test('conversions: to bytes, values are clamped and rounded, and integers keep their scale', () => {
  const floats = Float32Array.of(-1, NaN, Infinity, 0.5, 0.499 / 255, 0.501 / 255, 254.49 / 255, 2);
  assert.deepEqual(
    converted('R32G32B32A32_FLOAT', 2, 1, floats, { convert: 'rgba8' }),
    [0, 0, 255, 128, 0, 1, 254, 255],
  );
  assert.deepEqual(
    converted('R16G16_SINT', 2, 1, u16(-3, 200, 256, 1), { convert: 'bgra8' }),
    [0, 200, 0, 255, 0, 1, 255, 255],
  );
  assert.deepEqual(
    converted('B8G8R8A8_UNORM', 1, 1, u8(1, 2, 3, 4), { convert: 'rgba8', opaque: true }),
    [3, 2, 1, 255],
  );
});

test('conversions: viewFormat chooses how a family is read', () => {
  const as = (name) => ({ convert: 'rgba8', viewFormat: formatNamed(name) });
  const bytes = u8(188, 0, 255, 188);
  assert.deepEqual(
    converted('R8G8B8A8_TYPELESS', 1, 1, bytes, as('R8G8B8A8_UNORM_SRGB')),
    [128, 0, 255, 188],
  );
  assert.deepEqual(converted('R8G8B8A8_UNORM_SRGB', 1, 1, bytes, as('R8G8B8A8_UNORM')), [...bytes]);
  assert.deepEqual(
    converted('R24G8_TYPELESS', 1, 1, u32(0x77ffffff), as('X24_TYPELESS_G8_UINT')),
    [0, 0x77, 0, 255],
  );
});

const ALL = Object.keys(dxgi).flatMap(
  (key) => /^DXGI_FORMAT_(?!UNKNOWN|FORCE|420|SAMPLER)(.*)/.exec(key)?.[1] ?? [],
);
const UNSERVED =
  /^BC|^(?!R32_FLOAT_X|R24_UNORM_X).*TYPELESS$|^(R1_UNORM|NV11|AI44|IA44|P8|A8P8|P208|V208|V408)$/;
export const CONVERTIBLE = ALL.filter((name) => !UNSERVED.test(name));

test('conversions: every format is served, or refused by name', () => {
  for (const name of ALL) {
    assert.equal(dxgi.formatInfo(formatNamed(name)).name, `DXGI_FORMAT_${name}`);
    using memory = mapped(name, 8, 4);
    if (CONVERTIBLE.includes(name)) assert.equal(memory.read(null, FLOATS).length, 128, name);
    else
      assert.throws(() => memory.read(null, FLOATS), {
        name: 'TypeError',
        message: RegExp(`cannot serve DXGI_FORMAT_${name}\\b`),
      });
  }
});

function written(name, values, convert = 'rgba32f') {
  using texture = texture2D(values.length / 4, 1, { Format: formatNamed(name) });
  context.write(texture, 0, (convert === 'rgba32f' ? Float32Array : Uint8Array).from(values), { convert });
  return context.read(texture, 0);
}

test('conversions: a write clamps, and rounds to the nearest', () => {
  const halves = [65519, 65520, 1 + 2 ** -11, 1 + 3 * 2 ** -11, 2 ** -25, 1.5 * 2 ** -25, -0, NaN];
  assert.deepEqual(
    written('R16G16B16A16_FLOAT', halves),
    bytesOf(u16(0x7bff, 0x7c00, 0x3c00, 0x3c02, 0, 1, 0x8000, 0x7e00)),
  );
  assert.deepEqual(
    written('R11G11B10_FLOAT', [-1, 1, Infinity, 0]),
    bytesOf(u32((0x3c0 << 11) | (0x3e0 << 22))),
  );
  assert.deepEqual(
    written('R9G9B9E5_SHAREDEXP', [0.9995, -1, NaN, 0, 1e9, 0, 0, 0]),
    bytesOf(u32(256 | (16 << 27), 511 | (31 << 27))),
  );
  assert.deepEqual(written('R8G8B8A8_SNORM', [-2, -0.5, NaN, 2]), u8(0x81, -64, 0, 0x7f));
  assert.deepEqual(written('R8G8B8A8_UNORM_SRGB', [0.5, 0.003, 2, 0.5]), u8(188, 10, 255, 128));
  assert.deepEqual(written('R16G16_SINT', [-1e6, 2.5, 0, 0]), bytesOf(u16(0x8000, 3)));
  assert.deepEqual(
    written('R10G10B10A2_UNORM', [0, 85, 255, 170], 'bgra8'),
    bytesOf(u32(1023 | (341 << 10) | (2 << 30))),
  );
});

test('conversions: what was read is written back to the same values', () => {
  const served = [];
  for (const name of CONVERTIBLE.filter((each) => /^[RBGA]\d/.test(each) && !/TYPELESS/.test(each))) {
    const Format = formatNamed(name);
    // DXVK makes textures of these formats, but gives them no memory.
    using texture =
      driver === 'dxvk' && /A4B4G4R4|XR_BIAS/.test(name) ? undefined : textureIfServed(38, 3, { Format });
    if (!texture) continue;
    const values = Float32Array.from(
      converted(name, 38, 3, noise(d.packedSize(texture.GetDesc()).byteLength), FLOATS),
    );
    context.write(texture, 0, values, FLOATS);
    assertClose(context.read(texture, 0, null, FLOATS), values, 0, name);
    served.push(name);
  }
  assert.ok(served.length >= 45, served.join());
});

test('formats: the sizes of blocks and subresources are those of texture files', () => {
  const size = (name, Width, Height, mip, Depth) =>
    d.packedSize({ Format: formatNamed(name), Width, Height, Depth }, mip);
  assert.deepEqual(d.formatInfo(d.DXGI_FORMAT_BC1_UNORM), {
    name: 'DXGI_FORMAT_BC1_UNORM',
    blockWidth: 4,
    blockHeight: 4,
    bytesPerBlock: 8,
    isCompressed: true,
  });
  assert.equal(d.formatInfo(d.DXGI_FORMAT_NV12).bytesPerBlock, 6);
  assert.deepEqual(size('BC7_UNORM', 256n, 64, 7), {
    width: 2,
    height: 1,
    depth: 1,
    rowBytes: 16,
    rowCount: 1,
    byteLength: 16,
  });
  assert.equal(size('NV12', 1920, 1080).byteLength, 3_110_400);
  assert.equal(size('R16_FLOAT', 9, 5, 1, 8).byteLength, 4 * 2 * 4 * 2);
  assert.throws(() => size('R8_UNORM', 4, 4, 3), /mipLevel must be below 3/);
  assert.throws(() => size('R8_UNORM', 0, 4), /texture.Width must be at least 1/);
  assert.throws(() => size('NV12', 3, 4), /DXGI_FORMAT_NV12 has no known layout at this size/);
  assert.throws(() => d.formatInfo(0), /DXGI_FORMAT_UNKNOWN has no known layout/);
});
