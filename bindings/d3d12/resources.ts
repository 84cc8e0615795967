import * as d from 'd3d-bindgen';
import { isBuffer, mipsExist, wholeBlocks } from '../shared.js';

const DESC = 'D3D12_RESOURCE_DESC';
const CREATE = 'ID3D12Device.CreateCommittedResource';

const shape = d.property(DESC, 'shape', (desc) => {
  const isVolume = d.is(desc.Dimension, 'D3D12_RESOURCE_DIMENSION_TEXTURE3D');
  return d.shapeOf({
    dimension: d.minus(desc.Dimension, 'D3D12_RESOURCE_DIMENSION_BUFFER'),
    width: desc.Width,
    height: desc.Height,
    depth: d.choose(isVolume, desc.DepthOrArraySize, 1),
    arraySize: d.choose(isVolume, 1, desc.DepthOrArraySize),
    mipLevels: desc.MipLevels,
    format: desc.Format,
    samples: desc.SampleDesc.Count,
    quality: desc.SampleDesc.Quality,
    separatePlanes: true,
    pitchAlignment: 'D3D12_TEXTURE_DATA_PITCH_ALIGNMENT',
  });
});

const describesBuffer = (desc: d.Term<typeof DESC>): d.Operand =>
  d.is(desc.Dimension, 'D3D12_RESOURCE_DIMENSION_BUFFER');

export const resources: d.Declaration[] = [
  d.fact('ID3D12Resource', 'description', 'ID3D12Resource.GetDesc'),
  // A reserved resource has no heap.
  d.fact('ID3D12Resource', 'heap', 'ID3D12Resource.GetHeapProperties', {
    pick: 'heapProperties',
    optional: true,
  }),
  shape,
  d.term('buffer', DESC, describesBuffer),
  d.term('texture', DESC, (desc) => d.not(describesBuffer(desc))),

  d.rule(DESC, 'size-within-limits', (desc) => {
    const within = (limit: d.ConstantName, ...sizes: d.Operand[]): d.Operand =>
      d.and(...sizes.map((size) => d.between(size, 1, limit)));
    const ofVolume = within(
      'D3D12_REQ_TEXTURE3D_U_V_OR_W_DIMENSION',
      desc.Width,
      desc.Height,
      desc.DepthOrArraySize,
    );
    const ofOthers = d.and(
      within('D3D12_REQ_TEXTURE2D_U_OR_V_DIMENSION', desc.Width, desc.Height),
      within('D3D12_REQ_TEXTURE2D_ARRAY_AXIS_DIMENSION', desc.DepthOrArraySize),
    );
    return {
      when: d.not(describesBuffer(desc)),
      require: d.choose(d.is(desc.Dimension, 'D3D12_RESOURCE_DIMENSION_TEXTURE3D'), ofVolume, ofOthers),
      summary: 'a texture needs sizes from 1 to 16384, or to 2048 for a volume and for an array',
      remedy: 'Set Width, Height and DepthOrArraySize within these limits.',
      guardsMemory: true,
      cites: [
        d.cite(DESC, 'remarks', 'DepthOrArraySize', 'between 1'),
        d.cite(DESC, 'remarks', 'less than or equal to'),
      ],
    };
  }),
  d.rule(CREATE, 'textures-need-own-heap', ({ pHeapProperties, pDesc }) => ({
    when: d.is(pHeapProperties.Type, 'D3D12_HEAP_TYPE_UPLOAD', 'D3D12_HEAP_TYPE_READBACK'),
    require: describesBuffer(pDesc),
    remedy: 'Put the texture on a default heap, and copy through a buffer with upload() or readback().',
    cites: d.cite('D3D12_HEAP_TYPE', 'remarks', 'textures', 'UPLOAD'),
  })),
  d.rule(CREATE, 'size-fits-format', ({ pDesc }) =>
    wholeBlocks(pDesc.shape, d.cite(DESC, 'remarks', 'compressed formats')),
  ),
  d.guard(CREATE, 'mips-exist', ({ pDesc }) => mipsExist(pDesc.shape)),
  d.guard(CREATE, 'is-something', ({ pDesc }) => ({
    require: d.and(
      d.not(d.is(pDesc.Dimension, 'D3D12_RESOURCE_DIMENSION_UNKNOWN')),
      d.lessThan(0, pDesc.Width),
      d.is(pDesc.SampleDesc.Count, 1, 2, 4, 8, 16, 32),
      d.or(isBuffer(pDesc.shape), d.not(d.is(pDesc.Format, 'DXGI_FORMAT_UNKNOWN'))),
    ),
    summary:
      'a resource needs a dimension, a width, a sample count that is a power of two, and for a texture a format',
    remedy: 'Fill in pDesc.',
  })),
];
