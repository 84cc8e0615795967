// The mapping and transfer suites, under the globals of an Electron renderer.
// Runs: in copy mode

import './renderer-globals.js';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import * as d from 'd3d-bindgen/d3d11';
import { needs } from './driver.js';
import './everyday.js';
import './mapping-d3d10.js';
import './mapping-d3d11.js';
import './mapping-d3d12.js';
import './mapping-dxgi.js';
import './staging-d3d11.js';
import './staging-d3d12.js';
import { Gpu12, SAMPLED, buffer, context, pattern, proxy, texture2D } from './support.js';
import './waits.js';

// A page's frames, and a preload script's world, each have classes of their own.
const foreign = (source) => runInNewContext(source);

test('another realm: D3D11 takes its arrays and options', async () => {
  using texture = texture2D(2, 1, SAMPLED, { pSysMem: pattern(8), SysMemPitch: 8 });
  for (const source of ['new Uint8Array(4)', 'new ArrayBuffer(4)', 'new DataView(new ArrayBuffer(4))']) {
    const into = foreign(source);
    assert.equal(await context.readAsync(texture, 0, into, foreign('({ region: { x: 1 } })')), into);
    assert.deepEqual(new Uint8Array(into.buffer ?? into).join(), pattern(8).slice(4).join());
  }
});

test('another realm: D3D12 takes its arrays and options', needs('d3d12'), async () => {
  const gpu = new Gpu12();
  using resource = gpu.buffer('default', 8);
  await gpu.queue.uploadAsync(resource, 0, foreign('new Uint16Array([1, 2])'), foreign('({ offset: 4 })'));
  const into = foreign('new Uint16Array(1)');
  assert.equal((await gpu.queue.readAsync(resource, 0, into, foreign('({ offset: 6 })')))[0], 2);
});

test('another realm: its signal aborts a wait', async () => {
  using staging = buffer(4);
  const controller = new AbortController();
  const { signal: inner } = controller;
  const members = ['throwIfAborted', 'addEventListener', 'removeEventListener'];
  const signal = Object.assign(
    foreign('({})'),
    Object.fromEntries(members.map((name) => [name, inner[name].bind(inner)])),
  );
  proxy.fail(d.DXGI_ERROR_WAS_STILL_DRAWING, 2 ** 30);
  const aborted = context.mapAsync(staging, 0, d.D3D11_MAP_READ, { signal });
  controller.abort(new Error('no longer wanted'));
  await assert.rejects(aborted, /no longer wanted/);
});
