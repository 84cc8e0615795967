// The copies and resolves of Direct3D 10 and 11.

import assert from 'node:assert/strict';
import { D3D11_FEATURE_D3D11_OPTIONS } from 'd3d-bindgen/d3d11';
import { pattern } from '../support.js';
import { DYNAMIC, IMMUTABLE, KINDS, STAGING, TEXTURES, bothApis, device11, format } from './devices.js';
import { box, product, verdicts } from './table.js';

const SAMPLED = { bind: 'SHADER_RESOURCE' };
const TARGET = { bind: 'RENDER_TARGET' };

const copy =
  (to, [x, y, z], from, part, toSubresource = 0, fromSubresource = 0) =>
  () =>
    device11().context.CopySubresourceRegion(to, toSubresource, x, y, z, from, fromSubresource, part);
const ORIGIN = [0, 0, 0];

verdicts(
  'the usage of the two sides',
  'test_staging_buffers, test_deferred_context_map, the page of D3D11_USAGE',
  (table) => {
    const usages = [SAMPLED, IMMUTABLE, DYNAMIC, STAGING];
    for (const { gpu, kind, to, from } of product({
      gpu: bothApis(),
      kind: KINDS,
      to: usages,
      from: usages,
    })) {
      const [destination, source] = [to, from].map((fields) => table.hold(gpu.create(kind, fields)));
      const label = `${gpu.name} ${kind} ${from.usage} to ${to.usage}`;
      table.row(to !== IMMUTABLE, label, () => gpu.context.CopyResource(destination, source), /immutable/);
      if (gpu.api === 'D3D11')
        table.row(
          to !== IMMUTABLE,
          `${label}, a region`,
          copy(destination, ORIGIN, source, null),
          /not-immutable/,
        );
    }
  },
);

verdicts(
  'copies between dimensions',
  'test_copy_subresource_region_1d, test_copy_subresource_region_3d',
  (table) => {
    const gpu = device11();
    for (const { to, from } of product({ to: KINDS, from: KINDS })) {
      const [destination, source] = [to, from].map((kind) =>
        table.hold(gpu.create(kind, { ...SAMPLED, format: 'R8_UNORM' })),
      );
      const label = `${from} to ${to}`;
      const row = copy(destination, ORIGIN, source, box(0, 0, 0, 4, 1, 1));
      if ((to === 'Buffer') === (from === 'Buffer')) table.carriedOut(label, row);
      else table.guarded(label, row, /two buffers, or two textures/);
      table.row(
        to === from,
        `${label}, whole`,
        () => gpu.context.CopyResource(destination, source),
        /same-type/,
      );
    }
    const bytes = pattern(256);
    const data = [0, 1, 2, 3].map((slice) => ({ pSysMem: bytes.subarray(64 * slice), SysMemPitch: 16 }));
    const array = table.hold(gpu.create('Texture2D', { ...IMMUTABLE, ArraySize: 4, data }));
    const volume = table.hold(gpu.create('Texture3D', SAMPLED));
    for (const slice of [0, 1, 2, 3])
      table.carriedOut(
        `slice ${slice} into a volume`,
        copy(volume, [0, 0, slice], array, box(0, 0, 0, 4, 4, 1), 0, slice),
      );
    assert.deepEqual(new Uint8Array(gpu.context.readback(volume, 0)), bytes);
  },
);

verdicts('boxes and offsets', 'test_copy_subresource_region', (table) => {
  for (const kind of TEXTURES) {
    const [to, from] = [0, 1].map(() => table.hold(device11().create(kind, SAMPLED)));
    const size = [4, kind === 'Texture1D' ? 1 : 4, kind === 'Texture3D' ? 4 : 1];
    for (const { axis, start, end, offset } of product({
      axis: [0, 1, 2],
      start: [0, 1, 4],
      end: [0, 1, 4, 5],
      offset: [0, 3, 4],
    })) {
      const along = (others, value) => others.with(axis, value);
      const part = box(...along(ORIGIN, start), ...along([1, 1, 1], end));
      if (start >= end && offset > 0) continue;
      const fits = start >= end || (end <= size[axis] && offset + end - start <= size[axis]);
      const row = [
        `${kind} ${JSON.stringify(part)} at ${offset}`,
        copy(to, along(ORIGIN, offset), from, part),
      ];
      if (fits) table.carriedOut(...row);
      else table.guarded(...row, /region to fit/);
    }
  }
});

