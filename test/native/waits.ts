import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import { needs } from './driver.js';
import { Gpu12, buffer, context, proxy } from './support.js';

const D3D12 = needs('d3d12');
const gpu = new Gpu12();

const keepBusy = () => proxy.fail(d.DXGI_ERROR_WAS_STILL_DRAWING, 2 ** 30);

test('waits: they end although no timer of the host ever fires', async (t) => {
  using staging = buffer(4);
  t.mock.timers.enable();
  proxy.fail(d.DXGI_ERROR_WAS_STILL_DRAWING, 20);
  (await context.mapAsync(staging, 0, d.D3D11_MAP_READ)).unmap();
  keepBusy();
  await assert.rejects(context.mapAsync(staging, 0, d.D3D11_MAP_READ, { timeout: 3 }), {
    name: 'TimeoutError',
  });
});

test('waits: a busy resource is asked at intervals, not in a loop', async (t) => {
  using staging = buffer(4);
  const maps = t.mock.method(d.ID3D11DeviceContext.prototype, 'Map');
  keepBusy();
  await assert.rejects(context.mapAsync(staging, 0, d.D3D11_MAP_READ, { timeout: 10 }), {
    name: 'TimeoutError',
  });
  assert.ok(maps.mock.callCount() <= 30, `it was asked ${maps.mock.callCount()} times`);
});

test('waits: a fence is not polled', D3D12, async (t) => {
  using fence = gpu.fence();
  const asks = t.mock.method(d3d12.ID3D12Fence.prototype, 'GetCompletedValue');
  await assert.rejects(fence.waitAsync(1, { timeout: 50 }), { name: 'TimeoutError' });
  const count = asks.mock.calls.filter((call) => call.this === fence).length;
  assert.ok(count <= 6, `it was asked ${count} times`);
});

test('waits: a fence wakes the thread by its event', D3D12, async (t) => {
  using fence = gpu.fence();
  using other = gpu.fence();
  const requests = t.mock.method(d3d12.ID3D12Fence.prototype, 'SetEventOnCompletion');
  const reached = fence.waitAsync(7);
  const [value, event] = requests.mock.calls[0].arguments;
  assert.ok(value === 7n && event > 0n);
  // A signal that was meant for an earlier wait changes nothing.
  other.SetEventOnCompletion(0, event);
  assert.equal(
    await Promise.race([reached, other.waitAsync(1, { timeout: 5 }).catch(() => 'later')]),
    'later',
  );
  fence.Signal(7);
  await reached;
});

test('waits: a fence that is released rejects its waits', D3D12, async () => {
  const fence = gpu.fence();
  const orphaned = fence.waitAsync(1);
  fence.Release();
  await assert.rejects(orphaned, { name: 'TypeError', message: /released/ });
});

test('waits: many share one listener of a signal, which goes with the last', async () => {
  using staging = buffer(4);
  const controller = new AbortController();
  const { signal } = controller;
  keepBusy();
  const reads = Array.from({ length: 20 }, () => context.readAsync(staging, 0, null, { signal }));
  assert.equal(getEventListeners(signal, 'abort').length, 1);
  controller.abort('enough');
  assert.deepEqual(await Promise.allSettled(reads), Array(20).fill({ status: 'rejected', reason: 'enough' }));
  assert.equal(getEventListeners(signal, 'abort').length, 0);
});

test('waits: two for one resource get their mappings in turn', async () => {
  using staging = buffer(4);
  const increment = async () => {
    using mapping = await context.mapAsync(staging, 0, d.D3D11_MAP_READ_WRITE);
    return ++mapping.bytes[0];
  };
  context.write(staging, 0, new Uint8Array(4));
  keepBusy();
  const both = Promise.all([increment(), increment()]);
  await setImmediate();
  proxy.reset();
  assert.deepEqual(await both, [1, 2]);
});

test('waits: wrong options are refused by name', async () => {
  using staging = buffer(4);
  const map = (options) => context.mapAsync(staging, 0, d.D3D11_MAP_READ, options);
  await assert.rejects(map(null), /mapAsync: options must be an object/);
  await assert.rejects(map({ timeout: NaN }), /options.timeout must be a number/);
  await assert.rejects(map({ signal: new AbortController() }), /options.signal must be an AbortSignal/);
});
