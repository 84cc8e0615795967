import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import {
  Gpu12,
  RGBA,
  SAMPLED,
  STAGING,
  buffer,
  context,
  createDevice11,
  desc2D,
  device,
  pattern,
  texture2D,
} from './support.js';

const detach = (view) => structuredClone(view.buffer, { transfer: [view.buffer] });

test('arguments: a wrong, forged, released or foreign object is refused by method and parameter', () => {
  using texture = texture2D(4, 4);
  const released = texture2D(4, 4);
  released.Release();
  released.Release();
  const other = createDevice11();
  using foreign = other.device.CreateTexture2D(desc2D(4, 4));
  const cases = [
    [device, /must be an ID3D11Resource, but is an ID3D11Device/],
    [Object.create(d.ID3D11Texture2D.prototype), /must be an ID3D11Resource, but is an object/],
    [new Proxy(texture, {}), /but is an object/],
    [
      Object.setPrototypeOf(device.GetImmediateContext(), d.ID3D11Texture2D.prototype),
      /but is an ID3D11DeviceContext/,
    ],
    [null, /but is null/],
    [released, /has been released/],
    [foreign, /of another device/],
  ];
  for (const [value, message] of cases) {
    assert.throws(() => context.CopyResource(texture, value), {
      name: 'TypeError',
      message: /^ID3D11DeviceContext.CopyResource: pSrcResource /,
    });
    assert.throws(() => context.read(value, 0), message);
  }
  assert.throws(() => released.GetDesc(), /this is an ID3D11Texture2D that has been released/);
  assert.throws(() => d.ID3D11Buffer.prototype.GetDesc.call(texture), /this must be an ID3D11Buffer/);
  assert.throws(() => new d.ID3D11Buffer({ handle: 1 }), /cannot be constructed/);
  assert.throws(() => texture.QueryInterface(d.ID3D11Buffer), { code: 'E_NOINTERFACE' });
});

test('arguments: NaN, fractions, out-of-range integers and unknown fields are refused', () => {
  for (const ByteWidth of [NaN, 1.5, -1, 2 ** 32, Infinity]) {
    assert.throws(() => buffer(ByteWidth), {
      name: 'RangeError',
      message: /CreateBuffer: pDesc.ByteWidth must be an integer/,
    });
  }
  for (const ByteWidth of ['4', 4n, null, {}]) assert.throws(() => buffer(ByteWidth), TypeError);
  assert.throws(() => buffer(4, { Usage: 1.5 }), /pDesc.Usage must be one of D3D11_USAGE_DEFAULT/);
  assert.throws(() => buffer(4, { usage: 0 }), { name: 'TypeError', message: /pDesc has no field usage/ });
});

test('arguments: a getter cannot pull an object or a buffer from under the call', () => {
  const texture = texture2D(4, 4, SAMPLED);
  const releasing = {
    right: 1,
    bottom: 1,
    get back() {
      texture.Release();
      return 1;
    },
  };
  assert.throws(
    () => context.UpdateSubresource(texture, 0, releasing, pattern(64), 16, 0),
    /pDstResource .* released/,
  );
  const data = pattern(64);
  const detaching = {
    pSysMem: data,
    get SysMemPitch() {
      detach(data);
      return 16;
    },
  };
  assert.throws(() => texture2D(4, 4, SAMPLED, detaching), /pInitialData\[0\].pSysMem has been detached/);
  using resource = buffer(16);
  const mapping = context.Map(resource, 0, d.D3D11_MAP_WRITE, 0);
  assert.throws(
    () =>
      mapping.write(pattern(4), {
        get offset() {
          mapping.unmap();
          return 0;
        },
      }),
    /has ended/,
  );
});

test('arguments: a detached, shrunk or lying buffer is refused', () => {
  using resource = buffer(16);
  const detached = pattern(16);
  detach(detached);
  const resizable = new ArrayBuffer(16, { maxByteLength: 16 });
  const shrunk = new Uint8Array(resizable, 0, 16);
  resizable.resize(4);
  for (const data of [detached, detached.buffer, shrunk])
    assert.throws(() => context.write(resource, 0, data), /data has been detached or has shrunk/);
  const lying = Object.defineProperty(new Uint8Array(4), 'byteLength', { value: 16 });
  assert.throws(() => context.read(resource, 0, lying), /but holds 4/);
});

test('arguments: initial data is checked for each subresource', () => {
  const mips = [64, 16, 4].map((size) => ({
    pSysMem: pattern(size, size),
    SysMemPitch: Math.sqrt(size / 4) * 4,
  }));
  const create = (data) => texture2D(4, 4, { ...SAMPLED, MipLevels: 0 }, data);
  assert.throws(() => create(mips.slice(0, 2)), /pInitialData must have 3 elements, but has 2/);
  assert.throws(
    () => create(mips.with(1, { pSysMem: pattern(15), SysMemPitch: 8 })),
    /pInitialData\[1\].pSysMem must hold at least 16 bytes/,
  );
  assert.throws(
    () => device.CreateBuffer({ ByteWidth: 8, ...STAGING }, { pSysMem: pattern(7) }),
    /at least 8 bytes/,
  );
  using texture = create(mips);
  assert.deepEqual(context.readback(texture, 1), pattern(16, 16));
});

