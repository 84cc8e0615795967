// A resource keeps what its earlier calls have shown. None of that may change what a later call does.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { GCProfiler, getHeapStatistics } from 'node:v8';
import fc from 'fast-check';
import * as d from 'd3d-bindgen/d3d11';
import {
  DYNAMIC,
  Gpu12,
  assertBreaks,
  buffer,
  context,
  createDevice11,
  device,
  pattern,
  texture2D,
} from './support.js';

const gpu = new Gpu12();
const VERTICES = { ...DYNAMIC, BindFlags: d.D3D11_BIND_VERTEX_BUFFER };
const APPEND = { mapType: d.D3D11_MAP_WRITE_NO_OVERWRITE };

test('repeats: a call that has passed is refused while the resource is mapped', () => {
  using resource = buffer(16);
  context.write(resource, 0, pattern(16));
  const mapping = context.Map(resource, 0, d.D3D11_MAP_WRITE, 0);
  assertBreaks(/not-mapped/, () => context.write(resource, 0, pattern(16)));
  assertBreaks(/not-mapped/, () => context.Map(resource, 0, d.D3D11_MAP_WRITE, 0));
  mapping.unmap();
  context.write(resource, 0, pattern(16, 1));
  assert.deepEqual(context.read(resource, 0), pattern(16, 1));
});

test('repeats: a call that has passed is refused with other arguments, or once an object is released', () => {
  const resource = buffer(16, VERTICES);
  const second = device.GetImmediateContext();
  const other = createDevice11();
  for (const each of [context, second]) each.write(resource, 0, pattern(16), APPEND);
  assertBreaks(/dynamic-needs-discard/, () =>
    context.write(resource, 0, pattern(16), { mapType: d.D3D11_MAP_WRITE }),
  );
  assertBreaks(/do-not-wait/, () => context.Map(resource, 0, APPEND.mapType, d.D3D11_MAP_FLAG_DO_NOT_WAIT));
  assertBreaks(/pointerless/, () => context.Map(resource, 0, APPEND.mapType, 0, null));
  assertBreaks(/in-range/, () => context.write(resource, 1, pattern(16), APPEND));
  assert.throws(() => context.write(resource, 0, pattern(17), APPEND), /17 bytes at offset 0 do not fit/);
  assert.throws(() => other.context.write(resource, 0, pattern(16), APPEND), /of another device/);
  second.Release();
  assert.throws(() => second.write(resource, 0, pattern(16), APPEND), /this is an .* released/);
  resource.Release();
  assert.throws(() => context.write(resource, 0, pattern(16), APPEND), /pResource is an .* released/);
});

test('repeats: a write that has discarded by default may not go on to write a part', () => {
  using resource = buffer(16, VERTICES);
  context.write(resource, 0, pattern(16));
  assert.throws(() => context.write(resource, 0, pattern(8), { offset: 8 }), /would discard the rest/);
  assert.throws(() => context.write(resource, '0', pattern(8)), /Subresource must be an integer/);
  assert.throws(
    () => context.write.call(device, resource, 0, pattern(8)),
    /this must be an ID3D11DeviceContext/,
  );
});

test('repeats: a write at another offset is held to the buffer, and to its options', () => {
  using resource = gpu.buffer('writeBack', 16);
  const write = (data, options) => () => resource.write(0, data, options);
  resource.write(0, new Uint8Array(16));
  resource.write(0, pattern(4), { offset: 12 });
  assert.throws(write(pattern(4), { offset: 13 }), /4 bytes at offset 13 do not fit/);
  for (const offset of [-1, 0.5, NaN, '4', null])
    assert.throws(write(pattern(4), { offset }), /options.offset must be/);
  assert.throws(write(pattern(4), { offset: 0, lenght: 2 }), /has no field lenght/);
  class Halves {
    offset = 4;
    get length() {
      return 2;
    }
  }
  resource.write(0, Uint8Array.of(1, 2, 3, 4), new Halves());
  assert.deepEqual([...resource.read(0)], [0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 0, 0, ...pattern(4)]);
  const releasing = {
    get offset() {
      resource.Release();
      return 0;
    },
  };
  assert.throws(write(pattern(4), releasing), /this is an ID3D12Resource that has been released/);
});

test('repeats: each command list must discard again', () => {
  using resource = buffer(16, VERTICES);
  using deferred = device.CreateDeferredContext(0);
  for (let list = 0; list < 2; list++) {
    assertBreaks(/discards-first/, () => deferred.write(resource, 0, pattern(16), APPEND));
    deferred.write(resource, 0, pattern(16));
    deferred.write(resource, 0, pattern(16), APPEND);
    deferred.FinishCommandList(false).Release();
  }
});

