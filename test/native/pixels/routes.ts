// Every call that reads or writes takes the options of a conversion, and refuses what cannot be served.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import * as dxgi from 'd3d-bindgen/dxgi';
import { needs } from '../driver.js';
import { Gpu12, SAMPLED, buffer, context, createDevice10, desc2D, texture2D } from '../support.js';
import { bytesOf, formatNamed, mapped } from './support.js';

const Format = d.DXGI_FORMAT_R16G16_UNORM;
const STORED = Uint16Array.of(0, 0xffff, 0x1111, 0x2222, 0x3333, 0x4444, 0xffff, 0);
const AS_BYTES = Uint8Array.of(0, 255, 9, 9, 17, 34, 9, 9, 51, 68, 9, 9, 255, 0, 9, 9);
const OPTIONS = { convert: 'rgba32f', rotate: 270, region: { y: 1 } };
const EXPECTED = Float32Array.of(1, 0, 0, 1, 0.2, 4 / 15, 0, 1);

test('conversions: through each call of Direct3D 10, 11 and DXGI', async () => {
  using staging = texture2D(2, 2, { Format });
  using surface = staging.QueryInterface(dxgi.IDXGISurface);
  using sampled = texture2D(2, 2, { Format, ...SAMPLED }, { pSysMem: STORED, SysMemPitch: 8 });
  using device10 = createDevice10();
  using texture10 = device10.CreateTexture2D(desc2D(2, 2, { Format }));
  const viaMapping = (use) => {
    using mapping = context.Map(staging, 0, d.D3D11_MAP_READ_WRITE, 0);
    return use(mapping);
  };
  const writers = [
    (...args) => context.write(staging, 0, ...args),
    (...args) => surface.write(...args),
    (...args) => viaMapping((mapping) => mapping.write(...args)),
  ];
  for (const write of writers) {
    write(new Uint8Array(16));
    write(AS_BYTES, { convert: 'rgba8' });
    assert.deepEqual(context.read(staging, 0), bytesOf(STORED));
  }
  texture10.write(0, AS_BYTES, { convert: 'rgba8' });
  const results = [
    context.read(staging, 0, null, OPTIONS),
    surface.read(null, OPTIONS),
    texture10.read(0, null, OPTIONS),
    viaMapping((mapping) => mapping.read(undefined, OPTIONS)),
    context.readback(sampled, 0, null, OPTIONS),
    await context.readAsync(sampled, 0, null, OPTIONS),
    await context.readAsync(sampled, 0, new Float32Array(8), OPTIONS),
  ];
  for (const result of results) assert.deepEqual(result, EXPECTED);
});

test('conversions: through the queue of Direct3D 12', needs('d3d12'), async () => {
  const gpu = new Gpu12();
  using texture = gpu.texture('default', 2, 2, { Format });
  gpu.queue.upload(texture, 0, AS_BYTES, { convert: 'rgba8' });
  assert.deepEqual(gpu.queue.readback(texture, 0), bytesOf(STORED));
  assert.deepEqual(gpu.queue.readback(texture, 0, null, OPTIONS), EXPECTED);
  assert.deepEqual(await gpu.queue.readAsync(texture, 0, null, OPTIONS), EXPECTED);

  using depth = gpu.texture('default', 1, 1, {
    Format: d.DXGI_FORMAT_D32_FLOAT,
    Flags: d3d12.D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL,
  });
  await gpu.queue.uploadAsync(depth, 0, Float32Array.of(0.25, 9, 9, 9), { convert: 'rgba32f' });
  assert.deepEqual([...gpu.queue.readback(depth, 0, null, { convert: 'bgra8' })], [0, 0, 64, 255]);
});

test('conversions: the array may be a view of the very mapping', () => {
  using texture = texture2D(64, 1, { Format: d.DXGI_FORMAT_R10G10B10A2_UNORM });
  context.write(
    texture,
    0,
    Uint32Array.from({ length: 64 }, (_, index) => index * 0x01234567),
  );
  const options = { convert: 'rgba8', rotate: 180 };
  const expected = context.read(texture, 0, null, options);
  using mapping = context.Map(texture, 0, d.D3D11_MAP_READ_WRITE, 0);
  assert.deepEqual(mapping.read(mapping.bytes, options).slice(0, 256), expected);
});

test('conversions: what was set in a view that is a copy is read, in both planes', (t) => {
  d.configureViews('copy');
  t.after(() => d.configureViews('direct'));
  using texture = texture2D(2, 4, { Format: d.DXGI_FORMAT_NV12 });
  using mapping = context.Map(texture, 0, d.D3D11_MAP_READ_WRITE, 0);
  mapping.plane(0).fill(235);
  mapping.plane(1).fill(128);
  assert.deepEqual(
    [...mapping.read(null, { convert: 'rgba8', region: { width: 1, height: 1 } })],
    [255, 255, 255, 255],
  );
});

