import * as d from 'd3d-bindgen';
import { bufferPartExists, partExists, viewInside, viewTyped } from '../view-rules.js';

const EVIDENCE = "Wine's test_create_shader_resource_view";

// What can be bound to the pipeline, and where. Direct3D reports no error for the rest, and binds nothing.

const STAGES = ['VS', 'GS', 'PS'] as const;

function slotsExist(start: d.Operand, count: d.Operand, slots: d.Operand): d.RuleBody {
  return {
    require: d.atMost(d.plus(start, count), slots),
    remedy: 'Start at a lower slot, or bind fewer.',
    guardsMemory: true,
    evidence: "the slot counts of d3d10.h, which Wine's test_clear_state fills",
  };
}

const hasBinding = (buffer: d.Term<'ID3D10Buffer'>, flag: d.ConstantName): d.Operand =>
  d.has(buffer.description.BindFlags, flag);

function createdFor(flag: d.ConstantName, require: d.Operand): d.RuleBody {
  return {
    require,
    summary: `the call needs buffers that were created with ${flag}`,
    remedy: 'Add the flag to BindFlags when creating the buffer.',
    cites: d.cite('D3D10_BIND_FLAG', flag),
  };
}

function eachCreatedFor(buffers: d.Term<'ID3D10Buffer[]'>, flag: d.ConstantName): d.RuleBody {
  return createdFor(
    flag,
    d.every(buffers, (buffer) => hasBinding(buffer, flag)),
  );
}

const view = d.rule(
  'ID3D10Device.CreateShaderResourceView',
  'inside-resource',
  ({ pResource: { shape }, pDesc }) => {
    const { Format, Buffer, Texture1DArray, Texture2DArray, Texture2DMSArray } = pDesc;
    const ofMips = (
      { MostDetailedMip, MipLevels }: Record<'MostDetailedMip' | 'MipLevels', d.Operand>,
      slices = {},
    ): d.Operand => partExists(shape, { mip: MostDetailedMip, mips: MipLevels, ...slices });
    const slicesOf = ({
      FirstArraySlice,
      ArraySize,
    }: Record<'FirstArraySlice' | 'ArraySize', d.Operand>): object => ({
      slice: FirstArraySlice,
      slices: ArraySize,
    });
    return viewInside(
      shape,
      pDesc,
      [
        ['D3D10_SRV_DIMENSION_BUFFER', 0, bufferPartExists(shape, Format, Buffer)],
        ['D3D10_SRV_DIMENSION_TEXTURE1D', 1, ofMips(pDesc.Texture1D)],
        ['D3D10_SRV_DIMENSION_TEXTURE1DARRAY', 1, ofMips(Texture1DArray, slicesOf(Texture1DArray))],
        ['D3D10_SRV_DIMENSION_TEXTURE2D', 2, ofMips(pDesc.Texture2D)],
        ['D3D10_SRV_DIMENSION_TEXTURE2DARRAY', 2, ofMips(Texture2DArray, slicesOf(Texture2DArray))],
        ['D3D10_SRV_DIMENSION_TEXTURE2DMS', 2, true],
        ['D3D10_SRV_DIMENSION_TEXTURE2DMSARRAY', 2, partExists(shape, slicesOf(Texture2DMSArray))],
        ['D3D10_SRV_DIMENSION_TEXTURE3D', 3, ofMips(pDesc.Texture3D)],
        ['D3D10_SRV_DIMENSION_TEXTURECUBE', 2, ofMips(pDesc.TextureCube, { slices: 6 })],
      ],
      EVIDENCE,
    );
  },
);

export const inputs: d.Declaration[] = [
  view,
  // A staging texture has no image on DXVK, which follows the null pointer.
  d.guard('ID3D10Device.CreateShaderResourceView', 'bound-as-created', ({ pResource }) => ({
    require: d.has(pResource.description.BindFlags, 'D3D10_BIND_SHADER_RESOURCE'),
    remedy: 'Add the flag to BindFlags when creating the resource.',
  })),
  d.rule('ID3D10Device.CreateShaderResourceView', 'typed-format', ({ pResource, pDesc }) =>
    viewTyped(pResource.shape, pDesc, EVIDENCE),
  ),
  ...STAGES.flatMap((stage) => [
    d.rule(`ID3D10Device.${stage}SetConstantBuffers`, 'slots-exist', ({ StartSlot, NumBuffers }) =>
      slotsExist(StartSlot, NumBuffers, 'D3D10_COMMONSHADER_CONSTANT_BUFFER_API_SLOT_COUNT'),
    ),
    d.rule(`ID3D10Device.${stage}SetConstantBuffers`, 'bound-as-created', ({ ppConstantBuffers }) =>
      eachCreatedFor(ppConstantBuffers, 'D3D10_BIND_CONSTANT_BUFFER'),
    ),
    d.rule(`ID3D10Device.${stage}SetShaderResources`, 'slots-exist', ({ StartSlot, NumViews }) =>
      slotsExist(StartSlot, NumViews, 'D3D10_COMMONSHADER_INPUT_RESOURCE_SLOT_COUNT'),
    ),
  ]),
  d.rule('ID3D10Device.IASetVertexBuffers', 'slots-exist', ({ self, StartSlot, NumBuffers }) => {
    const isOldest = d.lessThan(self.featureLevel, 'D3D_FEATURE_LEVEL_10_1');
    const slots = d.choose(
      isOldest,
      'D3D10_IA_VERTEX_INPUT_RESOURCE_SLOT_COUNT',
      'D3D10_1_IA_VERTEX_INPUT_RESOURCE_SLOT_COUNT',
    );
    return {
      ...slotsExist(StartSlot, NumBuffers, slots),
      summary: 'the call needs StartSlot + NumBuffers to be at most 16, or 32 from feature level 10.1',
    };
  }),
  d.rule('ID3D10Device.IASetVertexBuffers', 'bound-as-created', ({ ppVertexBuffers }) =>
    eachCreatedFor(ppVertexBuffers, 'D3D10_BIND_VERTEX_BUFFER'),
  ),
  d.rule('ID3D10Device.IASetIndexBuffer', 'bound-as-created', ({ pIndexBuffer }) =>
    createdFor(
      'D3D10_BIND_INDEX_BUFFER',
      d.or(d.isNull(pIndexBuffer), hasBinding(pIndexBuffer, 'D3D10_BIND_INDEX_BUFFER')),
    ),
  ),
  d.rule('ID3D10Device.IASetIndexBuffer', 'index-format', ({ pIndexBuffer, Format }) => ({
    when: d.not(d.isNull(pIndexBuffer)),
    require: d.is(Format, 'DXGI_FORMAT_R16_UINT', 'DXGI_FORMAT_R32_UINT'),
    remedy: 'Store the indices as unsigned integers of 16 or 32 bits.',
    evidence: "Wine's test_format_support, where only these two are formats of an index buffer",
  })),
];
