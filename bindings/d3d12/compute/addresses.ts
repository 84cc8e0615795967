import * as d from 'd3d-bindgen';

// Descriptor handles and GPU addresses: where they come from, and what each call needs of them. That is said for all
// of d3d12.h, so that a method which a user adds is checked like ours.

const HEAP_TYPES = ['CBV_SRV_UAV', 'SAMPLER', 'RTV', 'DSV'] as const;
const [VIEWS, SAMPLERS, TARGETS, DEPTH_TARGETS] = HEAP_TYPES.map(
  (type) => `D3D12_DESCRIPTOR_HEAP_TYPE_${type}` as const,
);
const LIST = 'ID3D12GraphicsCommandList';

function exposesDescriptors({
  description: { Type, NumDescriptors },
  device,
}: d.Term<'ID3D12DescriptorHeap'>): d.Effect {
  const stride = HEAP_TYPES.reduceRight<d.Operand>(
    (otherwise, type) =>
      d.choose(d.is(Type, `D3D12_DESCRIPTOR_HEAP_TYPE_${type}`), device[`${type}_STRIDE`], otherwise),
    1,
  );
  // A swap chain can be resized only once nothing holds its buffers, and their render-target views stay behind.
  const weakly = d.is(Type, 'D3D12_DESCRIPTOR_HEAP_TYPE_RTV', 'D3D12_DESCRIPTOR_HEAP_TYPE_DSV');
  return d.exposes(NumDescriptors, { stride, kind: Type, weakly });
}

const sources: d.Declaration[] = [
  ...(['D3D12_CPU_DESCRIPTOR_HANDLE', 'D3D12_GPU_DESCRIPTOR_HANDLE'] as const).map((type) =>
    d.addressType(type, {
      into: type.includes('GPU') ? 'shader-visible descriptor heap' : 'descriptor heap',
      elements: 'descriptors',
      kinds: 'D3D12_DESCRIPTOR_HEAP_TYPE',
    }),
  ),
  d.addressType('D3D12_GPU_VIRTUAL_ADDRESS', { into: 'buffer', elements: 'bytes', takesZero: true }),
  d.hazard('D3D12_PIPELINE_STATE_STREAM_DESC', 'its bytes hold addresses that the driver follows'),
  d.fact('ID3D12DescriptorHeap', 'description', 'ID3D12DescriptorHeap.GetDesc'),
  ...HEAP_TYPES.map((type) =>
    d.fact('ID3D12Device', `${type}_STRIDE`, 'ID3D12Device.GetDescriptorHandleIncrementSize', {
      args: [`D3D12_DESCRIPTOR_HEAP_TYPE_${type}`],
    }),
  ),
  d.effects('ID3D12DescriptorHeap.GetCPUDescriptorHandleForHeapStart', ({ self }) => [
    exposesDescriptors(self),
  ]),
  d.effects('ID3D12DescriptorHeap.GetGPUDescriptorHandleForHeapStart', ({ self }) => [
    d.onlyIf(
      d.has(self.description.Flags, 'D3D12_DESCRIPTOR_HEAP_FLAG_SHADER_VISIBLE'),
      exposesDescriptors(self),
    ),
  ]),
  d.effects('ID3D12Resource.GetGPUVirtualAddress', ({ self: { shape } }) => [
    d.onlyIf(d.is(shape.dimension, 0), d.exposes(shape.width)),
  ]),
];

const WRITERS = [
  ['ID3D12Device.CreateConstantBufferView', VIEWS],
  ['ID3D12Device.CreateShaderResourceView', VIEWS],
  ['ID3D12Device.CreateUnorderedAccessView', VIEWS],
  ['ID3D12Device8.CreateSamplerFeedbackUnorderedAccessView', VIEWS],
  ['ID3D12Device.CreateSampler', SAMPLERS],
  ['ID3D12Device.CreateRenderTargetView', TARGETS],
  ['ID3D12Device.CreateDepthStencilView', DEPTH_TARGETS],
] as const;

