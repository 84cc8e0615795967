import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d11';
import {
  DYNAMIC,
  RGBA,
  SAMPLED,
  STAGING,
  assertBreaks,
  buffer,
  context,
  device,
  pattern,
  proxy,
  texture2D,
} from './support.js';
import { driver, needs } from './driver.js';

const read = (resource, subresource = 0) => context.Map(resource, subresource, d.D3D11_MAP_READ, 0);

test('D3D11: a texture round-trips through a copy on the device', () => {
  using source = texture2D(33, 7);
  using middle = texture2D(33, 7, SAMPLED);
  using target = texture2D(33, 7);
  const pixels = pattern(33 * 7 * 4);
  context.write(source, 0, pixels);
  context.CopyResource(middle, source);
  context.CopyResource(target, middle);
  assert.deepEqual(context.read(target, 0), pixels);
  using mapping = read(target);
  assert.deepEqual(mapping.row(3), pixels.subarray(3 * 132, 4 * 132));
  assert.deepEqual([mapping.rowBytes, mapping.rowCount, mapping.depth, mapping.alignment], [132, 7, 1, 16]);
});

test('D3D11: padding is skipped', () => {
  using texture = texture2D(33, 3, { Format: d.DXGI_FORMAT_R8_UNORM });
  context.write(texture, 0, pattern(99));
  using mapping = read(texture);
  // DXVK packs the rows of a staging texture.
  assert.equal(mapping.rowPitch > 33, driver !== 'dxvk');
  assert.equal(mapping.byteLength, 2 * mapping.rowPitch + 33);
  assert.equal(mapping.bytes[mapping.rowPitch], pattern(99)[33]);
  assert.deepEqual(mapping.read(), pattern(99));
});

test('D3D11: buffers take offsets, typed views and any kind of destination', () => {
  using resource = buffer(32);
  context.write(resource, 0, new Float32Array(8));
  context.write(resource, 0, new Float32Array([1.5, 2.5]), { offset: 8 });
  for (const into of [
    new ArrayBuffer(32),
    new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(32),
    Buffer.alloc(32),
    new Float64Array(4),
    new DataView(new ArrayBuffer(32)),
  ]) {
    assert.equal(context.read(resource, 0, into), into);
    assert.deepEqual([...new Float32Array(into.buffer ?? into, 0, 5)], [0, 0, 1.5, 2.5, 0]);
  }
  assert.equal(context.read(resource, 0, null, { offset: 8, length: 4 }).length, 4);
  using mapping = context.Map(resource, 0, d.D3D11_MAP_READ_WRITE, 0);
  mapping.view(Float32Array)[0] = 9;
  assert.deepEqual([...mapping.read(new Float32Array(8))].slice(0, 3), [9, 0, 1.5]);
  assert.throws(
    () => mapping.write(new Uint8Array(8), 28),
    /8 bytes at offset 28 do not fit the buffer of 32/,
  );
});

test('D3D11: mips, slices and volumes have their own extents', () => {
  using array = texture2D(20, 10, { MipLevels: 0, ArraySize: 2 });
  assert.equal(array.GetDesc().MipLevels, 5);
  assert.equal(context.read(array, d.D3D11CalcSubresource(2, 1, 5)).length, 5 * 2 * 4);
  using volume = device.CreateTexture3D({
    Width: 5,
    Height: 3,
    Depth: 4,
    MipLevels: 2,
    Format: d.DXGI_FORMAT_R8_UNORM,
    ...STAGING,
  });
  context.write(volume, 0, pattern(60));
  assert.equal(context.read(volume, 1).length, 2 * 1 * 2);
  using mapping = read(volume);
  assert.deepEqual(mapping.row(1, 2), pattern(60).subarray(35, 40));
  assert.throws(() => mapping.row(0, 4), /z must be below 4/);
});

