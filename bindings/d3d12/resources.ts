import * as d from 'd3d-bindgen';
import { isBuffer } from '../shared.js';
import { features, unlessDenied } from './features.js';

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

const CREATION = "vkd3d-proton's test_create_committed_resource";

type Creation = d.Arguments<typeof CREATE>;

const NEWER_STATES = `Newer runtimes also take COMMON, and a part of the state (${CREATION}). Older ones return an error.`;

const initialStates: d.Declaration[] = [
  ...(
    [`${CREATE}/upload.initial-resource-state.*`, 'D3D12_HEAP_TYPE/generic-read.upload.*'] as const
  ).flatMap((id) => [
    d.narrow(
      id,
      (_resource, _self, { InitialResourceState }: Creation) =>
        d.hasOnly(InitialResourceState, 'D3D12_RESOURCE_STATE_GENERIC_READ'),
      NEWER_STATES,
    ),
    d.remedy(id, 'Pass D3D12_RESOURCE_STATE_GENERIC_READ, which every runtime takes.'),
  ]),
  ...(
    [`${CREATE}/readback.initial-resource-state.*`, 'D3D12_HEAP_TYPE/copy-dest.readback.*'] as const
  ).flatMap((id) => [
    d.narrow(
      id,
      (_resource, _self, { InitialResourceState }: Creation) =>
        d.is(InitialResourceState, 'D3D12_RESOURCE_STATE_COMMON', 'D3D12_RESOURCE_STATE_RESOLVE_DEST'),
      `Newer runtimes also take COMMON (${CREATION}), and RESOLVE_DEST is left to the driver.`,
    ),
    d.remedy(id, 'Pass D3D12_RESOURCE_STATE_COPY_DEST, which every runtime takes.'),
  ]),
  d.rule(CREATE, 'target-state-needs-flag', ({ pDesc, InitialResourceState }) => ({
    when: d.and(
      d.has(InitialResourceState, 'D3D12_RESOURCE_STATE_RENDER_TARGET'),
      d.not(describesBuffer(pDesc)),
    ),
    require: d.has(pDesc.Flags, 'D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET'),
    remedy: 'Set the flag, or start in D3D12_RESOURCE_STATE_COMMON.',
    evidence: CREATION,
  })),
];

const flags: d.Declaration[] = [
  d.rule(DESC, 'buffers-are-simultaneous', (desc) => ({
    when: describesBuffer(desc),
    require: d.not(d.has(desc.Flags, 'D3D12_RESOURCE_FLAG_ALLOW_SIMULTANEOUS_ACCESS')),
    remedy: 'Leave the flag out: every buffer allows it.',
    evidence: CREATION,
  })),
  d.rule(DESC, 'depth-is-no-colour-output', ({ Flags }) => ({
    when: d.has(Flags, 'D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL'),
    require: d.not(
      d.has(Flags, 'D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET', 'D3D12_RESOURCE_FLAG_ALLOW_UNORDERED_ACCESS'),
    ),
    summary: 'a depth-stencil texture cannot be any other output',
    remedy: 'Create a second texture for the colours.',
    evidence: "Microsoft's page of D3D12_RESOURCE_FLAGS",
  })),
  d.rule(DESC, 'no-compressed-line', ({ Dimension, Format }) => ({
    when: d.is(Dimension, 'D3D12_RESOURCE_DIMENSION_TEXTURE1D'),
    require: d.not(d.isCompressedFormat(Format)),
    summary: 'a 1D texture cannot have a block-compressed format',
    remedy: 'Use a 2D texture that is 4 texels high.',
    evidence: CREATION,
  })),
];

export const resources: d.Declaration[] = [
  ...features,
  ...initialStates,
  ...flags,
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
  d.rule(CREATE, 'size-fits-format', ({ self: { options8 }, pDesc }) => ({
    require: d.or(
      d.sizeFitsFormat(pDesc.shape),
      d.and(
        d.isCompressedFormat(pDesc.Format),
        unlessDenied(options8, options8.UnalignedBlockTexturesSupported),
      ),
    ),
    summary: 'the call needs a width and height that are multiples of the block size of the format',
    remedy:
      'Round the size up: video formats such as NV12 need multiples of 2, and block-compressed ones of 4 unless the device reports UnalignedBlockTexturesSupported.',
    cites: d.cite(DESC, 'remarks', 'compressed formats'),
  })),
  d.guard(CREATE, 'whole-chroma', ({ pDesc }) => ({
    require: d.or(d.sizeFitsFormat(pDesc.shape), d.isCompressedFormat(pDesc.Format)),
    summary: 'a subsampled format needs a width and height that leave no part of a chroma sample over',
    remedy: 'Round the size up: video formats such as NV12 need multiples of 2.',
  })),
  d.guard(CREATE, 'mips-exist', ({ pDesc }) => ({
    require: d.atMost(pDesc.MipLevels, 'D3D12_REQ_MIP_LEVELS'),
    remedy: 'Pass 0 for the full chain.',
  })),
  d.exception(CREATE, {
    call: 'More than 15 mip levels',
    is: 'refused',
    because:
      'Windows takes more levels than the size has, but no size has that many, and a driver may have no room for them.',
  }),
  d.rule('ID3D12Device.GetCopyableFootprints', 'subresources-exist', (args) => ({
    when: d.or(describesBuffer(args.pResourceDesc), d.isKnownFormat(args.pResourceDesc.Format)),
    require: d.atMost(
      d.plus(args.FirstSubresource, args.NumSubresources),
      args.pResourceDesc.shape.subresources,
    ),
    remedy: 'Count subresources as mip + slice × MipLevels, for each plane in turn.',
    evidence: "vkd3d-proton's test_get_copyable_footprints",
  })),
  d.guard(CREATE, 'is-something', ({ pDesc }) => ({
    require: d.and(
      d.not(d.is(pDesc.Dimension, 'D3D12_RESOURCE_DIMENSION_UNKNOWN')),
      d.lessThan(0, pDesc.Width),
      d.is(pDesc.SampleDesc.Count, 1, 2, 4, 8, 16, 32),
      d.or(isBuffer(pDesc.shape), d.not(d.is(pDesc.Format, 'DXGI_FORMAT_UNKNOWN'))),
    ),
    summary:
      'a resource needs a dimension, a width, a sample count that is a power of two, and for a texture a format',
  })),
];
