// The copies of Direct3D 12.

import assert from 'node:assert/strict';
import { driver } from '../driver.js';
import { pattern } from '../support.js';
import { format } from './devices.js';
import { verdicts12 } from './gpu-d3d12.js';
import { box, product, words } from './table.js';

const BUFFER = { dimension: 'BUFFER' };
const DEPTH = { format: 'D32_FLOAT', allow: 'DEPTH_STENCIL' };

const subresourceOf = (pResource, SubresourceIndex = 0) => ({ pResource, SubresourceIndex });
const footprintIn = (pResource, { format: name = 'R8G8B8A8_UNORM', Offset = 0, ...more } = {}) => ({
  pResource,
  Type: 1,
  PlacedFootprint: {
    Offset,
    Footprint: { Format: format(name), Width: 8, Height: 8, Depth: 1, RowPitch: 256, ...more },
  },
});

function toolsOf(table, gpu) {
  const create = (fields) => table.hold(gpu.create(fields));
  return {
    create,
    texture: (fields) => subresourceOf(create(fields)),
    copy: (to, from, part = null, [x, y, z] = [0, 0, 0]) =>
      gpu.running('CopyTextureRegion', to, x, y, z, from, part),
  };
}

verdicts12(
  'copies between textures and buffers',
  'test_copy_texture_buffer, test_copy_buffer_texture',
  (table, gpu) => {
    const { create, texture, copy } = toolsOf(table, gpu);
    const [volume, placed] = [texture({ dimension: 'TEXTURE3D' }), footprintIn(create(BUFFER), { Depth: 4 })];
    for (const [way, to, from] of [
      ['in', volume, placed],
      ['out', placed, volume],
    ]) {
      table.carriedOut(`${way}, all`, copy(to, from));
      table.carriedOut(`${way}, a corner`, copy(to, from, box(4, 4, 2, 8, 8, 4), [2, 2, 2]));
      table.carriedOut(`${way}, an empty box`, copy(to, from, box(128, 0, 0, 32, 32, 1)));
      table.guarded(`${way}, too deep a box`, copy(to, from, box(0, 0, 0, 1, 1, 5)), /region to fit/);
      table.guarded(
        `${way}, too deep an offset`,
        copy(to, from, box(0, 0, 0, 1, 1, 2), [0, 0, 3]),
        /region to fit/,
      );
    }
    const beyond = footprintIn(placed.pResource, { Depth: 4, Offset: 512 });
    table.guarded('slices beyond the buffer', copy(beyond, volume), /inside its buffer/);
    const overlapping = footprintIn(placed.pResource, { Depth: 4, RowPitch: 0 });
    table.guarded('rows over each other', copy(overlapping, volume), /inside its buffer/);
  },
);

verdicts12('copies between dimensions', 'VulkanOn12 in DirectX-Specs', (table, gpu) => {
  const { texture, copy } = toolsOf(table, gpu);
  const dimensions = words('TEXTURE1D TEXTURE2D TEXTURE3D');
  for (const { to, from } of product({ to: dimensions, from: dimensions }))
    table.carriedOut(
      `${from} to ${to}`,
      copy(texture({ dimension: to }), texture({ dimension: from }), box(0, 0, 0, 8, 1, 1)),
    );
});

verdicts12(
  'copies between formats',
  "test_copy_texture_bc_rgba, test_copy_texture, and Microsoft's page",
  (table, gpu) => {
    const { create, texture, copy } = toolsOf(table, gpu);
    const blocks = create({ format: 'BC3_UNORM', MipLevels: 4 });
    const texels = texture({ format: 'R32G32B32A32_UINT', Width: 2, Height: 2 });
    for (const mip of [0, 1, 2, 3]) {
      const level = subresourceOf(blocks, mip);
      table.carriedOut(`a texel into mip ${mip}`, copy(level, texels, box(1, 0, 0, 2, 1, 1)));
      table.carriedOut(`a block out of mip ${mip}`, copy(texels, level, box(0, 0, 0, 4, 4, 1), [1, 1, 0]));
    }
    table.rejected(
      'a box as small as its mip',
      copy(texels, subresourceOf(blocks, 2), box(0, 0, 0, 2, 2, 1)),
      /whole-blocks/,
    );
    table.carriedOut(
      'all blocks',
      gpu.running('CopyResource', create({ format: 'BC3_UNORM' }), texels.pResource),
    );
    table.carriedOut('depth as colour', copy(texture({ format: 'R32_FLOAT' }), texture(DEPTH)));
    for (const name of words('R8G8B8A8_UINT B8G8R8A8_UNORM R32_UINT')) {
      for (const to of [texture({ format: name }), footprintIn(create(BUFFER), { format: name })])
        table.row(name === 'R8G8B8A8_UINT', `RGBA as ${name}`, copy(to, texture({})), /compatible-format/);
    }
  },
);