test('D3D11: BC1 has rows of blocks, and a mip smaller than a block is one block', () => {
  using texture = texture2D(64, 64, { Format: d.DXGI_FORMAT_BC1_UNORM, MipLevels: 0 });
  using mapping = read(texture);
  assert.deepEqual([mapping.rowCount, mapping.rowBytes], [16, 128]);
  assert.equal(context.read(texture, 6).length, 8);
});

test('D3D11: NV12 has a chroma plane after its luma', () => {
  using texture = texture2D(1280, 720, { Format: d.DXGI_FORMAT_NV12 });
  const frame = pattern(1_382_400);
  context.write(texture, 0, frame);
  assert.throws(() => context.write(texture, 0, new Uint8Array(1280 * 1620)), /exactly 1382400 bytes/);
  using mapping = read(texture);
  assert.deepEqual(mapping.planes[1], { offset: 921_600, rowPitch: 1280, rowBytes: 1280, rowCount: 360 });
  assert.equal(mapping.byteLength, 1_382_400);
  assert.deepEqual(mapping.plane(1), frame.subarray(921_600));
  assert.deepEqual(
    mapping.read(null, { plane: 1, region: { x: 2, y: 2, width: 2, height: 2 } }),
    frame.slice(922_882, 922_884),
  );
});

test('D3D11: a view that is kept past Unmap or Release has length 0', () => {
  for (const end of [
    (mapping) => mapping.unmap(),
    (_mapping, texture) => context.Unmap(texture, 0),
    (_mapping, texture) => texture.Release(),
  ]) {
    using texture = texture2D(4, 4);
    const mapping = context.Map(texture, 0, d.D3D11_MAP_READ_WRITE, 0);
    const views = [mapping.bytes, mapping.row(1), mapping.view(Uint32Array), mapping.unsafeBytes];
    end(mapping, texture);
    views[0][0] = 1;
    assert.deepEqual(
      views.map(({ length }) => length),
      [0, 0, 0, 0],
    );
    assert.equal(mapping.mapped, false);
    assert.throws(() => mapping.write(pattern(64)), /has ended/);
    mapping.unmap();
  }
  assert.equal(proxy.seen().unmaps, 3);
});

test('D3D11: a write-only mapping cannot be read, nor a read-only one written', () => {
  using resource = buffer(16);
  {
    using mapping = context.Map(resource, 0, d.D3D11_MAP_WRITE, 0);
    for (const reading of [
      () => mapping.bytes,
      () => mapping.read(),
      () => mapping.row(0),
      () => mapping.view(Uint8Array),
      () => mapping.plane(0),
    ]) {
      assert.throws(reading, /write-only/);
    }
    mapping.unsafeBytes.set(pattern(16));
  }
  using mapping = read(resource);
  assert.deepEqual(mapping.bytes, pattern(16));
  assert.throws(() => mapping.write(pattern(16)), /read-only/);
});

test('D3D11: no-overwrite leaves the bytes alone that were not written', () => {
  using dynamic = buffer(64, { ...DYNAMIC, BindFlags: d.D3D11_BIND_VERTEX_BUFFER });
  const expected = pattern(64);
  context.write(dynamic, 0, expected);
  {
    using mapping = context.Map(dynamic, 0, d.D3D11_MAP_WRITE_NO_OVERWRITE, 0);
    mapping.unsafeBytes.fill(0, 8, 12);
    mapping.write(new Uint8Array([1, 2]), { offset: 10 });
    mapping.unsafeBytes[11] = 3;
  }
  context.write(dynamic, 0, new Uint8Array([4]), { offset: 63, mapType: d.D3D11_MAP_WRITE_NO_OVERWRITE });
  expected.set([0, 0, 1, 3], 8);
  expected[63] = 4;
  assert.deepEqual(context.readback(dynamic, 0), expected);
  assert.throws(() => context.write(dynamic, 0, pattern(4), { offset: 4 }), /would discard the rest/);
});

