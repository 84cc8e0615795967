import * as d from 'd3d-bindgen';
import { EMPTY_SHADERS } from '../../sample-shaders.js';

type Fields = Record<string, d.SampleValue>;

const LIST = 'ID3D12GraphicsCommandList';
const VIEWS = ['ConstantBuffer', 'ShaderResource', 'UnorderedAccess'];
const BUFFER = {
  Dimension: 'D3D12_RESOURCE_DIMENSION_BUFFER',
  Width: 4096,
  Height: 1,
  DepthOrArraySize: 1,
  MipLevels: 1,
  SampleDesc: { Count: 1 },
  Layout: 'D3D12_TEXTURE_LAYOUT_ROW_MAJOR',
  Flags: 'D3D12_RESOURCE_FLAG_ALLOW_UNORDERED_ACCESS',
};
const STRUCTURES = { NumElements: 16, StructureByteStride: 16 };

const made = (name: string, what: string, args: Fields): d.Declaration =>
  d.sample(`${name}12`, { from: { on: 'device12', method: `ID3D12Device.Create${what}`, args } });
const ofDevice = (name: string, args: Fields): d.Declaration =>
  d.example({ on: 'device12', method: `ID3D12Device.${name}`, args });
const command = (name: string, args: Fields, fixed?: string[]): d.Declaration =>
  d.example({ on: 'computeList12', method: `${LIST}.${name}`, args, fixed });

function heap(name: string, type: string, Flags: d.SampleValue): d.Declaration[] {
  const pDescriptorHeapDesc = { Type: `D3D12_DESCRIPTOR_HEAP_TYPE_${type}`, NumDescriptors: 4, Flags };
  return [
    made(`${name}Heap`, 'DescriptorHeap', { pDescriptorHeapDesc, riid: 'ID3D12DescriptorHeap' }),
    d.sample(`${name}Handle12`, {
      from: { on: `${name}Heap12`, method: 'ID3D12DescriptorHeap.GetCPUDescriptorHandleForHeapStart' },
    }),
  ];
}

const SIGNATURE: Fields = {
  pParameters: [
    { DescriptorTable: { pDescriptorRanges: [{ NumDescriptors: 2, BaseShaderRegister: 1 }] } },
    {
      ParameterType: 'D3D12_ROOT_PARAMETER_TYPE_32BIT_CONSTANTS',
      Constants: { ShaderRegister: 1, Num32BitValues: 4 },
    },
    ...['CBV', 'SRV', 'UAV'].map((type) => ({
      ParameterType: `D3D12_ROOT_PARAMETER_TYPE_${type}`,
      Descriptor: {},
    })),
  ],
};

const objects: d.Declaration[] = [
  ...heap('view', 'CBV_SRV_UAV', 'D3D12_DESCRIPTOR_HEAP_FLAG_SHADER_VISIBLE'),
  ...heap('staging', 'CBV_SRV_UAV', 0),
  ...heap('sampler', 'SAMPLER', 0),
  d.sample('table12', {
    from: { on: 'viewHeap12', method: 'ID3D12DescriptorHeap.GetGPUDescriptorHandleForHeapStart' },
  }),
  made('heap', 'Heap', {
    pDesc: {
      SizeInBytes: 65536,
      Properties: { Type: 'D3D12_HEAP_TYPE_DEFAULT' },
      Flags: 'D3D12_HEAP_FLAG_ALLOW_ONLY_BUFFERS',
    },
    riid: 'ID3D12Heap',
  }),
  made('placedBuffer', 'PlacedResource', { pHeap: '@heap12', pDesc: BUFFER, riid: 'ID3D12Resource' }),
  d.sample('address12', { from: { on: 'placedBuffer12', method: 'ID3D12Resource.GetGPUVirtualAddress' } }),
  made('timestamps', 'QueryHeap', {
    pDesc: { Type: 'D3D12_QUERY_HEAP_TYPE_TIMESTAMP', Count: 4 },
    riid: 'ID3D12QueryHeap',
  }),
  made('occlusions', 'QueryHeap', { pDesc: { Count: 4 }, riid: 'ID3D12QueryHeap' }),
  d.sample('serialized12', {
    from: {
      method: 'D3D12SerializeRootSignature',
      args: { pRootSignature: SIGNATURE, Version: 'D3D_ROOT_SIGNATURE_VERSION_1' },
    },
    pick: 'blob',
  }),
  made('signature', 'RootSignature', {
    pBlobWithRootSignature: '@serialized12',
    riid: 'ID3D12RootSignature',
  }),
  made('pipeline', 'ComputePipelineState', {
    pDesc: { pRootSignature: '@signature12', CS: { pShaderBytecode: EMPTY_SHADERS.Compute } },
    riid: 'ID3D12PipelineState',
  }),
  made('computeAllocator', 'CommandAllocator', { riid: 'ID3D12CommandAllocator' }),
  d.sample('computeList12', {
    from: {
      on: 'device12',
      method: 'ID3D12Device.CreateCommandList',
      args: { pCommandAllocator: '@computeAllocator12', pInitialState: '@pipeline12', riid: LIST },
    },
    then: [
      { on: 'this', method: `${LIST}.SetComputeRootSignature`, args: { pRootSignature: '@signature12' } },
      { on: 'this', method: `${LIST}.SetDescriptorHeaps`, args: { ppDescriptorHeaps: ['@viewHeap12'] } },
    ],
  }),
];