verdicts12('copies of planes', 'test_copy_buffer_to_depth_stencil', (table, gpu) => {
  const { create, copy } = toolsOf(table, gpu);
  for (const name of words('D24_UNORM_S8_UINT D32_FLOAT_S8X24_UINT R32G8X24_TYPELESS')) {
    const [both, buffer] = [create({ ...DEPTH, format: name }), create(BUFFER)];
    const depth = copy(
      footprintIn(buffer, { format: 'R32_TYPELESS' }),
      subresourceOf(both),
      box(0, 0, 0, 8, 8, 1),
    );
    const stencil = copy(footprintIn(buffer, { format: 'R8_TYPELESS' }), subresourceOf(both, 1));
    table.carriedOut(`the depth of ${name}`, depth);
    if (driver === 'windows') table.carriedOut(`the stencil of ${name}`, stencil);
    else table.guarded(`the stencil of ${name}`, stencil, /driver that has planes/);
  }
});

verdicts12('copies into an upload heap', 'the page of D3D12_HEAP_TYPE', (table, gpu) => {
  const { create, texture, copy } = toolsOf(table, gpu);
  for (const heap of words('DEFAULT READBACK UPLOAD')) {
    const [to, from] = [create({ ...BUFFER, heap }), create(BUFFER)];
    const calls = [
      gpu.running('CopyResource', to, from),
      gpu.running('CopyBufferRegion', to, 0, from, 0, 16),
      copy(footprintIn(to), texture({})),
    ];
    for (const call of calls) table.row(heap !== 'UPLOAD', heap, call, /not-into-upload-heap/);
  }
});

for (const capable of [false, true]) {
  const withOrWithout = (subject, evidence, rows) =>
    verdicts12(`${subject} ${capable ? 'with' : 'without'} the capability`, evidence, rows, { capable });

  withOrWithout('unaligned footprints', 'VulkanOn12 in DirectX-Specs', (table, gpu) => {
    const { create, texture, copy } = toolsOf(table, gpu);
    const [buffer, target] = [create({ ...BUFFER, heap: 'UPLOAD' }), texture({ Width: 10 })];
    buffer.write(0, pattern(8192));
    for (const fields of product({ RowPitch: [256, 42, 40], Offset: [512, 6, 4] })) {
      const { RowPitch, Offset } = fields;
      const isLegal = capable ? RowPitch % 4 === 0 && Offset % 4 === 0 : RowPitch === 256 && Offset === 512;
      table.row(
        isLegal,
        JSON.stringify(fields),
        copy(target, footprintIn(buffer, { ...fields, Width: 10 })),
        /footprint-aligned/,
      );
    }
    if (capable)
      assert.deepEqual(new Uint8Array(gpu.queue.readback(target.pResource, 0)), pattern(324).slice(4));
  });

  withOrWithout('copies within a subresource', 'D3D12EnhancedBarriers in DirectX-Specs', (table, gpu) => {
    const { create, texture, copy } = toolsOf(table, gpu);
    const [buffer, place] = [create(BUFFER), texture({})];
    table.guarded('all onto itself', copy(place, place), /within one subresource/);
    for (const { from, to } of product({ from: [0, 4], to: [0, 2, 4] })) {
      const isLegal = capable && Math.abs(to - from) >= 4;
      const label = `from ${from} to ${to}`;
      table.row(
        isLegal,
        `bytes ${label}`,
        gpu.running('CopyBufferRegion', buffer, to, buffer, from, 4),
        /different-buffers/,
      );
      table.row(
        isLegal,
        `rows ${label}`,
        copy(place, place, box(0, from, 0, 8, from + 4, 1), [0, to, 0]),
        /different-subresources/,
      );
    }
  });

  withOrWithout(
    'parts of depth and multisampled textures',
    "Microsoft's page, and Mesa's Direct3D 12 driver",
    (table, gpu) => {
      const { texture, copy } = toolsOf(table, gpu);
      for (const fields of [DEPTH, { allow: 'RENDER_TARGET', samples: 4 }]) {
        const [to, from, wide] = [{}, {}, { Width: 16 }].map((more) => texture({ ...fields, ...more }));
        const label = JSON.stringify(fields);
        table.carriedOut(`${label} in a box of all`, copy(to, from, box(0, 0, 0, 8, 8, 1)));
        for (const call of [
          copy(to, from, box(0, 0, 0, 4, 4, 1)),
          copy(wide, from),
          copy(to, wide, box(0, 0, 0, 8, 8, 1)),
        ])
          table.row(capable, `${label} in part`, call, /whole-depth/);
      }
    },
  );
}
