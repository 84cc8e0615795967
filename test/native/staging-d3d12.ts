import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d12';
import { driver, needs } from './driver.js';
import { Gpu12, pattern } from './support.js';

const MEGABYTE = 2 ** 20;
const D3D12 = needs('d3d12');
const DEPTH = { Flags: d.D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL };
const VOLUME = { Dimension: d.D3D12_RESOURCE_DIMENSION_TEXTURE3D };

const gpu = new Gpu12();

/** A queue of its own, whose pool is empty, and the sizes of the buffers that have been made since. */
function watchedQueue(t) {
  const queue = gpu.device.CreateCommandQueue({}, d.ID3D12CommandQueue);
  const spy = t.mock.method(d.ID3D12Device.prototype, 'CreateCommittedResource');
  t.after(() => queue.Release());
  return { queue, sizes: () => spy.mock.calls.map((call) => call.arguments[2].Width) };
}

/** Holds a queue up until the function that it gives is called. */
function holdUp(queue) {
  const gate = gpu.fence();
  queue.Wait(gate, 1);
  return () => (gate.Signal(1), gate.Release());
}

test('D3D12 transfers: every slice of a volume that is one row high', D3D12, () => {
  using volume = gpu.texture('default', 3, 1, { ...VOLUME, DepthOrArraySize: 3 });
  gpu.queue.upload(volume, 0, pattern(36));
  assert.deepEqual(gpu.queue.readback(volume, 0), pattern(36));
  assert.deepEqual(gpu.queue.readback(volume, 0, null, { region: { z: 2 } }), pattern(36).slice(24));
});

test('D3D12 transfers: a region that reaches the edge of a compressed mip', D3D12, () => {
  using texture = gpu.texture('default', 20, 12, { Format: d.DXGI_FORMAT_BC1_UNORM, MipLevels: 2 });
  const expected = pattern(48);
  gpu.queue.upload(texture, 1, expected);
  gpu.queue.upload(texture, 1, pattern(8, 99), { region: { x: 8, y: 4 } });
  expected.set(pattern(8, 99), 40);
  assert.deepEqual(gpu.queue.readback(texture, 1), expected);
  assert.deepEqual(gpu.queue.readback(texture, 1, null, { region: { x: 8, y: 4 } }), pattern(8, 99));
});

test('D3D12 transfers: texels of 12 bytes, which the least pitch does not hold evenly', D3D12, () => {
  using texture = gpu.texture('default', 3, 3, { Format: d.DXGI_FORMAT_R32G32B32_UINT });
  gpu.queue.upload(texture, 0, pattern(108));
  assert.deepEqual(gpu.queue.readback(texture, 0, null, { region: { y: 2 } }), pattern(108).slice(72));
});

test('D3D12 transfers: a region of a depth texture, which the GPU copies only whole', D3D12, (t) => {
  const copies = t.mock.method(d.ID3D12GraphicsCommandList.prototype, 'CopyTextureRegion');
  using texture = gpu.texture('default', 4, 2, { ...DEPTH, Format: d.DXGI_FORMAT_D16_UNORM });
  const region = { x: 1, width: 1 };
  gpu.queue.upload(texture, 0, new Uint16Array([1, 2, 3, 4, 5, 6, 7, 8]));
  gpu.queue.upload(texture, 0, new Uint16Array([20, 60]), { region });
  assert.deepEqual([...gpu.queue.readback(texture, 0, new Uint16Array(8))], [1, 20, 3, 4, 5, 60, 7, 8]);
  assert.deepEqual([...gpu.queue.readback(texture, 0, new Uint16Array(2), { region })], [20, 60]);
  for (const {
    arguments: [, x, y, z, , box],
  } of copies.mock.calls)
    assert.deepEqual([x, y, z, box ?? null], [0, 0, 0, null]);
});

test('D3D12 transfers: the stencil plane, or a refusal where the driver has no planes', D3D12, async () => {
  for (const Format of [d.DXGI_FORMAT_D24_UNORM_S8_UINT, d.DXGI_FORMAT_D32_FLOAT_S8X24_UINT]) {
    using texture = gpu.texture('default', 4, 4, { ...DEPTH, Format });
    const upload = () => gpu.queue.upload(texture, 1, pattern(16));
    if (driver === 'windows') {
      upload();
      assert.deepEqual(gpu.queue.readback(texture, 1), pattern(16));
      continue;
    }
    const refusal = { name: 'RangeError', message: /4 rows of 4 bytes. The driver has no separate planes/ };
    assert.throws(upload, refusal);
    assert.throws(() => gpu.queue.readback(texture, 1), refusal);
    await assert.rejects(gpu.queue.readAsync(texture, 1), refusal);
  }
});

