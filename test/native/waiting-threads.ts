import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { needs } from './driver.js';
import { startWorker } from './support.js';

/** Runs code in a worker that has a fence. */
function withFence(body) {
  const entry = createRequire(import.meta.url).resolve('d3d-bindgen/d3d12');
  const source = `
    const { parentPort } = require('node:worker_threads');
    const d = require(${JSON.stringify(entry)});
    const fence = d.D3D12CreateDevice(null, 0xb000, d.ID3D12Device).CreateFence(0, 0, d.ID3D12Fence);
    ${body}`;
  return new Worker(source, { eval: true });
}

test('waits: one keeps its thread alive, and no longer than it lasts', async () => {
  const worker = startWorker(`
    proxy.exports.fail(d.DXGI_ERROR_WAS_STILL_DRAWING, 30);
    context.readAsync(resource, 0).then((bytes) => parentPort.postMessage(bytes.length));`);
  assert.deepEqual(await Promise.all([once(worker, 'message'), once(worker, 'exit')]), [[64], [0]]);
});

test('waits: a thread can be terminated, or exit, in the middle of one', needs('d3d12'), async () => {
  const waiting = withFence(`fence.waitAsync(1); parentPort.postMessage('waiting');`);
  await once(waiting, 'message');
  assert.equal(await waiting.terminate(), 1);
  const exiting = withFence(`fence.waitAsync(1); fence.Signal(1); process.exit(7);`);
  assert.deepEqual(await once(exiting, 'exit'), [7]);
});
