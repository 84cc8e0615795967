// The views, slots and indirect arguments of Direct3D 11, and the descriptors of Direct3D 12.

import * as d from 'd3d-bindgen/d3d11';
import * as d3d12 from 'd3d-bindgen/d3d12';
import { EMPTY_SHADERS } from '../../../bindings/sample-shaders.js';
import { device11, format } from './devices.js';
import { verdicts12 } from './gpu-d3d12.js';
import { product, verdicts, words } from './table.js';

const REST = 2 ** 32 - 1;
const STAGES = words('VS HS DS GS PS CS');

/** A row for a view of Direct3D 11, whose kind is SRV, UAV or DSV. */
function viewRows(table, kind, name = 'R8G8B8A8_UNORM') {
  const method = {
    SRV: 'CreateShaderResourceView',
    UAV: 'CreateUnorderedAccessView',
    DSV: 'CreateDepthStencilView',
  }[kind];
  return (isLegal, resource, member, fields, seen = name, by = /inside-resource/) => {
    const desc = {
      Format: format(seen),
      ViewDimension: d[`D3D11_${kind}_DIMENSION_${member.toUpperCase()}`],
      [member]: fields,
    };
    table.row(isLegal, JSON.stringify(desc), () => device11().device[method](resource, desc), by);
  };
}

verdicts('shader resource views of Direct3D 11', 'test_create_shader_resource_view', (table) => {
  const create = (kind, fields) =>
    table.hold(device11().create(kind, { bind: 'SHADER_RESOURCE', ...fields }));
  const row = viewRows(table, 'SRV');
  const [cubes, volume] = [
    create('Texture2D', { ArraySize: 12, MipLevels: 2, misc: 'TEXTURECUBE' }),
    create('Texture3D'),
  ];
  for (const [MostDetailedMip, MipLevels, exists] of [
    [0, 2, true],
    [1, REST, true],
    [0, 0, false],
    [0, 3, false],
    [2, 1, false],
  ]) {
    const mips = { MostDetailedMip, MipLevels };
    for (const member of words('Texture2D TextureCube')) row(exists, cubes, member, mips);
    for (const [First2DArrayFace, NumCubes, fits] of [
      [0, 2, true],
      [6, REST, true],
      [0, 0, false],
      [7, 1, false],
      [7, REST, false],
      [0, 3, false],
    ])
      row(exists && fits, cubes, 'TextureCubeArray', { ...mips, First2DArrayFace, NumCubes });
  }
  for (const member of words('Texture1D Texture2D TextureCube')) row(false, volume, member, { MipLevels: 1 });
  row(false, cubes, 'Texture3D', { MipLevels: 1 });
  row(
    false,
    create('Texture2D', { format: 'R8G8B8A8_TYPELESS' }),
    'Texture2D',
    { MipLevels: 1 },
    'UNKNOWN',
    /typed-format/,
  );
  const depth = create('Texture2D', { format: 'R24G8_TYPELESS', bind: 'SHADER_RESOURCE DEPTH_STENCIL' });
  row(true, depth, 'Texture2D', { MipLevels: 1 }, 'R24_UNORM_X8_TYPELESS');
});

verdicts('views of buffers', 'test_buffer_srv and test_create_unordered_access_view', (table) => {
  const create = (fields) =>
    table.hold(device11().create('Buffer', { bind: 'SHADER_RESOURCE UNORDERED_ACCESS', ...fields }));
  const kinds = [
    [create({}), 'R32G32_FLOAT', 8, 0],
    [create({ misc: 'BUFFER_STRUCTURED', StructureByteStride: 16 }), 'UNKNOWN', 4, 0],
    [create({ misc: 'BUFFER_ALLOW_RAW_VIEWS' }), 'R32_TYPELESS', 16, 1],
  ];
  for (const [buffer, name, length, Flags] of kinds) {
    for (const fields of product({
      FirstElement: [0, length / 2, length],
      NumElements: [0, length / 2, length, length + 1],
    })) {
      const isInside = fields.NumElements > 0 && fields.FirstElement + fields.NumElements <= length;
      viewRows(table, 'SRV', name)(isInside, buffer, 'BufferEx', { ...fields, Flags });
      viewRows(table, 'UAV', name)(isInside, buffer, 'Buffer', { ...fields, Flags });
    }
  }
});

