// Runs on Windows Node, inside the package that extension.test.ts makes.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d10';
import * as d12 from 'd3d-bindgen/d3d12';
import * as d9 from 'd3d-bindgen/d3d9';

const device = d.D3D10CreateDevice(null, d.D3D10_DRIVER_TYPE_HARDWARE, null, 0, d.D3D10_SDK_VERSION);

test('an added method works and is checked', () => {
  assert.ok(device.CheckFormatSupport(d.DXGI_FORMAT_R8G8B8A8_UNORM) > 0);
  assert.throws(() => device.CheckFormatSupport('RGBA'), /CheckFormatSupport: Format must be/);
});

test('an enum without a page is a number', () => {
  device.IASetPrimitiveTopology(4);
  assert.equal(device.IAGetPrimitiveTopology(), 4);
});

test('a getter gives null for an object that has not been set', () => {
  assert.equal(device.IAGetIndexBuffer().indexBuffer, null);
});

test("a page's text reaches an error as text", () => {
  assert.throws(() => device.CheckFormatSupport(d.DXGI_FORMAT_UNKNOWN), /\*\/ process\.exit\(9\) \/\*/);
});

test('an added Direct3D 12 method keeps what it records alive, until its list is reset', () => {
  using gpu = d12.D3D12CreateDevice(null, d12.D3D_FEATURE_LEVEL_11_0, d12.ID3D12Device);
  using allocator = gpu.CreateCommandAllocator(0, d12.ID3D12CommandAllocator);
  using list = gpu.CreateCommandList(0, 0, allocator, null, d12.ID3D12GraphicsCommandList);
  const desc = {
    Dimension: 1,
    Layout: 1,
    Width: 8,
    Height: 1,
    DepthOrArraySize: 1,
    MipLevels: 1,
    SampleDesc: { Count: 1 },
  };
  const buffer = gpu.CreateCommittedResource({ Type: 1 }, 0, desc, 0, null, d12.ID3D12Resource);
  list.SetPredication(buffer, 0, 0);
  list.Close();
  const before = d12.liveObjectCount();
  buffer.Release();
  assert.equal(d12.liveObjectCount(), before);
  list.Reset(allocator, null);
  assert.ok(d12.liveObjectCount() < before);
  assert.throws(() => (list.Close(), list.SetPredication(null, 0, 0)), /the command list is closed/);
});

const presentation = {
  BackBufferWidth: 4,
  BackBufferHeight: 4,
  Windowed: true,
  SwapEffect: d9.D3DSWAPEFFECT_DISCARD,
};
const device9 = d9
  .Direct3DCreate9(d9.D3D_SDK_VERSION)
  .CreateDevice(0, d9.D3DDEVTYPE_HAL, null, d9.D3DCREATE_SOFTWARE_VERTEXPROCESSING, presentation);

test('a new module maps with an extent from the arguments', () => {
  using vertices = device9.CreateVertexBuffer(16, 0, 0, d9.D3DPOOL_MANAGED);
  const { bytes } = vertices.Lock(4, 4, 0);
  bytes.set([1, 2, 3, 4]);
  vertices.Unlock();
  assert.equal(bytes.length, 0);
  assert.throws(() => vertices.Lock(8, 16, 0), RangeError);
  using whole = vertices.Lock(0, 16, 0);
  assert.deepEqual([...whole.read().subarray(4, 8)], [1, 2, 3, 4]);
});

test('a rule on what is mapped is checked anew on each call', () => {
  using vertices = device9.CreateVertexBuffer(16, 0, 0, d9.D3DPOOL_MANAGED);
  const first = vertices.Lock(0, 4, 0);
  vertices.Lock(12, 4, 0).unmap();
  first.unmap();
  assert.throws(() => vertices.Lock(12, 4, 0), /need a first lock/);
});

test('a mapping may take a struct, which no resource remembers', () => {
  using surface = device9.CreateOffscreenPlainSurface(4, 4, d9.D3DFMT_A8R8G8B8, d9.D3DPOOL_SYSTEMMEM);
  const pixels = Uint32Array.from({ length: 16 }, (_, index) => index);
  surface.write({ right: 4, bottom: 4 }, pixels);
  const middle = { left: 1, top: 1, right: 3, bottom: 3 };
  assert.deepEqual([...surface.read(middle, new Uint32Array(4))], [5, 6, 9, 10]);
  using mapping = surface.LockRect({ left: 3, top: 2, right: 4, bottom: 4 }, 0);
  assert.deepEqual([...mapping.read(new Uint32Array(2))], [11, 15]);
});
