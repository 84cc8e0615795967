import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d3d11 from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import * as d from 'd3d-bindgen/dxgi';
import { Gpu12, SAMPLED, assertBreaks, context, device, pattern, proxy, texture2D } from './support.js';

const factory = d.CreateDXGIFactory1(d.IDXGIFactory1);

test('DXGI: a surface round-trips, and shares its state with its texture', () => {
  using texture = texture2D(33, 7);
  using surface = texture.QueryInterface(d.IDXGISurface);
  surface.write(pattern(924));
  assert.deepEqual(context.read(texture, 0), pattern(924));
  const { bytes } = surface.Map(d.DXGI_MAP_READ);
  assert.deepEqual(bytes.subarray(0, 132), pattern(132));
  assertBreaks(/not-mapped/, () => context.read(texture, 0));
  assert.equal(surface.Unmap(), d.S_OK);
  assert.equal(bytes.length, 0);
});

test('DXGI: adapters and outputs end in null, and have names', () => {
  using adapter = factory.EnumAdapters1(0);
  using output = adapter.EnumOutputs(0);
  assert.match(adapter.GetDesc1().Description, /^[ -~]{3,}$/);
  assert.equal(typeof adapter.GetDesc1().DedicatedVideoMemory, 'bigint');
  assert.match(output.GetDesc().DeviceName, /DISPLAY/);
  assert.equal(output.GetDesc().AttachedToDesktop, true);
  assert.equal(factory.EnumAdapters1(99), null);
  assert.equal(adapter.EnumOutputs(99), null);
});

test('DXGI: the desktop surface is read-only, and releasing its frame ends the mapping', () => {
  using adapter = factory.EnumAdapters1(0);
  using output = adapter.EnumOutputs(0);
  proxy.emulateDuplication(output.address);
  using output1 = output.QueryInterface(d.IDXGIOutput1);
  using duplication = output1.DuplicateOutput(device);
  proxy.fail(d.DXGI_ERROR_WAIT_TIMEOUT, 1);
  assert.equal(duplication.AcquireNextFrame(0), null);
  const { frameInfo, desktopResource } = duplication.AcquireNextFrame(0);
  desktopResource.Release();
  assert.equal(frameInfo.LastPresentTime, 2n ** 40n);
  assert.equal(duplication.read().length, 64 * 48 * 4);
  const mapping = duplication.MapDesktopSurface();
  const row = mapping.row(2);
  assert.deepEqual([...row.subarray(4, 8)], [4, 10, 200, 255]);
  assert.throws(() => mapping.write(pattern(4)), /read-only/);
  duplication.ReleaseFrame();
  assert.equal(row.length, 0);
  assert.equal(proxy.seen().unmaps, 2);
});

test('DXGI: a shared handle is a bigint or a Buffer, and a timeout is no success', () => {
  using texture = texture2D(2, 2, SAMPLED, { pSysMem: pattern(16), SysMemPitch: 8 });
  const handle = proxy.share(device.address, texture.address);
  const asBuffer = Buffer.alloc(8);
  asBuffer.writeBigUInt64LE(handle);
  using device1 = device.QueryInterface(d3d11.ID3D11Device1);
  using opened = device1.OpenSharedResource1(asBuffer, d3d11.ID3D11Texture2D);
  using legacy = device.OpenSharedResource(handle, d3d11.ID3D11Texture2D);
  assert.deepEqual([context.readback(opened, 0), context.readback(legacy, 0)], [pattern(16), pattern(16)]);
  assert.throws(() => device.OpenSharedResource(4n, d3d11.ID3D11Texture2D), { code: 'E_INVALIDARG' });

  using mutex = opened.QueryInterface(d.IDXGIKeyedMutex);
  assert.equal(mutex.AcquireSync(1, 0), d.WAIT_TIMEOUT);
  assert.equal(mutex.AcquireSync(0, d.INFINITE), d.S_OK);
  mutex.ReleaseSync(2n ** 63n);
  assert.equal(mutex.AcquireSync(2n ** 63n, 0), d.S_OK);
});

test('DXGI: Direct3D 12 opens a shared handle', () => {
  const gpu = new Gpu12();
  using resource = gpu.buffer('default', 24);
  using opened = gpu.device.OpenSharedHandle(
    proxy.share(gpu.device.address, resource.address),
    d3d12.ID3D12Resource,
  );
  assert.equal(opened.GetDesc().Width, 24n);
});
