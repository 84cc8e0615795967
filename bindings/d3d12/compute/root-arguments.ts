import * as d from 'd3d-bindgen';

// What is set on a command list. The patterns also cover the graphics methods that users add.

const LIST = 'ID3D12GraphicsCommandList';
const PIPELINE = 'the pipeline state';
const HEAPS = 'the descriptor heaps';

type Setter<What extends string> = `${typeof LIST}.SetComputeRoot${What}`;

const VIEWS = [
  ['ConstantBufferView', 'a constant buffer view'],
  ['ShaderResourceView', 'a shader resource view'],
  ['UnorderedAccessView', 'an unordered access view'],
] as const;

function argumentsOf(work: 'Compute' | 'Graphics'): d.Declaration[] {
  const bank = `the ${work.toLowerCase()} root signature`;
  const setter = (what: string): `${string}*${string}` => `ID3D12*CommandList.Set${work}Root${what}`;
  return [
    d.effects<Setter<'Signature'>>(setter('Signature'), ({ pRootSignature }) => [
      d.binds(bank, pRootSignature),
    ]),
    d.effects<Setter<'DescriptorTable'>>(setter('DescriptorTable'), ({ RootParameterIndex }) => [
      d.setsRootArgument(bank, RootParameterIndex, 'a descriptor table', { heaps: HEAPS }),
    ]),
    d.effects<Setter<'32BitConstant'>>(setter('32BitConstant'), (args) => [
      d.setsRootArgument(bank, args.RootParameterIndex, 'constants', { first: args.DestOffsetIn32BitValues }),
    ]),
    d.effects<Setter<'32BitConstants'>>(setter('32BitConstants'), (args) => [
      d.setsRootArgument(bank, args.RootParameterIndex, 'constants', {
        first: args.DestOffsetIn32BitValues,
        count: args.Num32BitValuesToSet,
      }),
    ]),
    ...VIEWS.map(([what, type]) =>
      d.effects<Setter<typeof what>>(setter(what), ({ RootParameterIndex, BufferLocation }) => [
        d.setsRootArgument(bank, RootParameterIndex, type),
        // No shader may follow a null address, so what the parameter held will do as well.
        d.onlyIf(d.is(BufferLocation, 0), d.doesNothing()),
      ]),
    ),
    d.effects<`${typeof LIST}.Dispatch`>(
      work === 'Compute' ? `${LIST}.Dispatch` : `${LIST}.Draw*`,
      ({ self }) => [
        // A bundle inherits the signature of the list that runs it.
        d.onlyIf(d.not(d.is(self.type, 'D3D12_COMMAND_LIST_TYPE_BUNDLE')), d.runsPipeline(PIPELINE, bank)),
      ],
    ),
  ];
}

export const rootArguments: d.Declaration[] = [
  d.effects('ID3D12Device.CreateRootSignature', (args) => [
    d.takesRootArguments(args.ppvRootSignature, args.pBlobWithRootSignature),
  ]),
  d.effects<'ID3D12Device.CreateComputePipelineState'>(
    ['ID3D12Device.CreateComputePipelineState', 'ID3D12Device.CreateGraphicsPipelineState*'],
    ({ pDesc, ppPipelineState }) => [
      d.takesRootArguments(ppPipelineState, pDesc.pRootSignature),
      d.holds(ppPipelineState, pDesc.pRootSignature),
    ],
  ),
  d.effects('ID3D12Device.CreateComputePipelineState', ({ pDesc }) => [
    d.parses(pDesc.CS.pShaderBytecode, 'compute shader'),
  ]),
  d.effects('ID3D12Device.CreateCommandList', ({ ppCommandList, pInitialState }) => [
    d.binds(PIPELINE, pInitialState, { on: ppCommandList }),
  ]),
  d.effects(`${LIST}.Reset`, ({ pInitialState }) => [d.unbinds(), d.binds(PIPELINE, pInitialState)]),
  d.effects<`${typeof LIST}.SetPipelineState`>([`${LIST}.ClearState*`], ({ pPipelineState }) => [
    d.unbinds(),
    d.binds(PIPELINE, pPipelineState),
  ]),
  d.effects(`${LIST}.SetPipelineState`, ({ pPipelineState }) => [d.binds(PIPELINE, pPipelineState)]),
  d.effects<'ID3D11DeviceContext.ExecuteCommandList'>(`${LIST}.ExecuteBundle*`, ({ self, pCommandList }) => [
    d.copiesBound(pCommandList, self),
  ]),
  d.effects(`${LIST}.SetDescriptorHeaps`, ({ ppDescriptorHeaps }) => [
    d.unbinds(HEAPS),
    d.binds(HEAPS, ppDescriptorHeaps),
  ]),
  d.rule(`${LIST}.SetDescriptorHeaps`, 'shader-visible', ({ ppDescriptorHeaps, NumDescriptorHeaps }) => ({
    require: d.and(
      d.atMost(NumDescriptorHeaps, 2),
      d.every(ppDescriptorHeaps, ({ description }) =>
        d.has(description.Flags, 'D3D12_DESCRIPTOR_HEAP_FLAG_SHADER_VISIBLE'),
      ),
    ),
    summary: 'the call needs at most two heaps, both of which shaders can see',
    remedy: 'Create them with D3D12_DESCRIPTOR_HEAP_FLAG_SHADER_VISIBLE.',
    guardsMemory: true,
    evidence: "Microsoft's page",
  })),
  ...argumentsOf('Compute'),
  ...argumentsOf('Graphics'),
];