test('repeats: a call that passed only because its rule was off is refused once the rule is on', async () => {
  using resource = buffer(16);
  const discard = () => context.write(resource, 0, pattern(16), { mapType: d.D3D11_MAP_WRITE_DISCARD });
  const attempt = () => {
    try {
      discard();
    } catch (error) {
      // Whether the driver takes it is its own affair.
      assert.ok(error instanceof d.HResultError, error);
    }
  };
  d.configureRules('off');
  attempt();
  d.configureRules('warn');
  attempt();
  assert.match((await once(process, 'warning'))[0].rule, /write-discard/);
  d.configureRules('throw');
  assertBreaks(/write-discard/, discard);
});

test('repeats: copies that take turns on several resources each reach their own', () => {
  using small = buffer(8);
  using large = buffer(40);
  using slices = texture2D(3, 2, { ArraySize: 6 });
  using custom = gpu.buffer('writeBack', 24);
  using held = gpu.buffer('writeBack', 12);
  using mapping = held.Map(0);
  const contexts = Array.from({ length: 6 }, () => device.GetImmediateContext());
  const through = (resource, subresource, size) => ({
    size,
    write: (data, turn) => contexts[turn % 6].write(resource, subresource, data),
    read: (turn) => contexts[turn % 6].read(resource, subresource),
  });
  const places = [
    through(small, 0, 8),
    through(large, 0, 40),
    ...[0, 1, 5].map((slice) => through(slices, slice, 24)),
    { size: 24, write: (data) => custom.write(0, data), read: () => custom.read(0) },
    { size: 12, write: (data) => mapping.write(data), read: () => mapping.read() },
  ];
  const expected = places.map(({ size }) => pattern(size));
  places.forEach(({ write }, index) => write(expected[index], 0));
  const step = fc.property(fc.nat(places.length - 1), fc.boolean(), fc.nat(255), (index, writes, turn) => {
    const { size, write, read } = places[index];
    if (writes) write((expected[index] = pattern(size, turn)), turn);
    else assert.deepEqual(read(turn), expected[index]);
  });
  fc.assert(step, { seed: 3, numRuns: 3000 });
  for (const each of contexts) each.Release();
});

test('repeats: a getter among the options may make a copy of its own', () => {
  using texture = texture2D(4, 4);
  using other = texture2D(2, 2);
  const meddling = (value) => (
    context.read(other, 0, null, { region: { x: 1, width: 1 }, flipY: true }),
    value
  );
  context.write(texture, 0, pattern(64));
  const region = {
    x: 0,
    get y() {
      return meddling(1);
    },
    height: 2,
  };
  const options = {
    region,
    get swapRedBlue() {
      return meddling(false);
    },
  };
  assert.deepEqual(context.read(texture, 0, null, options), pattern(64).subarray(16, 48));
});

const CALLS = 20_000;

/** The bytes that a call adds to the heap once it has been optimised. */
function bytesPerCall(call) {
  let least = Infinity;
  for (let round = 0; round < 50 && least >= 1; round++) {
    const profiler = new GCProfiler();
    profiler.start();
    const before = getHeapStatistics().used_heap_size;
    for (let left = CALLS; left > 0; left--) call();
    const grown = getHeapStatistics().used_heap_size - before;
    if (profiler.stop().statistics.length === 0) least = Math.min(least, grown / CALLS);
  }
  return least;
}

test('repeats: write and read allocate nothing, with or without options', () => {
  using vertices = buffer(256, VERTICES);
  using staging = buffer(256);
  using texture = texture2D(8, 8);
  using custom = gpu.buffer('writeBack', 256);
  using mapping = custom.Map(0);
  const [whole, part] = [new Float32Array(64), new Float64Array(8)];
  const [atOffset, inRegion] = [
    { offset: 64, length: 64 },
    { region: { x: 2, width: 2 }, flipY: true },
  ];
  const appended = { ...APPEND, offset: 64 };
  const calls = {
    'D3D12 write': () => custom.write(0, whole),
    'D3D12 read': () => custom.read(0, part, atOffset),
    'write of a mapping': () => mapping.write(part, 8),
    'read of a mapping': () => mapping.read(whole),
    'appending write': () => context.write(vertices, 0, part, appended),
    'write and read in turn': () => (context.write(staging, 0, whole), context.read(staging, 0, whole)),
    'write of a region': () => context.write(texture, 0, part, inRegion),
    'read of a texture': () => context.read(texture, 0, whole),
  };
  for (const [name, call] of Object.entries(calls)) assert.ok(bytesPerCall(call) < 1, name);
  assert.ok(bytesPerCall(() => custom.read(0)) > 16, 'the measure misses an allocation');
});

test('repeats: calls without structs or arrays allocate nothing', () => {
  using source = gpu.buffer('default', 256);
  using target = gpu.buffer('default', 256);
  using allocator = gpu.allocator();
  using list = gpu.list(allocator);
  using fence = gpu.fence();
  const calls = {
    CopyBufferRegion: () => list.CopyBufferRegion(target, 16, source, 32, 64),
    Signal: () => fence.Signal(7),
    GetFeatureLevel: () => device.GetFeatureLevel(),
  };
  for (const [name, call] of Object.entries(calls)) assert.ok(bytesPerCall(call) < 1, name);
});