verdicts('unlike sides', "Microsoft's pages of CopyResource and CopySubresourceRegion", (table) => {
  const unlike = [
    { Width: 8 },
    { Height: 8 },
    { ArraySize: 2 },
    { MipLevels: 2 },
    { format: 'R32_FLOAT' },
    { samples: 4 },
  ];
  for (const { gpu, fields } of product({ gpu: bothApis(), fields: unlike })) {
    const [to, from] = [{}, fields].map((more) =>
      table.hold(gpu.create('Texture2D', { ...TARGET, ...more })),
    );
    const label = `${gpu.name} ${JSON.stringify(fields)}`;
    table.guarded(label, () => gpu.context.CopyResource(to, from), /one type, size and format|sampl/);
    if (gpu.api === 'D3D11' && (fields.format ?? fields.samples))
      table.guarded(`${label}, a region`, copy(to, ORIGIN, from, null), /sample count/);
  }
});

verdicts('copies within one resource', 'the page of D3D11_FEATURE_DATA_D3D11_OPTIONS', (table) => {
  const gpu = device11();
  const { CopyWithOverlap } = gpu.device.CheckFeatureSupport(D3D11_FEATURE_D3D11_OPTIONS);
  for (const { kind, x } of product({ kind: KINDS, x: [1, 2] })) {
    const resource = table.hold(gpu.create(kind, SAMPLED));
    const within = copy(resource, [x, 0, 0], resource, box(0, 0, 0, 2, 1, 1));
    table.row(CopyWithOverlap, `${kind} to ${x}`, within, /different-subresources/);
  }
  const array = table.hold(gpu.create('Texture2D', { ...SAMPLED, ArraySize: 2 }));
  table.carriedOut('between two slices', copy(array, ORIGIN, array, null, 1));
});

verdicts('resolves', "test_multisample_resolve, and Microsoft's page", (table) => {
  const gpu = device11();
  const create = (fields) => table.hold(gpu.create('Texture2D', { ...TARGET, ...fields }));
  const resolve =
    (to, from, name = 'R8G8B8A8_UNORM', subresource = 0) =>
    () =>
      gpu.context.ResolveSubresource(to, subresource, from, 0, format(name));
  for (const { type, isSourceTyped, isDestinationTyped } of product({
    type: ['R8G8B8A8_UNORM', 'R8G8B8A8_UNORM_SRGB'],
    isSourceTyped: [false, true],
    isDestinationTyped: [false, true],
  })) {
    const [from, to] = [
      [isSourceTyped, 4],
      [isDestinationTyped, 1],
    ].map(([isTyped, samples]) => create({ format: isTyped ? type : 'R8G8B8A8_TYPELESS', samples }));
    const label = `${type}, typed ${isSourceTyped} and ${isDestinationTyped}`;
    table.carriedOut(label, resolve(to, from, type));
    table.rejected(`${label}, as typeless`, resolve(to, from, 'R8G8B8A8_TYPELESS'), /typed-format/);
  }
  const source = create({ samples: 4 });
  table.carriedOut(
    'into a mip of its size',
    resolve(create({ Width: 8, Height: 8, MipLevels: 2 }), source, undefined, 1),
  );
  table.rejected('into a wider texture', resolve(create({ Width: 8 }), source), /same-size/);
  table.rejected('into a taller texture', resolve(create({ Height: 8 }), source), /same-size/);
  table.rejected('into staging', resolve(create({ ...STAGING, bind: '' }), source), /default-destination/);
  table.rejected('as a third format', resolve(create({}), source, 'R8G8B8A8_SNORM'), /format-of-a-side/);
  const unresolvable = {
    'into a smaller texture': resolve(create({ Width: 2 }), source),
    'into a subresource that is not there': resolve(create({}), source, undefined, 1),
    'into another family': resolve(create({ format: 'R32_FLOAT' }), source),
    'into a multisampled texture': resolve(create({ samples: 4 }), source),
    'into a volume': resolve(table.hold(gpu.create('Texture3D', TARGET)), source),
    'from a single sample': resolve(create({}), create({})),
  };
  for (const [label, call] of Object.entries(unresolvable))
    table.guarded(label, call, /multisampled colour source/);
});
