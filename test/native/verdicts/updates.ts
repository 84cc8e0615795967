// UpdateSubresource.

import assert from 'node:assert/strict';
import { pattern } from '../support.js';
import { BYTES, DYNAMIC, IMMUTABLE, KINDS, STAGING, device11 } from './devices.js';
import { box, product, verdicts, words } from './table.js';

const SAMPLED = { bind: 'SHADER_RESOURCE' };

const update = (resource, part, bytes, rowPitch, depthPitch) => () =>
  device11().context.UpdateSubresource(resource, 0, part, bytes, rowPitch, depthPitch);
const contentsOf = (resource) => new Uint8Array(device11().context.readback(resource, 0));

verdicts('what can be updated', "test_staging_buffers, and Microsoft's page", (table) => {
  const create = (kind, fields) => table.hold(device11().create(kind, fields));
  for (const { kind, fields } of product({ kind: KINDS, fields: [SAMPLED, IMMUTABLE, DYNAMIC, STAGING] })) {
    const by = new RegExp(fields.usage ?? '', 'i');
    table.row(
      fields === SAMPLED,
      `${kind} ${fields.usage}`,
      update(create(kind, fields), null, BYTES, 16, 64),
      by,
    );
  }
  const constants = create('Buffer', { bind: 'CONSTANT_BUFFER' });
  table.carriedOut('all constants', update(constants, null, BYTES, 0, 0));
  table.rejected('some constants', update(constants, box(0, 0, 0, 16, 1, 1), BYTES, 0, 0), /whole-constant/);
  table.guarded(
    'multisampled',
    update(create('Texture2D', { bind: 'RENDER_TARGET', samples: 4 }), null, BYTES, 16, 0),
    /multisampled/,
  );
  const mapped = create('Buffer', STAGING);
  table.hold(device11().map('Buffer', mapped, 'READ'));
  table.guarded('mapped', update(mapped, null, BYTES, 0, 0), /mapped/);
});

verdicts('depth-stencil textures', 'the use that ANGLE and Dawn make of it', (table) => {
  for (const format of words(
    'D16_UNORM D24_UNORM_S8_UINT D32_FLOAT D32_FLOAT_S8X24_UINT R32_TYPELESS R24G8_TYPELESS',
  )) {
    const texture = table.hold(device11().create('Texture2D', { bind: 'DEPTH_STENCIL', format }));
    table.carriedOut(`${format} whole`, update(texture, null, BYTES, 32, 0));
    table.rejected(
      `${format} in part`,
      update(texture, box(0, 0, 0, 2, 2, 1), BYTES, 32, 0),
      /depth-stencil/,
    );
  }
  const texture = table.hold(device11().create('Texture2D', { bind: 'DEPTH_STENCIL', format: 'D16_UNORM' }));
  table.carriedOut('a pattern', update(texture, null, pattern(32), 8, 0));
  assert.deepEqual(contentsOf(texture), pattern(32));
});

verdicts('pitches of any size', 'test_update_subresource', (table) => {
  for (const [format, edge, bytes] of [
    ['R8G8B8A8_UNORM', 1, 4],
    ['BC7_UNORM', 4, 16],
  ]) {
    const data = { pSysMem: BYTES, SysMemPitch: 2 * bytes, SysMemSlicePitch: 4 * bytes };
    const size = { Width: 2 * edge, Height: 2 * edge, Depth: 2 };
    const volume = table.hold(device11().create('Texture3D', { ...SAMPLED, ...size, format, data }));
    const model = new Uint8Array(8 * bytes);
    const pitches = { rowPitch: [0, 4, 2 * bytes, 3 * bytes], depthPitch: [0, 1, bytes, 8 * bytes] };
    for (const [seed, row] of product({ x: [0, 1], y: [0, 1], z: [0, 1], ...pitches }).entries()) {
      const { x, y, z, rowPitch, depthPitch } = row;
      const span = (1 - z) * depthPitch + (1 - y) * rowPitch + (2 - x) * bytes;
      const source = pattern(span, seed);
      const part = box(x * edge, y * edge, z, 2 * edge, 2 * edge, 2);
      const label = `${format} ${JSON.stringify(row)}`;
      table.carriedOut(label, update(volume, part, source, rowPitch, depthPitch));
      const short = update(volume, part, source.subarray(1), rowPitch, depthPitch);
      table.guarded(`${label}, a byte short`, short, new RegExp(`at least ${span} bytes`));
      for (const { slice, line } of product({ slice: [0, 1].slice(z), line: [0, 1].slice(y) })) {
        const start = (slice - z) * depthPitch + (line - y) * rowPitch;
        model.set(source.subarray(start, start + (2 - x) * bytes), (4 * slice + 2 * line + x) * bytes);
      }
      assert.deepEqual(contentsOf(volume), model, label);
    }
  }
});

verdicts('boxes', 'test_update_subresource, test_nv12', (table) => {
  const volume = table.hold(device11().create('Texture3D', SAMPLED));
  for (const empty of [box(4, 4, 0, 3, 1, 1), box(0, 0, 0, 4, 4, 0), box(9, 0, 0, 9, 1, 1)])
    table.carriedOut(`empty ${JSON.stringify(empty)}`, update(volume, empty, BYTES.subarray(0, 4), 4, 0));
  for (const [way, part] of Object.entries({
    wide: box(0, 0, 0, 5, 4, 4),
    high: box(0, 0, 0, 4, 5, 4),
    deep: box(0, 0, 0, 4, 4, 5),
  }))
    table.guarded(`too ${way}`, update(volume, part, BYTES, 32, 256), /inside subresource/);
  const blocks = table.hold(
    device11().create('Texture2D', { ...SAMPLED, format: 'BC1_UNORM', Width: 8, Height: 8 }),
  );
  for (const { left, right } of product({ left: [0, 2, 4], right: [6, 8] })) {
    const part = update(blocks, box(left, 0, 0, right, 4, 1), BYTES, 16, 0);
    table.row(left % 4 === 0 && right === 8, `BC1 from ${left} to ${right}`, part, /box-fits/);
  }
});
