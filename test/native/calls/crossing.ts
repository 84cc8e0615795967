import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import { Gpu12, SAMPLED, buffer, context, device, pattern, texture2D } from '../support.js';
import { countCalls, spoilCopies } from './spy.js';

const gpu = new Gpu12();

test('crossing: a description is fetched once, and each answer is a copy', () => {
  using resource = buffer(48);
  using twin = resource.QueryInterface(d.ID3D11Buffer);
  const calls = countCalls(() => {
    resource.GetDesc().ByteWidth = 1;
    context.read(resource, 0);
    assert.deepEqual([resource.GetDesc().ByteWidth, twin.GetDesc().ByteWidth], [48, 48]);
  });
  assert.equal(calls['ID3D11Buffer.GetDesc'], 1);
});

test('crossing: an ordinary call is one call of the addon', () => {
  using vertices = buffer(16, { BindFlags: d.D3D11_BIND_VERTEX_BUFFER });
  const set = () => context.IASetVertexBuffers(0, [vertices, null], [4, 0], [0, 0]);
  set();
  assert.deepEqual(countCalls(set), { 'ID3D11DeviceContext.IASetVertexBuffers': 1 });
});

test('crossing: each field is read once, and its getter may make calls of its own', () => {
  using texture = texture2D(4, 4, SAMPLED, { pSysMem: new Uint8Array(64), SysMemPitch: 16 });
  using other = texture2D(4, 4, SAMPLED);
  const reads = [];
  const box = {};
  for (const [name, value] of Object.entries({ left: 1, top: 2, front: 0, right: 3, bottom: 3, back: 1 })) {
    const get = () => {
      reads.push(name);
      context.UpdateSubresource(other, 0, { right: 1, bottom: 1, back: 1 }, pattern(4, 9), 4, 0);
      return value;
    };
    Object.defineProperty(box, name, { get, enumerable: name !== 'top' });
  }
  context.UpdateSubresource(texture, 0, box, pattern(8), 8, 0);
  const expected = new Uint8Array(64);
  expected.set(pattern(8), 36);
  assert.deepEqual(context.readback(texture, 0), expected);
  assert.deepEqual(reads, ['left', 'top', 'front', 'right', 'bottom', 'back']);
});

test('crossing: a getter cannot release an object that was found earlier in an array', () => {
  const vertices = buffer(16, { BindFlags: d.D3D11_BIND_VERTEX_BUFFER });
  const strides = Object.defineProperty([], 0, { get: () => (vertices.Release(), 4) });
  assert.throws(() => context.IASetVertexBuffers(0, [vertices], strides, [0]), {
    name: 'TypeError',
    message:
      'ID3D11DeviceContext.IASetVertexBuffers: ppVertexBuffers[0] is an ID3D11Buffer that has been released.',
  });
});

test('crossing: arguments and outputs may outgrow the block', () => {
  const slices = Array.from({ length: 2000 }, (_, slice) => ({ pSysMem: pattern(4, slice), SysMemPitch: 4 }));
  using array = texture2D(1, 1, { ArraySize: 2000 }, slices);
  for (const slice of [0, 1023, 1999]) assert.deepEqual(context.read(array, slice), pattern(4, slice));

  using texture = gpu.texture('default', 64, 64, { DepthOrArraySize: 2000, MipLevels: 7 });
  const { layouts, numRows } = gpu.device.GetCopyableFootprints(texture.GetDesc(), 0, 14_000, 0);
  assert.deepEqual([layouts.length, layouts[13_994].Footprint.Width, numRows[13_999]], [14_000, 32, 1]);
});

test('crossing: 64-bit integers keep every bit, as numbers and as bigints', () => {
  using fence = gpu.fence();
  for (const value of [1, 2 ** 32 - 1, 2 ** 32, 2 ** 53 - 1, 2n ** 53n + 1n, 2n ** 64n - 2n]) {
    fence.Signal(value);
    assert.equal(fence.GetCompletedValue(), BigInt(value));
  }
  for (const value of [-1, 2 ** 53, 0.5, 2n ** 64n]) assert.throws(() => fence.Signal(value), RangeError);
});

test('crossing: an enum value that the headers lack goes to the driver', () => {
  const calls = countCalls(() => assert.throws(() => device.CreateQuery({ Query: 99 }), d.HResultError));
  assert.equal(calls['ID3D11Device.CreateQuery'], 1);
});

test('crossing: an unknown value is refused where the size of a union depends on it', () => {
  using allocator = gpu.allocator();
  using list = gpu.list(allocator);
  assert.throws(
    () => list.ResourceBarrier([{ Type: 9 }]),
    /pBarriers\[0\].Type must be one of D3D12_RESOURCE_BARRIER_TYPE_/,
  );
  assert.equal(list.Close(), d3d12.S_OK);
});

test('crossing: a field that is present but undefined warns once', async () => {
  const warnings = [];
  const listener = ({ message }) => warnings.push(message);
  process.on('warning', listener);
  for (let count = 0; count < 3; count++)
    device.CreateBuffer({ ByteWidth: 4, MiscFlags: d.MISSPELT }).Release();
  device.CreateBuffer({ ByteWidth: 4 }).Release();
  process.emitWarning('the last');
  while (!warnings.includes('the last')) await once(process, 'warning');
  process.off('warning', listener);
  assert.equal(warnings.length, 2);
  assert.match(warnings[0], /^ID3D11Device.CreateBuffer: pDesc.MiscFlags is undefined/);
});

test('crossing: the native strip copy keeps to both sides, whatever its plan says', () => {
  const [HOST_BYTES, FIRST_ROW] = [2, 5];
  using texture = texture2D(4, 4);
  using mapping = context.Map(texture, 0, d.D3D11_MAP_READ_WRITE, 0);
  for (const spoil of [(words) => words[HOST_BYTES]--, (words) => words[FIRST_ROW]++]) {
    spoilCopies(spoil);
    const into = new Uint8Array(64).fill(7);
    assert.throws(() => mapping.read(into), /does not fit its source or its destination/);
    assert.deepEqual(into, new Uint8Array(64).fill(7));
  }
});
