// Runs: on Node 22

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import { buffer, collectUntil, context, pattern, proxy, startWorker } from './support.js';

test('transfer: this Node can transfer a buffer', () => {
  assert.equal(typeof ArrayBuffer.prototype.transfer, 'function');
});

test('transfer: it is reported, and the memory stays valid as long as the survivor', async () => {
  const resource = buffer(1 << 20);
  proxy.watch(resource.address);
  context.write(resource, 0, pattern(16));
  const mapping = context.Map(resource, 0, d.D3D11_MAP_READ_WRITE, 0);
  const holder = { survivor: mapping.bytes.buffer.transferToFixedLength() };
  assert.throws(() => mapping.unmap(), /was transferred/);
  assert.throws(() => context.read(resource, 0), /not to be mapped/);
  resource.Release();
  globalThis.gc();
  assert.deepEqual([proxy.alive(), proxy.seen().unmaps], [1, 1]);
  assert.deepEqual(new Uint8Array(holder.survivor, 0, 16), pattern(16));
  new Uint8Array(holder.survivor).fill(1);
  holder.survivor = null;
  await collectUntil(() => proxy.alive() === 0);
  assert.equal(proxy.seen().unmaps, 2);
});

test('transfer: Release warns instead of throwing', async () => {
  const resource = buffer(16);
  const survivor = context.Map(resource, 0, d.D3D11_MAP_READ, 0).bytes.buffer.transfer();
  resource.Release();
  const [warning] = await once(process, 'warning');
  assert.match(warning.message, /was transferred/);
  assert.equal(survivor.byteLength, 16);
});

test('transfer: a survivor that leaves a worker stays valid after its exit', async () => {
  const before = proxy.alive();
  const worker = startWorker(`
    context.write(resource, 0, new Uint8Array(64).fill(7));
    const survivor = context.Map(resource, 0, 1, 0).bytes.buffer.transfer();
    parentPort.postMessage(survivor, [survivor]);`);
  const [[survivor]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
  assert.equal(proxy.alive(), before + 1);
  assert.deepEqual(new Uint8Array(survivor), new Uint8Array(64).fill(7));
});

// The exit of the process, which has to be clean, meets an open view and a transferred one.
globalThis.openViews = [buffer(16), buffer(16)].map((resource) =>
  context.Map(resource, 0, d.D3D11_MAP_READ, 0),
);
globalThis.openViews.push(globalThis.openViews[0].bytes, globalThis.openViews[1].bytes.buffer.transfer());