const DestDescriptor = '@viewHandle12';

const calls: d.Declaration[] = [
  d.example({ method: 'D3D12GetDebugInterface', args: { riid: 'ID3D12Debug' } }),
  d.driverLimit('D3D12GetDebugInterface', {
    code: 'DXGI_ERROR_SDK_COMPONENT_MISSING',
    because: 'the debug layer is not installed',
  }),
  d.driverLimit('ID3D12Debug.*', { because: 'turning the layer on removes the devices that exist' }),
  d.driverLimit(['D3D12Serialize*', 'D3D12GetDebugInterface', 'serialized12'], {
    on: ['dxvk'],
    because: 'it lacks d3d12',
  }),
  d.example({
    method: 'D3D12SerializeVersionedRootSignature',
    args: { pRootSignature: { Version: 'D3D_ROOT_SIGNATURE_VERSION_1_0', Desc_1_0: SIGNATURE } },
  }),
  ofDevice('CreateConstantBufferView', {
    pDesc: { BufferLocation: '@address12', SizeInBytes: 256 },
    DestDescriptor,
  }),
  ofDevice('CreateShaderResourceView', { pResource: '@texture12', DestDescriptor }),
  ofDevice('CreateShaderResourceView', {
    pResource: '@placedBuffer12',
    pDesc: {
      ViewDimension: 'D3D12_SRV_DIMENSION_BUFFER',
      Shader4ComponentMapping: 'D3D12_DEFAULT_SHADER_4_COMPONENT_MAPPING',
      Buffer: STRUCTURES,
    },
    DestDescriptor,
  }),
  ofDevice('CreateUnorderedAccessView', {
    pResource: '@placedBuffer12',
    pDesc: { ViewDimension: 'D3D12_UAV_DIMENSION_BUFFER', Buffer: STRUCTURES },
    DestDescriptor,
  }),
  ofDevice('CreateSampler', { DestDescriptor: '@samplerHandle12' }),
  ofDevice('CopyDescriptorsSimple', {
    NumDescriptors: 2,
    DestDescriptorRangeStart: DestDescriptor,
    SrcDescriptorRangeStart: '@stagingHandle12',
  }),
  ofDevice('GetResourceAllocationInfo', { pResourceDescs: [BUFFER] }),
  command('SetDescriptorHeaps', { ppDescriptorHeaps: ['@viewHeap12'] }),
  command('SetComputeRootDescriptorTable', { BaseDescriptor: '@table12' }),
  command('SetComputeRoot32BitConstant', { RootParameterIndex: 1 }),
  command('SetComputeRoot32BitConstants', { RootParameterIndex: 1, Num32BitValuesToSet: 4 }),
  ...VIEWS.map((kind, index) =>
    command(`SetComputeRoot${kind}View`, { RootParameterIndex: 2 + index, BufferLocation: '@address12' }),
  ),
  command('Dispatch', { ThreadGroupCountX: 1, ThreadGroupCountY: 1, ThreadGroupCountZ: 1 }, [
    'ThreadGroupCountX',
    'ThreadGroupCountY',
    'ThreadGroupCountZ',
  ]),
  command('BeginQuery', { pQueryHeap: '@occlusions12' }),
  command('EndQuery', { pQueryHeap: '@timestamps12', Type: 'D3D12_QUERY_TYPE_TIMESTAMP' }),
  command('ResolveQueryData', {
    pQueryHeap: '@timestamps12',
    Type: 'D3D12_QUERY_TYPE_TIMESTAMP',
    NumQueries: 2,
    pDestinationBuffer: '@defaultBuffer12',
  }),
];

export default d.defineBindings({ declarations: [objects, calls] });