test('arguments: UpdateSubresource takes exactly the bytes of its box', () => {
  using texture = texture2D(4, 4, SAMPLED, { pSysMem: new Uint8Array(64), SysMemPitch: 16 });
  const box = { left: 1, top: 1, right: 3, bottom: 3, back: 1 };
  assert.throws(
    () => context.UpdateSubresource(texture, 0, box, pattern(19), 12, 0),
    /pSrcData must hold at least 20 bytes/,
  );
  context.UpdateSubresource(texture, 0, box, pattern(20), 12, 0);
  assert.deepEqual(context.readback(texture, 0).subarray(36, 44), pattern(20).subarray(12));
});

test('arguments: a colour has four elements', () => {
  using texture = texture2D(1, 1, { ...SAMPLED, BindFlags: d.D3D11_BIND_RENDER_TARGET });
  using view = device.CreateRenderTargetView(texture, {
    Format: RGBA,
    ViewDimension: d.D3D11_RTV_DIMENSION_TEXTURE2D,
    Texture2D: { MipSlice: 0 },
  });
  assert.throws(
    () => context.ClearRenderTargetView(view, [1, 0, 0]),
    /ColorRGBA must have 4 elements, but has 3/,
  );
  context.ClearRenderTargetView(view, new Float32Array([1, 0, 1, 0]));
  assert.deepEqual([...context.readback(texture, 0)], [255, 0, 255, 0]);
});

test('arguments: the input of a feature struct reaches the driver', () => {
  const support = (InFormat) => device.CheckFeatureSupport(d.D3D11_FEATURE_FORMAT_SUPPORT, { InFormat });
  assert.equal(support(RGBA).InFormat, RGBA);
  assert.ok(support(RGBA).OutFormatSupport & d.D3D11_FORMAT_SUPPORT_RENDER_TARGET);
  assert.equal(support(d.DXGI_FORMAT_BC1_UNORM).OutFormatSupport & d.D3D11_FORMAT_SUPPORT_RENDER_TARGET, 0);
  assert.equal(typeof device.CheckFeatureSupport(d.D3D11_FEATURE_THREADING).DriverCommandLists, 'boolean');
});

test('arguments: query data fills a buffer of its size', () => {
  using query = device.CreateQuery({ Query: d.D3D11_QUERY_EVENT });
  context.End(query);
  const done = new Uint32Array(1);
  while (context.GetData(query, done, 0) === d.S_FALSE);
  assert.equal(done[0], 1);
  assert.throws(() => context.GetData(query, new Uint8Array(1), 0), d.HResultError);
});

test('arguments: arrays lose their count, and those that share one agree', () => {
  const levels = [d.D3D_FEATURE_LEVEL_10_1];
  const made = d.D3D11CreateDevice(null, d.D3D_DRIVER_TYPE_HARDWARE, null, 0, levels, d.D3D11_SDK_VERSION);
  assert.equal(made.featureLevel, d.D3D_FEATURE_LEVEL_10_1);
  using vertices = buffer(16, { BindFlags: d.D3D11_BIND_VERTEX_BUFFER });
  assert.throws(
    () => context.IASetVertexBuffers(0, [vertices], [4, 4], [0]),
    /pStrides has 2 elements, but ppVertexBuffers has 1/,
  );
  assert.throws(() => context.IASetVertexBuffers(0, [vertices]), /pStrides has 0 elements/);
  assert.throws(
    () => d.D3D11CreateDevice(null, d.D3D_DRIVER_TYPE_SOFTWARE, 0x1234n, 0, null, 7),
    /Software must be the handle of a loaded DLL/,
  );
});

test('arguments: a union takes only the member that its tag selects', () => {
  const gpu = new Gpu12();
  using texture = gpu.texture('default', 4, 4);
  using allocator = gpu.allocator();
  using list = gpu.list(allocator);
  assert.throws(
    () => list.ResourceBarrier([{ UAV: { pResource: texture } }]),
    /pBarriers\[0\].UAV cannot be given, since its Type selects Transition/,
  );
  assert.throws(
    () => list.ResourceBarrier([{}]),
    /pBarriers\[0\].Transition.pResource must be an ID3D12Resource/,
  );
  list.ResourceBarrier([{ Type: d3d12.D3D12_RESOURCE_BARRIER_TYPE_UAV }]);
  assert.equal(list.Close(), d.S_OK);
});
