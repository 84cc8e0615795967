// Creating, measuring, mapping and transitioning the resources of Direct3D 12.

import { BYTES, format } from './devices.js';
import { describe, flags, verdicts12 } from './gpu-d3d12.js';
import { box, product, words } from './table.js';

const INVALID = /^E_INVALIDARG$/;
const CREATION = 'test_create_committed_resource';
const BUFFER = { dimension: 'BUFFER' };
const onWine = (reason) => ({ wine8: reason, wine10: reason });
const NO_GPU_UPLOAD = 'it may have no such heap';
const WRITE_BACK = { Type: 4, CPUPageProperty: 3, MemoryPoolPreference: 1 };

const creating = (gpu, fields) => [JSON.stringify(fields), () => gpu.create(fields)];

verdicts12('heaps and initial states', CREATION, (table, gpu) => {
  const older = onWine('it keeps to the one state of older runtimes');
  const legal = { UPLOAD: words('GENERIC_READ COMMON COPY_SOURCE'), READBACK: words('COPY_DEST COMMON') };
  for (const { heap, state } of product({
    heap: Object.keys(legal),
    state: words('GENERIC_READ COMMON COPY_SOURCE COPY_DEST'),
  })) {
    const lacking = state === legal[heap][0] ? {} : older;
    table.row(
      legal[heap].includes(state),
      ...creating(gpu, { ...BUFFER, heap, state }),
      /initial-resource-state/,
      lacking,
    );
  }
  for (const heap of Object.keys(legal)) {
    for (const dimension of words('TEXTURE1D TEXTURE2D TEXTURE3D'))
      table.rejected(...creating(gpu, { heap, dimension }), /textures-need-own-heap/);
    for (const allow of words('RENDER_TARGET UNORDERED_ACCESS'))
      table.rejected(...creating(gpu, { ...BUFFER, heap, allow }), INVALID);
  }
  for (const fields of [
    { ...BUFFER, state: 'COMMON' },
    { ...BUFFER, state: 'COPY_DEST' },
    { allow: 'RENDER_TARGET' },
  ])
    table.carriedOut(...creating(gpu, { ...fields, heap: 'GPU_UPLOAD' }), {
      ...onWine(NO_GPU_UPLOAD),
      windows: NO_GPU_UPLOAD,
    });
  for (const heap of words('DEFAULT UPLOAD READBACK GPU_UPLOAD'))
    table.rejected(...creating(gpu, { ...BUFFER, heap, allow: 'SIMULTANEOUS_ACCESS' }), /simultaneous/);
  const target = { allow: 'RENDER_TARGET', state: 'RENDER_TARGET' };
  table.carriedOut(...creating(gpu, target));
  table.rejected(...creating(gpu, { ...target, allow: '' }), /target-state-needs-flag/);
  table.rejected(...creating(gpu, { ...target, state: 'RENDER_TARGET PIXEL_SHADER_RESOURCE' }), INVALID);
  const clear = { Format: format('R8G8B8A8_UNORM'), Color: [0, 0, 0, 1] };
  table.carriedOut(...creating(gpu, { ...target, clear }));
  table.rejected(...creating(gpu, { ...BUFFER, clear }), /optimized-clear-value/);
});

