// SharedTextureReader and the making of shared handles, against the proxy.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SharedTextureReader } from 'd3d-bindgen/capture';
import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import * as dxgi from 'd3d-bindgen/dxgi';
import { needs, notOn } from '../driver.js';
import { Gpu12, SAMPLED, device, proxy, texture2D } from '../support.js';
import { formatNamed, showDesktop } from './support.js';

/** A texture of 2 × 1 that another process has made, as the Buffer that Electron gives. */
function foreign(name, pixels, more) {
  const texture = {
    format: formatNamed(name),
    width: 2,
    height: 1,
    pixels,
    pitch: pixels.byteLength,
    ...more,
  };
  return Buffer.from(BigUint64Array.of(proxy.shareForeign(device.address, texture)).buffer);
}

const BYTES = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
const painted = (ntHandle, more) => ({ textureInfo: { handle: { ntHandle }, ...more }, release() {} });
const rgbaOf = async (reading) => [...(await reading).rgba];

test("shared textures: each of Electron's forms of a handle is read", async () => {
  using reader = new SharedTextureReader();
  const handle = foreign('B8G8R8A8_UNORM', BYTES);
  for (const texture of [
    handle,
    handle.readBigUInt64LE(),
    painted(handle),
    painted(handle).textureInfo,
    { sharedTextureHandle: handle },
  ])
    assert.deepEqual(await reader.read(texture), {
      width: 2,
      height: 1,
      rgba: Uint8Array.of(3, 2, 1, 4, 7, 6, 5, 8),
    });
  const visibleRect = { x: 1, y: 0, width: 1, height: 1 };
  assert.deepEqual(await reader.read(painted(foreign('R8G8B8A8_UNORM', BYTES), { visibleRect })), {
    width: 1,
    height: 1,
    rgba: BYTES.slice(4),
  });
  await assert.rejects(reader.read(undefined), /Is useSharedTexture on/);
  await assert.rejects(reader.read(Buffer.alloc(4)), /a Buffer of 8 bytes/);
});

test('shared textures: half floats are scRGB, unless Electron or the caller says otherwise', async () => {
  using reader = new SharedTextureReader();
  const handle = foreign('R16G16B16A16_FLOAT', Uint16Array.of(0x3800, 0x3c00, 0x4000, 0x3800, 0, 0, 0, 0));
  const first = async (texture, options) => (await rgbaOf(reader.read(texture, options))).slice(0, 4);
  const told = (transfer) =>
    painted(handle, { colorSpace: { primaries: 'bt709', transfer, matrix: 'rgb', range: 'full' } });
  assert.deepEqual(await first(handle), [188, 255, 255, 128]);
  assert.deepEqual(await first(told('scrgb-linear-80-nits'), { whiteLevel: 160 }), [137, 188, 255, 128]);
  assert.deepEqual(await first(told('srgb-hdr')), [128, 255, 255, 128]);
  assert.deepEqual(await first(told('linear-hdr'), { colorSpace: 0 }), [128, 255, 255, 128]);
});

test('shared textures: NV12 is read under its mutex, with the matrix that Electron tells', async () => {
  using reader = new SharedTextureReader();
  // The red of BT.601.
  const planes = Uint8Array.of(81, 81, 81, 81, 90, 240);
  const handle = foreign('NV12', planes, { height: 2, isStaging: true, hasMutex: true });
  proxy.serve(planes, 2, 6);
  const colorSpace = { primaries: 'smpte170m', transfer: 'smpte170m', matrix: 'smpte170m', range: 'limited' };
  assert.deepEqual((await rgbaOf(reader.read(painted(handle, { colorSpace })))).slice(-4), [254, 0, 0, 255]);
  assert.deepEqual((await rgbaOf(reader.read(handle))).slice(-4), [255, 24, 0, 255]);
  assert.equal(proxy.isMutexHeld(), false);
});

test('shared textures: a mutex is waited for, and given back whatever happens', async () => {
  using reader = new SharedTextureReader();
  const handle = foreign('R8G8B8A8_UNORM', BYTES, { hasMutex: true });
  await assert.rejects(reader.read(handle, { key: 5, timeout: 0 }), {
    name: 'TimeoutError',
    message: /not released with the key 5/,
  });
  const waiting = reader.read(handle, { key: 5 });
  setImmediate(() => proxy.releaseMutexWith(5));
  assert.deepEqual(await rgbaOf(waiting), [...BYTES]);
  await assert.rejects(reader.read(handle, { key: 5, into: new Uint8Array(7) }), /into holds 7 bytes/);
  assert.equal(proxy.isMutexHeld(), false);
});

test('shared textures: the adapter that can open a handle is found, and nothing is left after close', async () => {
  showDesktop([], 2);
  const before = d.liveObjectCount();
  const reader = new SharedTextureReader();
  const readings = [1, 0, 1].map((adapter) => reader.read(foreign('R8G8B8A8_UNORM', BYTES, { adapter })));
  await assert.rejects(
    reader.read(4n),
    (error) => /no adapter can open the handle/.test(error.message) && error.cause.code === 'E_INVALIDARG',
  );
  reader.close();
  for (const reading of readings) assert.deepEqual(await rgbaOf(reading), [...BYTES]);
  await assert.rejects(reader.read(4n), /the reader has been closed/);
  assert.ok(d.liveObjectCount() <= before);
});

const NO_RESOURCE1 = 'its textures are no IDXGIResource1';

function assertClosesOnce(handle, open) {
  open().Release();
  assert.equal(dxgi.CloseHandle(handle), true);
  assert.throws(open, { code: 'E_INVALIDARG' });
  assert.throws(() => dxgi.CloseHandle(handle), { name: 'RangeError', message: /or it has been closed/ });
}

test(
  'shared handles: DXGI makes one, which closes once',
  notOn({ wine8: NO_RESOURCE1, wine10: NO_RESOURCE1 }),
  () => {
    using texture = texture2D(2, 2, SAMPLED);
    using resource = texture.QueryInterface(dxgi.IDXGIResource1);
    using device1 = device.QueryInterface(d.ID3D11Device1);
    for (const object of [device, texture]) proxy.emulateSharing(object.address);
    const handle = resource.CreateSharedHandle(null, dxgi.DXGI_SHARED_RESOURCE_READ, null);
    assertClosesOnce(handle, () => device1.OpenSharedResource1(handle, d.ID3D11Texture2D));
  },
);

test('shared handles: so does Direct3D 12, whose device names its adapter', needs('d3d12'), () => {
  const gpu = new Gpu12();
  using resource = gpu.buffer('default', 24);
  proxy.emulateSharing(gpu.device.address);
  const handle = gpu.device.CreateSharedHandle(resource, null, d3d12.GENERIC_ALL, null);
  assertClosesOnce(handle, () => gpu.device.OpenSharedHandle(handle, d3d12.ID3D12Resource));
  using factory = dxgi.CreateDXGIFactory1(dxgi.IDXGIFactory4);
  using adapter = factory.EnumAdapterByLuid(gpu.device.GetAdapterLuid(), dxgi.IDXGIAdapter1);
  assert.deepEqual(adapter.GetDesc1().AdapterLuid, gpu.device.GetAdapterLuid());
});

test("shared handles: one that is another's cannot be closed", () => {
  assert.throws(
    () => dxgi.CloseHandle(foreign('R8G8B8A8_UNORM', BYTES)),
    /hObject is no handle that the bindings have opened/,
  );
});