const convert = 'rgba8';
const REFUSED_READS = [
  [
    'R8_UNORM',
    { convert: 'rgb8' },
    RangeError,
    /options.convert must be 'rgba8', 'bgra8' or 'rgba32f', but is "rgb8"/,
  ],
  ['R8_UNORM', { convert: 1 }, TypeError, /options.convert must be/],
  ['R8_UNORM', { rotate: 45 }, RangeError, /options.rotate must be 0, 90, 180 or 270, but is 45/],
  ['R8_UNORM', { colorSpace: 0 }, TypeError, /options.colorSpace needs options.convert/],
  ['R8_UNORM', { convert, whiteLevel: 200 }, TypeError, /options.whiteLevel needs options.colorSpace/],
  [
    'R8_UNORM',
    { convert, colorSpace: 1, whiteLevel: NaN },
    RangeError,
    /options.whiteLevel must be from 1 to 10000 nits/,
  ],
  [
    'R8_UNORM',
    { convert, colorSpace: 8 },
    TypeError,
    /YCBCR_STUDIO_G22_LEFT_P709 is no colour space for DXGI_FORMAT_R8_UNORM/,
  ],
  ['R8_UINT', { convert, colorSpace: 0 }, TypeError, /is no colour space for DXGI_FORMAT_R8_UINT/],
  ['R16_FLOAT', { convert, colorSpace: 2 }, TypeError, /RGB_STUDIO_G22_NONE_P709 is no colour space for/],
  ['NV12', { convert, colorSpace: 0 }, TypeError, /is no colour space for DXGI_FORMAT_NV12/],
  [
    'P010',
    { convert, colorSpace: 18 },
    RangeError,
    /cannot serve DXGI_COLOR_SPACE_YCBCR_STUDIO_GHLG_TOPLEFT_P2020/,
  ],
  ['NV12', { convert, plane: 0 }, TypeError, /Leave out plane/],
  ['NV12', { rotate: 90 }, TypeError, /one plane at a time/],
  ['YUY2', { rotate: 90 }, TypeError, /cannot turn the blocks of DXGI_FORMAT_YUY2/],
  ['BC1_UNORM', { rotate: 180 }, TypeError, /cannot turn the blocks of DXGI_FORMAT_BC1_UNORM/],
  ['R8G8B8A8_UNORM', { convert, swapRedBlue: true }, TypeError, /Leave out swapRedBlue/],
  [
    'R32_TYPELESS',
    { convert },
    TypeError,
    /viewFormat to one of DXGI_FORMAT_D32_FLOAT, DXGI_FORMAT_R32_FLOAT, /,
  ],
  [
    'R32_TYPELESS',
    { convert, viewFormat: 28 },
    RangeError,
    /R8G8B8A8_UNORM is not of the family of DXGI_FORMAT_R32_TYPELESS/,
  ],
  ['R8_UNORM', { convert, region: { x: 1, width: 8 } }, RangeError, /runs from x 1 to 9/],
  ['R8_UNORM', { convert, rotate: 90, rowPitch: 15 }, RangeError, /does not suit rows of 16 bytes/],
  ['R8_UNORM', { convert: 'rgba32f' }, RangeError, /into must hold at least 512 bytes/],
];

test('conversions: a read that cannot be served is refused by name, and changes nothing', () => {
  for (const [name, options, { name: kind }, message] of REFUSED_READS) {
    using memory = mapped(name, 8, 4);
    const into = new Uint8Array(511);
    assert.throws(() => memory.read(into, options), { name: kind, message });
    assert.ok(into.every((byte) => byte === 0));
  }
  using bytes = buffer(16);
  assert.throws(() => context.read(bytes, 0, null, { convert }), /a buffer has no texels to convert/);
  assert.throws(() => context.readback(bytes, 0, null, { rotate: 90 }), /a buffer has no texels to rotate/);
});

test('conversions: so is a write', () => {
  const refusals = [
    ['R8_UNORM', { convert, colorSpace: 0 }, /options.colorSpace is for reading/],
    ['R8G8B8A8_UNORM', { rotate: 180 }, /options.rotate is for reading/],
    ['R8_UNORM', { convert: 'rgba32f' }, /data must hold exactly 64 bytes, but holds 16/],
    ['NV12', { convert }, /can read DXGI_FORMAT_NV12, but not write it/],
    ['R24G8_TYPELESS', { convert, viewFormat: 45 }, /cannot write one half of DXGI_FORMAT_R24G8_TYPELESS/],
  ];
  for (const [name, options, message] of refusals) {
    using texture = texture2D(2, 2, { Format: formatNamed(name) });
    assert.throws(() => context.write(texture, 0, AS_BYTES, options), message);
  }
});