verdicts(
  'views that write textures',
  'test_create_unordered_access_view and test_create_depthstencil_view',
  (table) => {
    for (const [kind, bind, name] of [
      ['UAV', 'UNORDERED_ACCESS', 'R8G8B8A8_UNORM'],
      ['DSV', 'DEPTH_STENCIL', 'D24_UNORM_S8_UINT'],
    ]) {
      const row = viewRows(table, kind, name);
      const array = table.hold(
        device11().create('Texture2D', { bind, format: name, MipLevels: 2, ArraySize: 4 }),
      );
      for (const MipSlice of [0, 1, 2]) {
        row(MipSlice < 2, array, 'Texture2D', { MipSlice });
        for (const [FirstArraySlice, ArraySize, fits] of [
          [0, 4, true],
          [3, REST, true],
          [0, 0, false],
          [1, 4, false],
          [4, REST, false],
        ])
          row(MipSlice < 2 && fits, array, 'Texture2DArray', { MipSlice, FirstArraySlice, ArraySize });
      }
      row(false, array, 'Texture1D', {});
    }
    const image = table.hold(device11().create('Texture2D', { bind: 'UNORDERED_ACCESS' }));
    const typeless = {
      Format: format('R8G8B8A8_TYPELESS'),
      ViewDimension: d.D3D11_UAV_DIMENSION_TEXTURE2D,
      Texture2D: {},
    };
    table.guarded(
      'a typeless view',
      () => device11().device.CreateUnorderedAccessView(image, typeless),
      /typed format/,
    );
    const volume = table.hold(device11().create('Texture3D', { bind: 'UNORDERED_ACCESS', MipLevels: 2 }));
    for (const [MipSlice, FirstWSlice, WSize, fits] of [
      [0, 0, 4, true],
      [1, 1, REST, true],
      [1, 0, 3, false],
      [0, 4, REST, false],
    ])
      viewRows(table, 'UAV')(fits, volume, 'Texture3D', { MipSlice, FirstWSlice, WSize });
  },
);

verdicts('the slots of Direct3D 11', 'test_clear_state, test_multiple_viewports', (table) => {
  const { context } = device11();
  const nulls = (count) => Array(count).fill(null);
  const banks = [
    ...STAGES.flatMap((stage) => [
      [stage, 'ConstantBuffers', 14],
      [stage, 'ShaderResources', 128],
      [stage, 'Samplers', 16],
    ]),
    ['CS', 'UnorderedAccessViews', 8],
  ];
  for (const [stage, what, slots] of banks) {
    table.carriedOut(`null in all ${stage} ${what}`, () =>
      context[`${stage}Set${what}`](0, nulls(slots), null),
    );
    table.carriedOut(`all ${stage} ${what}`, () => context[`${stage}Get${what}`](0, slots));
    table.guarded(
      `${stage} ${what} past the last`,
      () => context[`${stage}Set${what}`](slots - 1, nulls(2), null),
      /slot/i,
    );
    table.guarded(
      `${stage} ${what} got past the last`,
      () => context[`${stage}Get${what}`](REST, 2),
      /slot/i,
    );
  }
  const lists = [
    ['OMSetRenderTargets', 8, null, /NumViews/],
    ['SOSetTargets', 4, null, /NumBuffers/],
    ['RSSetViewports', 16, {}, /NumViewports/],
    ['RSSetScissorRects', 16, {}, /NumRects/],
  ];
  for (const [name, most, element, by] of lists) {
    for (const list of [null, [], Array(most).fill(element)])
      table.carriedOut(`${name} of ${list?.length}`, () => context[name](list, null));
    table.guarded(`${name} of too many`, () => context[name](Array(most + 1).fill(element), null), by);
  }
  for (const name of [...STAGES.map((stage) => `${stage}SetShader`), ...words('IASetInputLayout RSSetState')])
    table.carriedOut(`${name} of null`, () => context[name](null, null));
  table.carriedOut('no indices', () => context.IASetIndexBuffer(null, 0, 0));
  table.carriedOut('no blending', () => context.OMSetBlendState(null, null, REST));
  table.carriedOut('no depth state', () => context.OMSetDepthStencilState(null, 0));
  table.carriedOut('no predicate', () => context.SetPredication(null, false));
  table.carriedOut('no outputs', () =>
    context.OMSetRenderTargetsAndUnorderedAccessViews(null, null, 0, nulls(8), null),
  );
  context.ClearState();
});