verdicts12('custom heaps', 'test_create_heap', (table, gpu) => {
  for (const properties of product({ CPUPageProperty: [0, 1, 2, 3], MemoryPoolPreference: [0, 1] })) {
    const row = creating(gpu, { ...BUFFER, heap: { Type: 4, ...properties } });
    table.row(Object.values(properties).every(Boolean), ...row, /D3D12_HEAP_PROPERTIES\//);
  }
});

verdicts12('sizes, mips and flags', `${CREATION}, and the page of D3D12_RESOURCE_FLAGS`, (table, gpu) => {
  for (const MipLevels of [0, 1, 6, 10, 15])
    table.carriedOut(...creating(gpu, { Width: 32, Height: 32, MipLevels }));
  table.guarded(...creating(gpu, { MipLevels: 16 }), /D3D12_REQ_MIP_LEVELS/);
  table.guarded(...creating(gpu, { samples: 0 }), /sample count/);
  table.guarded(...creating(gpu, { format: 'NV12', Width: 7 }), /chroma/);
  table.rejected(...creating(gpu, { ...BUFFER, MipLevels: 0 }), /buffer.mip-levels/);
  table.rejected(...creating(gpu, { dimension: 'TEXTURE1D', format: 'BC1_UNORM' }), /no-compressed-line/);
  for (const other of words('RENDER_TARGET UNORDERED_ACCESS'))
    table.rejected(
      ...creating(gpu, { format: 'R32_TYPELESS', allow: `DEPTH_STENCIL ${other}` }),
      /depth-is-no-colour/,
    );
});

for (const capable of [false, true]) {
  const rows = (table, gpu) => {
    for (const [Width, Height] of [
      [32, 31],
      [31, 32],
      [30, 30],
      [2, 2],
    ]) {
      const row = creating(gpu, { format: 'BC1_UNORM', Width, Height });
      table.row(capable, ...row, /size-fits-format/, { wine8: 'it has no unaligned blocks' });
    }
  };
  verdicts12(`unaligned blocks ${capable ? 'with' : 'without'} the capability`, CREATION, rows, { capable });
}

verdicts12('footprints', 'test_get_copyable_footprints', (table, gpu) => {
  const measure = (fields, first, count) => [
    `${JSON.stringify(fields)}, ${count} from ${first}`,
    () => gpu.device.GetCopyableFootprints(describe(fields), first, count, 0),
  ];
  for (const fields of product({
    dimension: ['TEXTURE2D', 'TEXTURE3D'],
    format: words('R32G32B32A32_FLOAT R32_UINT BC1_UNORM BC7_UNORM'),
    DepthOrArraySize: [1, 2],
    MipLevels: [1, 4],
  })) {
    const count = fields.MipLevels * (fields.dimension === 'TEXTURE2D' ? fields.DepthOrArraySize : 1);
    table.carriedOut(...measure(fields, 0, count));
    table.rejected(...measure(fields, 1, count), /subresources-exist/);
  }
  table.carriedOut(...measure(BUFFER, 0, 1));
  table.rejected(...measure({ ...BUFFER, Height: 2 }, 0, 1), /buffer.height/);
  table.carriedOut(
    ...measure({ format: 'D32_FLOAT_S8X24_UINT', allow: 'DEPTH_STENCIL', MipLevels: 3 }, 0, 6),
  );
});

verdicts12('maps', 'test_map_resource, test_map_placed_resources', (table, gpu) => {
  const create = (fields) => table.hold(gpu.create(fields));
  for (const fields of [{}, BUFFER])
    table.rejected('a default heap', () => create(fields).Map(0, null), /cpu-visible-heap/);
  const texture = create({ heap: WRITE_BACK });
  table.rejected('a pointer to a texture', () => texture.Map(0, null), /no-pointer/);
  table.carriedOut(
    'a texture without a pointer',
    () => texture.Map(0, null, null),
    onWine('it maps no texture'),
  );
  for (const heap of ['UPLOAD', 'READBACK', WRITE_BACK]) {
    const buffer = create({ ...BUFFER, heap });
    for (const pointer of [undefined, undefined, null])
      table.carriedOut('a nested map', () => buffer.Map(0, null, pointer));
    table.rejected('a second subresource', () => buffer.Map(1, null), /subresource-in-range/);
    table.rejected('unmapping a second subresource', () => buffer.Unmap(1, null), /is-mapped/);
  }
});

verdicts12('copies with the CPU', 'test_read_write_subresource', (table, gpu) => {
  const texture = table.hold(gpu.create({ heap: WRITE_BACK }));
  const write = (part, bytes, pitch) => () =>
    texture.WriteToSubresource(0, part, BYTES.subarray(0, bytes), pitch, 0);
  const read = (bytes, pitch) => () => texture.ReadFromSubresource(new Uint8Array(bytes), pitch, 0, 0, null);
  table.carriedOut('writing all', write(null, 256, 32));
  table.carriedOut('writing one row into all', write(null, 32, 0));
  table.carriedOut('writing an empty box', write(box(4, 0, 0, 4, 1, 1), 4, 0));
  table.guarded('writing too deep', write(box(0, 0, 0, 1, 1, 2), 256, 32), /inside subresource/);
  table.carriedOut('reading all', read(256, 32));
  table.guarded('reading into too little', read(255, 32), /at least 256 bytes/);
  table.rejected('reading rows over each other', read(256, 16), /rows-apart/);
  const readPart = (resource, part) => () =>
    resource.ReadFromSubresource(new Uint8Array(4096), 64, 1024, 0, part);
  table.carriedOut('an empty box at the far corner', readPart(texture, box(8, 8, 1, 8, 8, 1)));
  for (const part of [box(0, 0, 2, 8, 8, 2), box(8, 0, 0, 8, 8, 2)])
    table.rejected('an empty box beyond it', readPart(texture, part), INVALID);
  const buffer = table.hold(gpu.create({ ...BUFFER, heap: 'READBACK' }));
  table.rejected('a buffer', readPart(buffer, box(0, 0, 0, 1, 1, 1)), INVALID);
  const blocks = table.hold(gpu.create({ heap: WRITE_BACK, format: 'BC1_UNORM' }));
  for (const part of [
    box(0, 0, 0, 2, 2, 1),
    box(2, 2, 0, 4, 4, 1),
    box(2, 2, 0, 6, 6, 1),
    box(0, 0, 0, 12, 8, 1),
  ])
    table.guarded(`BC1 ${JSON.stringify(part)}`, readPart(blocks, part), /on whole blocks/);
});

verdicts12('transitions', 'test_invalid_texture_resource_barriers', (table, gpu) => {
  const transition = (fields, before, after) => {
    const pResource = table.hold(gpu.create({ ...fields, state: before }));
    const [StateBefore, StateAfter] = [before, after].map((names) => flags('RESOURCE_STATE', names));
    return [
      `${before} to ${after}`,
      gpu.running('ResourceBarrier', [{ Transition: { pResource, StateBefore, StateAfter } }]),
    ];
  };
  const texture = { allow: 'UNORDERED_ACCESS' };
  table.carriedOut(...transition(texture, 'UNORDERED_ACCESS', 'COPY_SOURCE PIXEL_SHADER_RESOURCE'));
  table.rejected(...transition(texture, 'COPY_SOURCE', 'UNORDERED_ACCESS PIXEL_SHADER_RESOURCE'), INVALID);
  table.rejected(...transition({ ...BUFFER, heap: 'UPLOAD' }, 'GENERIC_READ', 'COMMON'), /heap-fixes-state/);
  table.rejected(...transition({ ...BUFFER, heap: 'READBACK' }, 'COPY_DEST', 'COMMON'), /heap-fixes-state/);
});