test('D3D11: deferred contexts map apart from each other, and finishing ends their mappings', () => {
  using dynamic = buffer(16, { ...DYNAMIC, BindFlags: d.D3D11_BIND_VERTEX_BUFFER });
  using first = device.CreateDeferredContext(0);
  using second = device.CreateDeferredContext(0);
  const views = [first, second].map((each) => each.Map(dynamic, 0, d.D3D11_MAP_WRITE_DISCARD, 0).unsafeBytes);
  views[0].set(pattern(16));
  using list = first.FinishCommandList(false);
  assert.deepEqual(
    views.map(({ length }) => length),
    [0, 16],
  );
  context.ExecuteCommandList(list, false);
  assert.deepEqual(context.readback(dynamic, 0), pattern(16));
  assertBreaks(/deferred-discards-first/, () => first.Map(dynamic, 0, d.D3D11_MAP_WRITE_NO_OVERWRITE, 0));
});

test('D3D11: two wrappers of one resource agree on its state', () => {
  using texture = texture2D(4, 4);
  using twin = texture.QueryInterface(d.ID3D11Resource);
  const { bytes } = read(texture);
  assertBreaks(/not-mapped/, () => read(twin));
  context.Unmap(twin, 0);
  assert.equal(bytes.length, 0);
});

test('D3D11: a driver pitch of 4096 does not change the extent', () => {
  using texture = texture2D(650, 400);
  const memory = pattern(4096 * 400);
  proxy.serve(memory, 4096, 0);
  using mapping = read(texture);
  assert.deepEqual(
    [mapping.rowBytes, mapping.read().length, mapping.byteLength],
    [2600, 1_040_000, 399 * 4096 + 2600],
  );
  assert.deepEqual(mapping.row(399), memory.subarray(399 * 4096, 399 * 4096 + 2600));
});

test('D3D11: rows 32 bytes apart go to a pitch of 16, and nothing beyond them is written', () => {
  using texture = texture2D(2, 2);
  const memory = new Uint8Array(48).fill(0xee);
  proxy.serve(memory, 16, 0);
  context.write(texture, 0, pattern(40), { rowPitch: 32 });
  const expected = new Uint8Array(48).fill(0xee);
  expected.set(pattern(40).subarray(0, 8));
  expected.set(pattern(40).subarray(32), 16);
  assert.deepEqual(memory, expected);
});

test('D3D11: a 1D texture has its extent whatever pitch the driver reports', () => {
  using texture = device.CreateTexture1D({ Width: 32, MipLevels: 1, ArraySize: 1, Format: RGBA, ...STAGING });
  const memory = pattern(1024);
  for (const pitch of [0, 1024]) {
    proxy.serve(memory, pitch, pitch);
    using mapping = read(texture);
    assert.deepEqual([mapping.byteLength, mapping.bytes.length, mapping.read().length], [128, 128, 128]);
  }
});

test('D3D11: null data or a pitch shorter than a row throws, and the Map is balanced', () => {
  using texture = texture2D(4, 4);
  const memory = pattern(64);
  for (const [served, pitch, message] of [
    [null, 16, /gave no memory/],
    [memory, 0, /row pitch/],
    [memory, 15, /row pitch/],
  ]) {
    proxy.serve(served, pitch, 0);
    assert.throws(() => read(texture), message);
    assert.throws(() => context.read(texture, 0), message);
  }
  assert.deepEqual([proxy.seen().maps, proxy.seen().unmaps], [6, 6]);
});

test('D3D11: an error about what the driver gave names the method that was called', () => {
  using texture = texture2D(4, 4);
  proxy.serve(null, 16, 0);
  for (const [member, call] of Object.entries({
    Map: () => read(texture),
    read: () => context.read(texture, 0),
    write: () => context.write(texture, 0, pattern(64)),
  })) {
    const message = `ID3D11DeviceContext.${member}: the driver reported success but gave no memory.`;
    assert.throws(call, { message });
  }
});

