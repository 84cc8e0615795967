// Runs: plain, on Node 22

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import {
  DYNAMIC,
  Gpu12,
  buffer,
  collectUntil,
  context,
  device,
  pattern,
  proxy,
  startWorker,
} from './support.js';

const gpu = new Gpu12();

function watched(object) {
  proxy.watch(object.address);
  return object;
}

test('lifetimes: 100,000 create, map and release cycles in one loop leave no object alive', () => {
  buffer(4).Release();
  const before = d.liveObjectCount();
  for (let cycle = 0; cycle < 100_000; cycle++) {
    const resource = watched(buffer(16));
    context.Map(resource, 0, d.D3D11_MAP_READ_WRITE, 0).bytes[0] = cycle;
    resource.Release();
  }
  assert.ok(d.liveObjectCount() <= before);
  assert.equal(proxy.alive(), 0);
});

test('lifetimes: collection releases an object, even a mapped one', async () => {
  watched(buffer(16));
  context.Map(watched(buffer(16)), 0, d.D3D11_MAP_READ, 0).row(0);
  assert.equal(proxy.alive(), 2);
  await collectUntil(() => proxy.alive() === 0);
  assert.equal(proxy.seen().unmaps, 1);
});

test('lifetimes: a view alone keeps its resource alive', async () => {
  let wrapperIsGone = false;
  const registry = new FinalizationRegistry(() => (wrapperIsGone = true));
  const holder = (() => {
    const resource = watched(gpu.buffer('writeBack', 1 << 20));
    registry.register(resource, null);
    return { view: resource.Map(0).bytes };
  })();
  await collectUntil(() => wrapperIsGone);
  assert.equal(holder.view.fill(7).at(-1), 7);
  assert.equal(proxy.alive(), 1);
  holder.view = null;
  await collectUntil(() => proxy.alive() === 0);
});

test('lifetimes: a view that has outlived its wrappers is still detached when its mapping ends', async () => {
  using deferred = device.CreateDeferredContext(0);
  let wrapperIsGone = false;
  const registry = new FinalizationRegistry(() => (wrapperIsGone = true));
  const view = (() => {
    const resource = buffer(16, { ...DYNAMIC, BindFlags: d.D3D11_BIND_VERTEX_BUFFER });
    registry.register(resource, null);
    return deferred.Map(resource, 0, d.D3D11_MAP_WRITE_DISCARD, 0).unsafeBytes;
  })();
  await collectUntil(() => wrapperIsGone);
  // Our own finalizer may come a turn after this one.
  await setTimeout(20);
  assert.equal(view.length, 16);
  deferred.FinishCommandList(false).Release();
  assert.equal(view.length, 0);
});

test('lifetimes: a command list keeps what it refers to until the GPU is done', () => {
  using gate = gpu.fence();
  using readback = gpu.buffer('readback', 64);
  gpu.queue.Wait(gate, 1);
  {
    using upload = watched(gpu.buffer('upload', 64));
    upload.write(0, pattern(64));
    gpu.submit((list) => list.CopyResource(readback, upload));
  }
  assert.equal(proxy.alive(), 1);
  gate.Signal(1);
  gpu.finish();
  assert.deepEqual(readback.read(0), pattern(64));
  assert.equal(proxy.alive(), 0);
});

test('lifetimes: a command list in the wrong state is refused', () => {
  using gate = gpu.fence();
  using allocator = gpu.allocator();
  using list = gpu.list(allocator);
  const execute = () => gpu.queue.ExecuteCommandLists([list]);
  assert.throws(execute, /has not been closed/);
  list.Close();
  assert.throws(() => list.ResourceBarrier([]), /is closed/);
  gpu.queue.Wait(gate, 1);
  execute();
  assert.throws(execute, /still executing/);
  assert.throws(() => allocator.Reset(), /still executing/);
  gate.Signal(1);
  gpu.finish();
  execute();
  gpu.finish();
  assert.equal(allocator.Reset(), d3d12.S_OK);
  assert.throws(execute, /allocator was reset/);
  list.Reset(allocator);
  list.Close();
  execute();
});

test('lifetimes: several workers use the addon at once, and their exit frees all', async () => {
  const workers = [1, 2, 3].map((seed) =>
    startWorker(`
      let sum = 0;
      for (let step = 0; step < 500; step++) {
        context.write(resource, 0, new Uint8Array([${seed}]));
        sum += context.read(resource, 0)[0];
      }
      globalThis.view = context.Map(resource, 0, 1, 0).bytes;
      parentPort.postMessage(sum);`),
  );
  const [sums] = await Promise.all(
    ['message', 'exit'].map((event) => Promise.all(workers.map((worker) => once(worker, event)))),
  );
  assert.deepEqual(sums.flat(), [500, 1000, 1500]);
  assert.equal(proxy.alive(), 0);
});

test('lifetimes: a worker that is terminated in the middle of mapping frees all', async () => {
  const worker = startWorker(`
    parentPort.postMessage('started');
    for (;;) {
      context.Map(resource, 0, 3, 0).bytes.fill(1);
      context.Unmap(resource, 0);
    }`);
  await once(worker, 'message');
  await worker.terminate();
  assert.equal(proxy.alive(), 0);
});
