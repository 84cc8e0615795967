import * as d from 'd3d-bindgen';
import { alsoFor } from '../../also-for.js';
import { methodsOf } from '../../methods-of.js';
import { resources } from '../resources.js';
import { addresses } from './addresses.js';
import { queries } from './queries.js';
import { rootArguments } from './root-arguments.js';
import { views } from './views.js';

const PLACE = 'ID3D12Device.CreatePlacedResource';
const ABOUT_THE_DESCRIPTION = ['size-fits-format', 'whole-chroma', 'mips-exist', 'is-something'];

const heaps: d.Declaration[] = [
  ...alsoFor(PLACE, 'ID3D12Device.CreateCommittedResource', resources, (name) =>
    ABOUT_THE_DESCRIPTION.includes(name),
  ),
  d.fact('ID3D12Heap', 'description', 'ID3D12Heap.GetDesc'),
  // How much more a texture takes is the driver's secret, and so for the driver to check.
  d.guard(PLACE, 'inside-heap', ({ pHeap, HeapOffset, pDesc: { shape } }) => ({
    require: d.atMost(
      d.plus(HeapOffset, d.choose(d.is(shape.dimension, 0), shape.width, 1)),
      pHeap.description.SizeInBytes,
    ),
    summary: 'the call needs a resource that ends inside its heap',
    remedy: 'Take its size from GetResourceAllocationInfo.',
  })),
  d.effects(PLACE, ({ pHeap, ppvResource }) => [d.holds(ppvResource, pHeap)]),
];

const unions: d.Declaration[] = [
  ...(['D3D12_ROOT_PARAMETER', 'D3D12_ROOT_PARAMETER1'] as const).map((struct) =>
    d.unionTag(struct, 'ParameterType', {
      DescriptorTable: 'D3D12_ROOT_PARAMETER_TYPE_DESCRIPTOR_TABLE',
      Constants: 'D3D12_ROOT_PARAMETER_TYPE_32BIT_CONSTANTS',
      Descriptor: [
        'D3D12_ROOT_PARAMETER_TYPE_CBV',
        'D3D12_ROOT_PARAMETER_TYPE_SRV',
        'D3D12_ROOT_PARAMETER_TYPE_UAV',
      ],
    }),
  ),
  d.unionTag('D3D12_VERSIONED_ROOT_SIGNATURE_DESC', 'Version', {
    Desc_1_0: 'D3D_ROOT_SIGNATURE_VERSION_1_0',
    Desc_1_1: 'D3D_ROOT_SIGNATURE_VERSION_1_1',
  }),
];

const largeDispatches = d.exception('ID3D12GraphicsCommandList.Dispatch', {
  call: 'More than 65535 groups along an axis',
  is: 'passed',
  because: 'Its page forbids it, but no verdict of Windows on such a call is known.',
});

export default d.defineBindings({
  module: 'd3d12',
  symbols: [
    'D3D12SerializeRootSignature',
    'D3D12SerializeVersionedRootSignature',
    ...methodsOf(
      'ID3D12Device',
      `CopyDescriptorsSimple CreateComputePipelineState CreateConstantBufferView CreateDescriptorHeap CreateHeap
      CreatePlacedResource CreateQueryHeap CreateRootSignature CreateSampler CreateShaderResourceView
      CreateUnorderedAccessView GetResourceAllocationInfo`,
    ),
    ...methodsOf(
      'ID3D12DescriptorHeap',
      'GetCPUDescriptorHandleForHeapStart GetGPUDescriptorHandleForHeapStart',
    ),
    ...methodsOf(
      'ID3D12GraphicsCommandList',
      `BeginQuery Dispatch EndQuery ResolveQueryData SetComputeRoot32BitConstant SetComputeRoot32BitConstants
      SetComputeRootConstantBufferView SetComputeRootDescriptorTable SetComputeRootShaderResourceView
      SetComputeRootSignature SetComputeRootUnorderedAccessView SetDescriptorHeaps SetPipelineState`,
    ),
    'ID3D12CommandQueue.GetTimestampFrequency',
    'ID3D12Resource.GetGPUVirtualAddress',
  ],
  constants: [
    'D3D12_CS_DISPATCH_MAX_THREAD_GROUPS_PER_DIMENSION',
    'D3D12_DEFAULT_SHADER_4_COMPONENT_MAPPING',
    'D3D12_DESCRIPTOR_RANGE_OFFSET_APPEND',
    'D3D12_FLOAT32_MAX',
  ],
  declarations: [unions, addresses, rootArguments, views, heaps, queries, largeDispatches],
});