const descriptors: d.Declaration[] = [
  ...WRITERS.map(([method, kind]) => d.pointsTo(method, () => ({ DestDescriptor: { use: 'fills', kind } }))),
  d.pointsTo<'NumDescriptors' | 'DescriptorHeapsType'>('ID3D12Device.CopyDescriptorsSimple', (args) => ({
    DestDescriptorRangeStart: { use: 'fills', length: args.NumDescriptors, kind: args.DescriptorHeapsType },
    SrcDescriptorRangeStart: { use: 'copies', length: args.NumDescriptors, kind: args.DescriptorHeapsType },
  })),
  d.pointsTo<`p${'Dest' | 'Src'}DescriptorRangeSizes` | 'DescriptorHeapsType'>(
    'ID3D12Device.CopyDescriptors',
    (args) => ({
      pDestDescriptorRangeStarts: {
        use: 'fills',
        length: args.pDestDescriptorRangeSizes,
        kind: args.DescriptorHeapsType,
      },
      pSrcDescriptorRangeStarts: {
        use: 'copies',
        length: args.pSrcDescriptorRangeSizes,
        kind: args.DescriptorHeapsType,
      },
    }),
  ),
  d.pointsTo(`${LIST}.ClearRenderTargetView`, () => ({ RenderTargetView: { kind: TARGETS } })),
  d.pointsTo(`${LIST}.ClearDepthStencilView`, () => ({ DepthStencilView: { kind: DEPTH_TARGETS } })),
  ...(['Uint', 'Float'] as const).map((type) =>
    d.pointsTo(`${LIST}.ClearUnorderedAccessView${type}`, () => ({
      ViewGPUHandleInCurrentHeap: { kind: VIEWS },
      ViewCPUHandle: { kind: VIEWS },
    })),
  ),
  d.pointsTo<'RTsSingleHandleToDescriptorRange' | 'NumRenderTargetDescriptors'>(
    `${LIST}.OMSetRenderTargets`,
    (args, index) => ({
      pRenderTargetDescriptors: {
        kind: TARGETS,
        length: d.choose(
          d.and(args.RTsSingleHandleToDescriptorRange, d.is(index, 0)),
          args.NumRenderTargetDescriptors,
          1,
        ),
      },
      pDepthStencilDescriptor: { kind: DEPTH_TARGETS },
    }),
  ),
  d.pointsTo('D3D12_RENDER_PASS_RENDER_TARGET_DESC', () => ({ cpuDescriptor: { kind: TARGETS } })),
  d.pointsTo('D3D12_RENDER_PASS_DEPTH_STENCIL_DESC', () => ({ cpuDescriptor: { kind: DEPTH_TARGETS } })),
];

const CONSTANTS_ALIGNMENT = 'D3D12_CONSTANT_BUFFER_DATA_PLACEMENT_ALIGNMENT';

const buffers: d.Declaration[] = [
  // The size has to be rounded up, and Windows lets the last part hang over (vkd3d-proton's test_descriptor_tables).
  d.pointsTo<'SizeInBytes'>('D3D12_CONSTANT_BUFFER_VIEW_DESC', ({ SizeInBytes }) => ({
    BufferLocation: {
      length: d.minus(d.plus(SizeInBytes, 1), CONSTANTS_ALIGNMENT),
      alignment: CONSTANTS_ALIGNMENT,
    },
  })),
  ...(['D3D12_VERTEX_BUFFER_VIEW', 'D3D12_INDEX_BUFFER_VIEW'] as const).map((struct) =>
    d.pointsTo<'SizeInBytes'>(struct, ({ SizeInBytes }) => ({ BufferLocation: { length: SizeInBytes } })),
  ),
  d.pointsTo<'SizeInBytes'>('D3D12_STREAM_OUTPUT_BUFFER_VIEW', ({ SizeInBytes }) => ({
    BufferLocation: { length: SizeInBytes },
    BufferFilledSizeLocation: { length: 4 },
  })),
  ...(['D3D12_GPU_VIRTUAL_ADDRESS_RANGE', 'D3D12_GPU_VIRTUAL_ADDRESS_RANGE_AND_STRIDE'] as const).map(
    (struct) =>
      d.pointsTo<'SizeInBytes'>(struct, ({ SizeInBytes }) => ({ StartAddress: { length: SizeInBytes } })),
  ),
  d.pointsTo('D3D12_WRITEBUFFERIMMEDIATE_PARAMETER', () => ({ Dest: { length: 4, alignment: 4 } })),
  ...(['Compute', 'Graphics'] as const).flatMap((work) => [
    d.pointsTo(`${LIST}.Set${work}RootConstantBufferView`, () => ({
      BufferLocation: { alignment: CONSTANTS_ALIGNMENT },
    })),
    d.pointsTo(`${LIST}.Set${work}RootShaderResourceView`, () => ({ BufferLocation: { alignment: 4 } })),
    d.pointsTo(`${LIST}.Set${work}RootUnorderedAccessView`, () => ({ BufferLocation: { alignment: 4 } })),
  ]),
];

export const addresses: d.Declaration[] = [...sources, ...descriptors, ...buffers];