test('D3D11: a busy map is null, is not unmapped, and can be retried', () => {
  using texture = texture2D(4, 4);
  proxy.fail(d.DXGI_ERROR_WAS_STILL_DRAWING, 1);
  const attempt = () => context.Map(texture, 0, d.D3D11_MAP_READ, d.D3D11_MAP_FLAG_DO_NOT_WAIT);
  assert.equal(attempt(), null);
  assert.equal(proxy.seen().unmaps, 0);
  using mapping = attempt();
  assert.equal(mapping.rowCount, 4);
});

test('D3D11: device removal carries its reason and the documented cause, and leaves nothing mapped', () => {
  using texture = texture2D(4, 4);
  proxy.fail(d.DXGI_ERROR_DEVICE_REMOVED, 1);
  proxy.removeDevice(d.DXGI_ERROR_DEVICE_HUNG);
  assert.throws(() => read(texture), {
    name: 'HResultError',
    hresult: 0x887a0005,
    code: 'DXGI_ERROR_DEVICE_REMOVED',
    removedReason: { hresult: 0x887a0006, code: 'DXGI_ERROR_DEVICE_HUNG' },
    message: /Documented cause: .*read.*removed with DXGI_ERROR_DEVICE_HUNG/,
  });
  assertBreaks(/is-mapped/, () => context.Unmap(texture, 0));
});

test(
  'D3D11: a default texture is mapped without a pointer, and copied through Device3',
  needs('ID3D11Device3'),
  (t) => {
    using device3 = device.QueryInterface(d.ID3D11Device3);
    using texture = texture2D(4, 4, {
      ...STAGING,
      Usage: d.D3D11_USAGE_DEFAULT,
      BindFlags: d.D3D11_BIND_SHADER_RESOURCE,
    });
    using mapping = context.Map(texture, 0, d.D3D11_MAP_READ_WRITE, 0, null);
    assert.equal('bytes' in mapping, false);
    device3.WriteToSubresource(texture, 0, null, pattern(64), 16, 0);
    const row = new Uint8Array(8);
    device3.ReadFromSubresource(row, 8, 0, texture, 0, { left: 1, right: 3, top: 2, bottom: 3, back: 1 });
    assert.deepEqual(row, pattern(64).subarray(36, 44));
    assert.throws(
      () => device3.ReadFromSubresource(row, 16, 0, texture, 0),
      /pDstData must hold at least 64 bytes, but holds 8/,
    );
    d.configureRules('off');
    t.after(() => d.configureRules('throw'));
    const memory = new Uint8Array(64);
    const firstRow = memory.subarray(0, 16);
    assert.throws(() => device3.ReadFromSubresource(firstRow, 0, 0, texture, 0), /a pitch of 0 serves only/);
    device3.ReadFromSubresource(firstRow, 0, 0, texture, 0, { right: 4, bottom: 1, back: 1 });
    assert.deepEqual([...memory], [...pattern(16), ...new Uint8Array(48)]);
  },
);

test('D3D11: a command list is not executed while a subresource that it uses is mapped', () => {
  using dynamic = buffer(16, { ...DYNAMIC, BindFlags: d.D3D11_BIND_VERTEX_BUFFER });
  using source = texture2D(2, 2);
  using slices = texture2D(2, 2, { ArraySize: 2 });
  using deferred = device.CreateDeferredContext(0);
  deferred.write(dynamic, 0, pattern(16));
  deferred.CopySubresourceRegion(slices, 1, 0, 0, 0, source, 0);
  using inner = deferred.FinishCommandList(false);
  deferred.ExecuteCommandList(inner, false);
  using list = deferred.FinishCommandList(false);
  for (const args of [
    [dynamic, 0, d.D3D11_MAP_WRITE_DISCARD],
    [slices, 1, d.D3D11_MAP_READ],
  ]) {
    using _mapping = context.Map(...args, 0);
    assert.throws(() => context.ExecuteCommandList(list, false), /uses a subresource that is mapped/);
  }
  using _otherSlice = context.Map(slices, 0, d.D3D11_MAP_READ, 0);
  context.ExecuteCommandList(list, false);
  assert.deepEqual(context.readback(dynamic, 0), pattern(16));
});
