import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import {
  Gpu12,
  RGBA,
  SAMPLED,
  context,
  createDevice11,
  desc2D,
  device,
  pattern,
  proxy,
  texture2D,
} from './support.js';

const gpu = new Gpu12();

test('readback: every kind of D3D11 resource, mappable or not', () => {
  const data = { pSysMem: pattern(128), SysMemPitch: 16, SysMemSlicePitch: 64 };
  const texture = { Width: 4, MipLevels: 1, Format: RGBA, ...SAMPLED };
  const resources = [
    [
      device.CreateBuffer(
        { ByteWidth: 100, Usage: d.D3D11_USAGE_IMMUTABLE, BindFlags: d.D3D11_BIND_INDEX_BUFFER },
        data,
      ),
      100,
    ],
    [device.CreateTexture1D({ ...texture, ArraySize: 1 }, data), 16],
    [texture2D(4, 4, SAMPLED, data), 64],
    [texture2D(4, 4, { CPUAccessFlags: d.D3D11_CPU_ACCESS_WRITE }, data), 64],
    [device.CreateTexture3D({ ...texture, Height: 4, Depth: 2 }, data), 128],
  ];
  for (const [resource, size] of resources) assert.deepEqual(context.readback(resource, 0), pattern(size));
});

test('readback: a compressed mip smaller than a block, in the second slice', () => {
  const data = Array.from({ length: 8 }, (_, index) => ({ pSysMem: pattern(32, index), SysMemPitch: 16 }));
  using texture = texture2D(
    8,
    8,
    { ...SAMPLED, Format: d.DXGI_FORMAT_BC1_UNORM, MipLevels: 4, ArraySize: 2 },
    data,
  );
  assert.deepEqual(context.readback(texture, 6), pattern(8, 6));
});

test('readback: a multisampled texture is resolved', () => {
  using texture = texture2D(2, 1, {
    ...SAMPLED,
    BindFlags: d.D3D11_BIND_RENDER_TARGET,
    SampleDesc: { Count: 4 },
  });
  using view = device.CreateRenderTargetView(texture);
  context.ClearRenderTargetView(view, [1, 0, 0, 1]);
  assert.deepEqual(
    [...context.readback(texture, 0, null, { swapRedBlue: true })],
    [0, 0, 255, 255, 0, 0, 255, 255],
  );
});

test('readback: the staging resource is reused, and goes with the context', () => {
  const before = d.liveObjectCount();
  const own = createDevice11();
  const texture = own.device.CreateTexture2D(desc2D(4, 4, SAMPLED));
  own.context.readback(texture, 0);
  const afterOne = d.liveObjectCount();
  for (let count = 0; count < 5; count++) own.context.readback(texture, 0);
  assert.equal(d.liveObjectCount(), afterOne);
  for (const object of [texture, own.context, own.device]) object.Release();
  assert.equal(d.liveObjectCount(), before);
});

test('async: D3D11 reads and maps wait for the GPU without blocking', async () => {
  using texture = texture2D(4, 4, SAMPLED, { pSysMem: pattern(64), SysMemPitch: 16 });
  using staging = texture2D(4, 4);
  let turns = 0;
  const counter = setInterval(() => turns++, 1);
  proxy.fail(d.DXGI_ERROR_WAS_STILL_DRAWING, 2 ** 30);
  const reads = Promise.all([
    context.readAsync(texture, 0),
    context.readAsync(texture, 0, null, { region: { y: 3 } }),
  ]);
  while (turns < 3) await setTimeout(1);
  clearInterval(counter);
  proxy.reset();
  assert.deepEqual(await reads, [pattern(64), pattern(64).subarray(48)]);
  context.CopyResource(staging, texture);
  using mapping = await context.mapAsync(staging, 0, d.D3D11_MAP_READ);
  assert.deepEqual(mapping.read(), pattern(64));
});

test('async: D3D11 waits end on a timeout, an abort, a release or device removal', async () => {
  using texture = texture2D(4, 4);
  const map = (options) => context.mapAsync(texture, 0, d.D3D11_MAP_READ, options);
  proxy.fail(d.DXGI_ERROR_WAS_STILL_DRAWING, 2 ** 30);
  await assert.rejects(map({ timeout: 5 }), { name: 'TimeoutError' });
  const controller = new AbortController();
  const aborted = map({ signal: controller.signal });
  controller.abort(new Error('no longer wanted'));
  await assert.rejects(aborted, /no longer wanted/);
  const removed = context.readAsync(texture, 0);
  proxy.fail(d.DXGI_ERROR_DEVICE_REMOVED, 1);
  await assert.rejects(removed, { code: 'DXGI_ERROR_DEVICE_REMOVED' });
  proxy.fail(d.DXGI_ERROR_WAS_STILL_DRAWING, 2 ** 30);
  const orphaned = map();
  texture.Release();
  await assert.rejects(orphaned, /released/);
  using deferred = device.CreateDeferredContext(0);
  using other = texture2D(4, 4);
  await assert.rejects(deferred.readAsync(other, 0), /only the immediate context/);
  assert.equal(proxy.seen().maps, 0);
});

test('D3D12: default-heap buffers and textures are uploaded to and read back', async () => {
  using buffer = gpu.buffer('default', 100);
  gpu.queue.upload(buffer, 0, pattern(100));
  gpu.queue.upload(buffer, 0, new Uint8Array([1, 2]), { offset: 50 });
  assert.deepEqual(
    [...gpu.queue.readback(buffer, 0, null, { offset: 49, length: 4 })],
    [pattern(100)[49], 1, 2, pattern(100)[52]],
  );

  const volume = { Dimension: d3d12.D3D12_RESOURCE_DIMENSION_TEXTURE3D, DepthOrArraySize: 3 };
  const cases = [
    [gpu.texture('default', 33, 7), 0, 924],
    [gpu.texture('default', 20, 10, { MipLevels: 3, DepthOrArraySize: 2 }), 4, 200],
    [gpu.texture('default', 5, 3, volume), 0, 180],
    [gpu.texture('default', 16, 16, { Format: d.DXGI_FORMAT_BC3_UNORM, MipLevels: 0 }), 3, 16],
  ];
  for (const [texture, subresource, size] of cases) {
    await gpu.queue.uploadAsync(texture, subresource, pattern(size));
    assert.deepEqual(await gpu.queue.readAsync(texture, subresource), pattern(size));
  }
  const [[texture]] = cases;
  gpu.queue.upload(texture, 0, new Uint8Array([1, 2, 3, 4]), {
    region: { x: 2, y: 1, width: 1, height: 1 },
    swapRedBlue: true,
  });
  const expected = pattern(924);
  expected.set([3, 2, 1, 4], 140);
  assert.deepEqual(gpu.queue.readback(texture, 0), expected);
});

test('async: a fence wait resolves, times out, and rejects on device removal', async () => {
  using fence = gpu.fence();
  const reached = fence.waitAsync(2);
  await assert.rejects(fence.waitAsync(1, { timeout: 3 }), { name: 'TimeoutError' });
  await assert.rejects(fence.waitAsync(1, { signal: AbortSignal.abort() }), { name: 'AbortError' });
  gpu.queue.Signal(fence, 2);
  await reached;
  const doomed = fence.waitAsync(3);
  proxy.removeDevice(d.DXGI_ERROR_DEVICE_RESET);
  await assert.rejects(doomed, (error) => error.removedReason.code === 'DXGI_ERROR_DEVICE_RESET');
});
