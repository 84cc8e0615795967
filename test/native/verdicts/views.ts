// The views that Direct3D 10 makes for shaders and Direct3D 11 for drawing, and what Direct3D 10 binds.

import * as d3d10 from 'd3d-bindgen/d3d10';
import * as d3d11 from 'd3d-bindgen/d3d11';
import { device10, device11, format } from './devices.js';
import { product, verdicts, words } from './table.js';

const REST = 2 ** 32 - 1;
const RGBA = format('R8G8B8A8_UNORM');

/** Whether a run, which may ask for the rest, is not empty and lies within a count. */
const within = (first, count, total) =>
  first < total && (count === REST || (count > 0 && first + count <= total));

const APIS = {
  'shader resource': {
    gpu: device10,
    bind: 'SHADER_RESOURCE',
    method: 'CreateShaderResourceView',
    dimension: (member) => d3d10[`D3D10_SRV_DIMENSION_${member.toUpperCase()}`],
    mips: product({ MostDetailedMip: [0, 1, 2], MipLevels: [0, 1, 2, 3, REST] }),
    firstMip: { MipLevels: 1 },
  },
  'render target': {
    gpu: device11,
    bind: 'RENDER_TARGET',
    method: 'CreateRenderTargetView',
    dimension: (member) => d3d11[`D3D11_RTV_DIMENSION_${member.toUpperCase()}`],
    mips: product({ MipSlice: [0, 1, 2] }),
    firstMip: {},
  },
};

for (const [name, { gpu, bind, method, dimension, mips, firstMip }] of Object.entries(APIS)) {
  const evidence =
    bind === 'RENDER_TARGET' ? 'test_create_rendertarget_view' : 'test_create_shader_resource_view';
  verdicts(`${name} views`, evidence, (table) => {
    const create = (kind, fields) => table.hold(gpu().create(kind, { bind, ...fields }));
    const row = (isLegal, resource, member, fields, Format = RGBA, by = /inside-resource/) => {
      const desc = member && { Format, ViewDimension: dimension(member), [member]: fields };
      table.row(isLegal, JSON.stringify(desc), () => gpu().device[method](resource, desc), by);
    };
    const array = create('Texture2D', { MipLevels: 2, ArraySize: 4 });
    const volume = create('Texture3D', { MipLevels: 2 });
    const slices = product({ FirstArraySlice: [0, 3, 4], ArraySize: [0, 1, 4, 5, REST] });
    for (const mip of mips) {
      const exists = within(mip.MipSlice ?? mip.MostDetailedMip, mip.MipLevels ?? 1, 2);
      row(exists, array, 'Texture2D', mip);
      for (const slice of slices)
        row(exists && within(slice.FirstArraySlice, slice.ArraySize, 4), array, 'Texture2DArray', {
          ...mip,
          ...slice,
        });
      if (bind === 'SHADER_RESOURCE') row(exists, volume, 'Texture3D', mip);
      else
        for (const depth of product({ FirstWSlice: [0, 1, 4], WSize: [0, 1, 4, REST] }))
          row(exists && within(depth.FirstWSlice, depth.WSize, 4 >> mip.MipSlice), volume, 'Texture3D', {
            ...mip,
            ...depth,
          });
    }
    for (const resource of [array, volume]) {
      row(true, resource, null);
      row(false, resource, 'Texture1D', firstMip);
      row(false, resource, 'Texture1DArray', { ...firstMip, ArraySize: 1 });
    }
    row(false, volume, 'Texture2D', firstMip);
    row(true, array, 'Texture2DMS', {});
    for (const { own, seen } of product({
      own: ['UNORM', 'TYPELESS'],
      seen: words('R8G8B8A8_UNORM R8G8B8A8_TYPELESS UNKNOWN'),
    })) {
      const isTyped = seen === 'UNKNOWN' ? own === 'UNORM' : seen.endsWith('UNORM');
      row(
        isTyped,
        create('Texture2D', { format: `R8G8B8A8_${own}` }),
        'Texture2D',
        firstMip,
        format(seen),
        /typed-format/,
      );
    }
    const buffer = create('Buffer', {});
    for (const { first, count } of product({ first: [0, 4, 16], count: [0, 12, 16] })) {
      const isInside = count > 0 && first + count <= 16;
      row(isInside, buffer, 'Buffer', { FirstElement: first, NumElements: count });
      row(isInside, buffer, 'Buffer', { ElementOffset: first, ElementWidth: count });
    }
    const unbound = create('Texture2D', { bind: '' });
    table.rejected(
      'no bind flag',
      () => gpu().device[method](unbound, null),
      /render-target|to have D3D1\d_BIND_|^E_INVALIDARG$/,
    );
  });
}

verdicts(
  'what Direct3D 10 binds to its slots',
  'test_clear_state, and the page of D3D10_BIND_FLAG',
  (table) => {
    const { device } = device10();
    const [vertices, indices, constants] = words('VERTEX_BUFFER INDEX_BUFFER CONSTANT_BUFFER').map((bind) =>
      table.hold(device10().create('Buffer', { bind })),
    );
    const setVertices = (start, buffers) =>
      device.IASetVertexBuffers(
        start,
        buffers,
        buffers.map(() => 16),
        buffers.map(() => 0),
      );
    const setters = [
      ['vertices', setVertices, vertices, 16],
      ...words('VS GS PS').flatMap((stage) => [
        [`${stage} constants`, (...args) => device[`${stage}SetConstantBuffers`](...args), constants, 14],
        [`${stage} views`, (...args) => device[`${stage}SetShaderResources`](...args), null, 128],
      ]),
    ];
    for (const [name, set, input, slots] of setters) {
      table.carriedOut(`${name} in every slot`, () => set(0, Array(slots).fill(input)));
      table.guarded(`${name} past the last slot`, () => set(slots - 1, [input, input]), /StartSlot/);
      if (input) table.rejected(`${name} from indices`, () => set(0, [null, indices]), /bound-as-created/);
    }
    const setIndices = (buffer, name) => () => device.IASetIndexBuffer(buffer, format(name), 0);
    for (const name of words('R16_UINT R32_UINT R8_UINT R32_FLOAT UNKNOWN'))
      table.row(/(16|32)_UINT/.test(name), `indices of ${name}`, setIndices(indices, name), /index-format/);
    table.rejected('indices from vertices', setIndices(vertices, 'R16_UINT'), /bound-as-created/);
    table.carriedOut('no indices', setIndices(null, 'UNKNOWN'));
    device.ClearState();
  },
);