test('D3D12 transfers: options and data are as they were at the call', D3D12, async () => {
  using texture = gpu.texture('default', 4, 1);
  const options = { region: { x: 0, width: 1 } };
  const data = new Uint8Array(4);
  const letGo = holdUp(gpu.queue);
  const atEach = (call) => [0, 1, 2, 3].map((x) => ((options.region.x = x), call(x)));
  const uploads = atEach((x) => gpu.queue.uploadAsync(texture, 0, data.fill(x + 1), options));
  const reads = atEach(() => gpu.queue.readAsync(texture, 0, null, options));
  Object.assign(options, { flipY: 'no', timeout: 0 });
  letGo();
  await Promise.all(uploads);
  assert.deepEqual(
    await Promise.all(reads),
    [1, 2, 3, 4].map((value) => new Uint8Array(4).fill(value)),
  );
});

test('D3D12 transfers: wrong arguments are refused before the GPU is waited for', D3D12, async (t) => {
  using texture = gpu.texture('default', 4, 4);
  using buffer = gpu.buffer('default', 16);
  t.after(holdUp(gpu.queue));
  const { queue } = gpu;
  await assert.rejects(queue.readAsync(texture, 0, new Uint8Array(63)), /at least 64 bytes, but holds 63/);
  await assert.rejects(queue.readAsync(texture, 0, null, { region: { y: 5 } }), /from y 5 to 4/);
  await assert.rejects(queue.uploadAsync(texture, 0, pattern(64), { region: { x: 1 } }), /exactly 48 bytes/);
  await assert.rejects(
    queue.uploadAsync(buffer, 0, pattern(8), { offset: 12 }),
    /8 bytes at offset 12 do not fit the buffer of 16/,
  );
  await assert.rejects(
    queue.uploadAsync(buffer, 0, pattern(4), { length: 8 }),
    /at least 8 bytes, but holds 4/,
  );
});

test('D3D12 transfers: staging is the size of the region or range asked for', D3D12, async (t) => {
  using buffer = gpu.buffer('default', 64 * MEGABYTE);
  using texture = gpu.texture('default', 3840, 2160);
  const { queue, sizes } = watchedQueue(t);
  for (const scale of [1, 10]) {
    const options = { region: { x: 1000, y: 1000, width: 64, height: 64 * scale } };
    queue.upload(texture, 0, queue.readback(texture, 0, null, options), options);
    const range = { offset: 60 * MEGABYTE, length: 1024 * scale };
    await queue.uploadAsync(buffer, 0, await queue.readAsync(buffer, 0, null, range), range);
  }
  assert.deepEqual(sizes(), [16384, 16384, 1024, 1024, 163840, 163840, 10240, 10240]);
});

test('D3D12 transfers: small uploads in flight stage little, and leave four buffers', D3D12, async (t) => {
  using buffer = gpu.buffer('default', 64 * MEGABYTE);
  const { queue, sizes } = watchedQueue(t);
  const letGo = holdUp(queue);
  const uploads = Array.from({ length: 20 }, (_, index) =>
    queue.uploadAsync(buffer, 0, pattern(16, index), { offset: 3 * MEGABYTE * index }),
  );
  letGo();
  await Promise.all(uploads);
  assert.deepEqual(sizes(), Array(20).fill(256));
  const made = d.ID3D12Device.prototype.CreateCommittedResource.mock.calls;
  assert.equal(made.filter(({ result }) => !result.released).length, 4);
  assert.deepEqual(queue.readback(buffer, 0, null, { offset: 57 * MEGABYTE, length: 16 }), pattern(16, 19));
});

test('D3D12 transfers: a wait that is given up does not lend its buffer to the next', D3D12, async (t) => {
  using buffer = gpu.buffer('default', 32);
  const { queue } = watchedQueue(t);
  const letGo = holdUp(queue);
  await assert.rejects(queue.uploadAsync(buffer, 0, pattern(16), { timeout: 0 }), { name: 'TimeoutError' });
  const second = queue.uploadAsync(buffer, 0, pattern(16, 1), { offset: 16 });
  letGo();
  await second;
  assert.deepEqual([...queue.readback(buffer, 0)], [...pattern(16), ...pattern(16, 1)]);
});
