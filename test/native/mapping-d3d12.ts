import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d12';
import { Gpu12, RGBA, assertBreaks, pattern, proxy } from './support.js';

const gpu = new Gpu12();

test('D3D12: a texture goes upload, default, readback through footprints and a fence', () => {
  using texture = gpu.texture('default', 33, 7);
  const desc = texture.GetDesc();
  assert.deepEqual(
    [desc.Width, desc.Height, desc.Format, desc.SampleDesc],
    [33n, 7, RGBA, { Count: 1, Quality: 0 }],
  );
  const { layouts, numRows, rowSizeInBytes, totalBytes } = gpu.device.GetCopyableFootprints(desc, 0, 1, 0);
  assert.deepEqual([numRows, rowSizeInBytes, layouts[0].Footprint.RowPitch], [[7], [132n], 256]);
  using upload = gpu.buffer('upload', totalBytes);
  using readback = gpu.buffer('readback', totalBytes);
  const padded = pattern(Number(totalBytes));
  upload.write(0, padded);
  const placed = (pResource) => ({
    pResource,
    Type: d.D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT,
    PlacedFootprint: layouts[0],
  });
  const move = (StateBefore, StateAfter) => [{ Transition: { pResource: texture, StateBefore, StateAfter } }];
  gpu.submit((list) => {
    list.ResourceBarrier(move(0, d.D3D12_RESOURCE_STATE_COPY_DEST));
    list.CopyTextureRegion({ pResource: texture }, 0, 0, 0, placed(upload));
    list.ResourceBarrier(move(d.D3D12_RESOURCE_STATE_COPY_DEST, d.D3D12_RESOURCE_STATE_COPY_SOURCE));
    list.CopyTextureRegion(placed(readback), 0, 0, 0, { pResource: texture });
  });
  gpu.finish();
  const result = readback.read(0);
  for (let row = 0; row < 7 * 256; row += 256)
    assert.deepEqual(result.subarray(row, row + 132), padded.subarray(row, row + 132));
});

test('D3D12: persistent mappings work across submissions', () => {
  using upload = gpu.buffer('upload', 64);
  using readback = gpu.buffer('readback', 64);
  using source = upload.Map(0, {});
  using target = readback.Map(0);
  const [written, seen] = [source.unsafeBytes, target.bytes];
  for (const seed of [1, 2, 3]) {
    written.set(pattern(64, seed));
    source.flush();
    gpu.submit((list) => list.CopyBufferRegion(readback, 0, upload, 0, 64));
    gpu.finish();
    target.flush();
    assert.deepEqual(seen, pattern(64, seed));
  }
});

test('D3D12: many small writes into a persistent mapping land where they should', () => {
  using resource = gpu.buffer('writeBack', 4096);
  for (const Type of [Uint8Array, Float32Array]) {
    const expected = new Uint8Array(4096);
    resource.write(0, expected);
    const mapping = resource.Map(0);
    for (let step = 0; step < 300; step++) {
      const data = new Type([step % 251, 2, 3]);
      mapping.write(data, step % 2 ? step * 13 : { offset: step * 13 });
      expected.set(new Uint8Array(data.buffer), step * 13);
    }
    assert.throws(() => mapping.write(new Type(4), 4093), RangeError);
    assert.throws(() => mapping.write(new Type(4), -4), RangeError);
    mapping.unmap();
    assert.throws(() => mapping.write(new Type(4), 0), /has ended/);
    assert.deepEqual(resource.read(0), expected);
  }
});

test('D3D12: nested maps end one by one, and 10,000 remaps at one address are fine', () => {
  using resource = gpu.buffer('writeBack', 16);
  const [outer, inner] = [resource.Map(0), resource.Map(0)];
  const views = [outer.bytes, inner.bytes];
  outer.unmap();
  assert.deepEqual(
    views.map(({ length }) => length),
    [0, 16],
  );
  for (let count = 0; count < 10_000; count++) {
    using mapping = resource.Map(0);
    mapping.bytes[0] = count;
  }
  resource.Unmap(0);
  assert.equal(views[1].length, 0);
  assert.deepEqual([proxy.seen().maps, proxy.seen().unmaps], [10_002, 10_002]);
  assertBreaks(/is-mapped/, () => resource.Unmap(0));
});

test('D3D12: read ranges reach the driver as given, and never offset the memory', () => {
  using resource = gpu.buffer('writeBack', 64);
  resource.write(0, pattern(64));
  assert.deepEqual(
    [proxy.seen().read, proxy.seen().written],
    [
      [0, 0],
      [0, 64],
    ],
  );
  for (const [range, seen] of [
    [null, null],
    [{}, [0, 0]],
    [{ Begin: 16, End: 32n }, [16, 32]],
    [{ Begin: 900, End: 1 }, [900, 1]],
  ]) {
    using mapping = resource.Map(0, range);
    assert.deepEqual(proxy.seen().read, seen);
    assert.deepEqual(mapping.bytes, pattern(64));
  }
  assertBreaks(/range-inside/, () => resource.Map(0, { End: 65 }));
});

test('D3D12: the written range is what was written, unless it is given', () => {
  using upload = gpu.buffer('upload', 64);
  using readback = gpu.buffer('readback', 64);
  const writtenAfter = (resource, use, ...range) => {
    use(resource.Map(0));
    resource.Unmap(0, ...range);
    return proxy.seen().written;
  };
  assert.deepEqual(
    writtenAfter(readback, (mapping) => mapping.bytes),
    [0, 0],
  );
  assert.deepEqual(
    writtenAfter(upload, (mapping) => [20, 8].forEach((offset) => mapping.write(pattern(4), offset))),
    [8, 24],
  );
  assert.equal(
    writtenAfter(upload, (mapping) => mapping.unsafeBytes),
    null,
  );
  assert.equal(
    writtenAfter(upload, () => {}, null),
    null,
  );
  assert.deepEqual(
    writtenAfter(upload, () => {}, { Begin: 1, End: 2 }),
    [1, 2],
  );
});

test('D3D12: upload and write-combined heaps are write-only', () => {
  for (const heap of ['upload', 'writeCombined']) {
    using resource = gpu.buffer(heap, 16);
    using mapping = resource.Map(0);
    assert.throws(() => mapping.bytes, /write-only/);
    assert.throws(() => resource.read(0), /write-only/);
  }
});

test('D3D12: a texture on a default heap is refused, naming the heap', () => {
  using texture = gpu.texture('default', 4, 4);
  assert.throws(() => texture.Map(0), { name: 'PreconditionError', message: /D3D12_HEAP_TYPE_DEFAULT/ });
});

test('D3D12: an unknown layout takes no pointer and no range, and is copied by the driver', () => {
  using texture = gpu.texture('writeBack', 4, 4);
  assertBreaks(/no-pointer/, () => texture.Map(0));
  assertBreaks(/no-range/, () => texture.Map(0, { End: 4 }, null));
  texture.Map(0, {}, null).unmap();
  using _mapping = texture.Map(0, null, null);
  texture.WriteToSubresource(0, null, pattern(64), 16, 64);
  const pixels = new Uint8Array(64);
  texture.ReadFromSubresource(pixels, 16, 64, 0);
  assert.deepEqual(pixels, pattern(64));
});