verdicts('parts of constant buffers', 'test_constant_buffer_offset', (table) => {
  const context = table.hold(device11().context.QueryInterface(d.ID3D11DeviceContext1));
  const buffer = table.hold(device11().create('Buffer', { bind: 'CONSTANT_BUFFER', ByteWidth: 512 }));
  const set = (first, count) => () => context.PSSetConstantBuffers1(1, [buffer], first, count);
  for (const { first, count } of product({ first: [0, 1, 16], count: [16, 17, 4096] }))
    table.row(first !== 1 && count !== 17, `${count} from ${first}`, set([first], [count]), /aligned-parts/);
  table.carriedOut('whole', set(null, null));
  table.guarded('only offsets', set([0], null), /or neither/);
  table.guarded('only counts', set(null, [16]), /or neither/);
  const update = () =>
    context.UpdateSubresource1(
      buffer,
      0,
      { left: 16, right: 32, bottom: 1, back: 1 },
      new Uint8Array(16),
      0,
      0,
      0,
    );
  table.carriedOut('an update of a part', update);
  context.ClearState();
});

verdicts('indirect arguments', 'test_dispatch_indirect, and the pages', (table) => {
  const { context, device } = device11();
  const args = table.hold(
    device11().create('Buffer', { misc: 'DRAWINDIRECT_ARGS', data: { pSysMem: new Uint8Array(64) } }),
  );
  const plain = table.hold(device11().create('Buffer', { bind: 'VERTEX_BUFFER' }));
  context.VSSetShader(
    table.hold(device.CreateVertexShader(Uint8Array.from(EMPTY_SHADERS.Vertex), null)),
    null,
  );
  context.CSSetShader(
    table.hold(device.CreateComputeShader(Uint8Array.from(EMPTY_SHADERS.Compute), null)),
    null,
  );
  for (const [name, bytes] of [
    ['DispatchIndirect', 12],
    ['DrawInstancedIndirect', 16],
    ['DrawIndexedInstancedIndirect', 20],
  ]) {
    table.carriedOut(`${name} at the end`, () => context[name](args, 64 - bytes));
    for (const offset of [2, 68 - bytes, REST - 3])
      table.guarded(`${name} at ${offset}`, () => context[name](args, offset), /bytes of the buffer/);
    table.rejected(`${name} without the flag`, () => context[name](plain, 0), /drawindirect|indirect-args/);
  }
  context.ClearState();
});

verdicts12(
  'descriptors',
  "vkd3d-proton's test_create_descriptor_heap and test_descriptor_tables, and the pages",
  (table, gpu) => {
    const { device } = gpu;
    const createHeap = (Type, Flags) => () =>
      device.CreateDescriptorHeap({ Type, NumDescriptors: 16, Flags }, d3d12.ID3D12DescriptorHeap);
    for (const { Type, Flags } of product({ Type: [0, 1, 2, 3], Flags: [0, 1] }))
      table.row(
        Type < 2 || Flags === 0,
        `a heap of type ${Type} with flags ${Flags}`,
        createHeap(Type, Flags),
        /^E_INVALIDARG$/,
      );
    const handle = table.hold(createHeap(0, 1)()).GetCPUDescriptorHandleForHeapStart();
    const small = table.hold(gpu.create({ heap: 'UPLOAD', dimension: 'BUFFER', Width: 16 }));
    const constants = (SizeInBytes) => () =>
      device.CreateConstantBufferView({ BufferLocation: small.GetGPUVirtualAddress(), SizeInBytes }, handle);
    table.carriedOut('constants that are rounded up beyond their buffer', constants(256));
    table.guarded('constants that are not rounded up', constants(16), /multiple of/);
    const [texture, buffer] = [{}, { dimension: 'BUFFER' }].map((fields) =>
      table.hold(gpu.create({ ...fields, allow: 'UNORDERED_ACCESS' })),
    );
    const write = (resource, desc) => () => device.CreateUnorderedAccessView(resource, null, desc, handle);
    const structures = (NumElements) => ({
      ViewDimension: 1,
      Buffer: { FirstElement: 256, NumElements, StructureByteStride: 16 },
    });
    const level = (MipSlice) => ({
      Format: format('R8G8B8A8_UNORM'),
      ViewDimension: 4,
      Texture2D: { MipSlice },
    });
    for (const [resource, desc] of [
      [texture, null],
      [texture, level(0)],
      [null, level(0)],
      [buffer, structures(256)],
    ])
      table.carriedOut(JSON.stringify(desc), write(resource, desc));
    for (const [resource, desc] of [
      [texture, level(1)],
      [buffer, level(0)],
      [texture, structures(1)],
      [buffer, structures(257)],
    ])
      table.guarded(JSON.stringify(desc), write(resource, desc), /none beyond/);
    for (const resource of [buffer, null])
      table.guarded('no description', write(resource, null), /without a description/);
    table.guarded('no unordered access', write(table.hold(gpu.create({})), null), /ALLOW_UNORDERED_ACCESS/);
  },
);
