import assert from 'node:assert/strict';
import { afterEach, test } from 'node:test';
import { promisify } from 'node:util';
import { gunzipSync, gzip } from 'node:zlib';
import * as d from 'd3d-bindgen/d3d11';
import { Gpu12, buffer, context, pattern, proxy } from '../support.js';

const gpu = new Gpu12();
afterEach(() => d.configureViews('direct'));

for (const mode of ['direct', 'copy']) {
  test(`views, ${mode}: they meet the writes and reads of every other route`, () => {
    d.configureViews(mode);
    using resource = gpu.buffer('writeBack', 4);
    using other = resource.Map(0);
    const routes = [
      (data) => resource.write(0, data),
      (data) => other.write(data),
      (data) => (other.bytes.set(data), other.flush()),
    ];
    for (const write of routes) {
      resource.write(0, new Uint8Array(4));
      using mapping = resource.Map(0);
      const { bytes, zeroCopy } = mapping;
      write(Uint8Array.of(9, 9, 9, 9));
      assert.deepEqual([zeroCopy, [...bytes]], [mode === 'direct', [9, 9, 9, 9]]);
      bytes.set([1, 0, 0, 2]);
      assert.deepEqual([...resource.read(0)], [1, 0, 0, 2]);
      bytes[1] = 5;
      resource.write(0, Uint8Array.of(0), { offset: 1 });
      mapping.flush();
      assert.deepEqual([...other.read()], [1, 0, 0, 2]);
    }
  });
}

test('views: a copy may be read by another thread after its mapping has ended', async () => {
  d.configureViews('copy');
  const data = new Uint8Array(4 << 20).map((_, index) => (index * 2654435761) >>> 13);
  const resource = buffer(data.length);
  context.write(resource, 0, data);
  const mapping = context.Map(resource, 0, d.D3D11_MAP_READ, 0);
  const zipped = promisify(gzip)(mapping.bytes);
  mapping.unmap();
  resource.Release();
  assert.equal(Buffer.compare(gunzipSync(await zipped), data), 0);
  assert.throws(() => d.configureViews('shared'), /mode must be 'direct' or 'copy', but is "shared"/);
});

test('views: the written range includes the small writes that bypass the addon', () => {
  using upload = gpu.buffer('upload', 4096);
  const mapping = upload.Map(0);
  for (let count = 0; count < 200; count++) mapping.write(pattern(4), 1024);
  mapping.write(pattern(4), 2000);
  mapping.write(pattern(4), { offset: 16 });
  mapping.unmap();
  assert.deepEqual(proxy.seen().written, [16, 2004]);
});
