// Blurs an image with a compute pipeline of Direct3D 12, and times it on the GPU.

import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d12';
import { D3DCompile } from 'd3d-bindgen/d3dcompiler';
import { GAIN, GROUP, HEIGHT, SOURCE, WIDTH, image, verify } from './blur.js';

const DIRECT = d.D3D12_COMMAND_LIST_TYPE_DIRECT;
const VIEWS = d.D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV;

using device = d.D3D12CreateDevice(null, d.D3D_FEATURE_LEVEL_11_0, d.ID3D12Device);
using queue = device.CreateCommandQueue({ Type: DIRECT }, d.ID3D12CommandQueue);

// Parameter 0 is the gain, and parameter 1 a table with the two textures.
using serialized = d.D3D12SerializeRootSignature(
  {
    pParameters: [
      { ParameterType: d.D3D12_ROOT_PARAMETER_TYPE_32BIT_CONSTANTS, Constants: { Num32BitValues: 1 } },
      {
        ParameterType: d.D3D12_ROOT_PARAMETER_TYPE_DESCRIPTOR_TABLE,
        DescriptorTable: {
          pDescriptorRanges: [
            { RangeType: d.D3D12_DESCRIPTOR_RANGE_TYPE_SRV, NumDescriptors: 1 },
            {
              RangeType: d.D3D12_DESCRIPTOR_RANGE_TYPE_UAV,
              NumDescriptors: 1,
              OffsetInDescriptorsFromTableStart: 1,
            },
          ],
        },
      },
    ],
  },
  d.D3D_ROOT_SIGNATURE_VERSION_1,
).blob;
using signature = device.CreateRootSignature(0, serialized, d.ID3D12RootSignature);
using code = D3DCompile(SOURCE, 'blur.hlsl', null, null, 'main', 'cs_5_0', 0, 0).code;
using pipeline = device.CreateComputePipelineState(
  { pRootSignature: signature, CS: { pShaderBytecode: code } },
  d.ID3D12PipelineState,
);

const create = (
  Type: d.D3D12_HEAP_TYPE,
  description: d.D3D12_RESOURCE_DESC,
  state: number,
): d.ID3D12Resource => {
  const whole = { Height: 1, DepthOrArraySize: 1, MipLevels: 1, SampleDesc: { Count: 1 }, ...description };
  return device.CreateCommittedResource({ Type }, 0, whole, state, null, d.ID3D12Resource);
};

const floats: d.D3D12_RESOURCE_DESC = {
  Dimension: d.D3D12_RESOURCE_DIMENSION_TEXTURE2D,
  Width: WIDTH,
  Height: HEIGHT,
  Format: d.DXGI_FORMAT_R32_FLOAT,
};
using source = create(d.D3D12_HEAP_TYPE_DEFAULT, floats, d.D3D12_RESOURCE_STATE_COMMON);
using result = create(
  d.D3D12_HEAP_TYPE_DEFAULT,
  { ...floats, Flags: d.D3D12_RESOURCE_FLAG_ALLOW_UNORDERED_ACCESS },
  d.D3D12_RESOURCE_STATE_UNORDERED_ACCESS,
);
using times = create(
  d.D3D12_HEAP_TYPE_READBACK,
  { Dimension: d.D3D12_RESOURCE_DIMENSION_BUFFER, Width: 16, Layout: d.D3D12_TEXTURE_LAYOUT_ROW_MAJOR },
  d.D3D12_RESOURCE_STATE_COPY_DEST,
);
using clock = device.CreateQueryHeap(
  { Type: d.D3D12_QUERY_HEAP_TYPE_TIMESTAMP, Count: 2 },
  d.ID3D12QueryHeap,
);

using heap = device.CreateDescriptorHeap(
  { Type: VIEWS, NumDescriptors: 2, Flags: d.D3D12_DESCRIPTOR_HEAP_FLAG_SHADER_VISIBLE },
  d.ID3D12DescriptorHeap,
);
const { ptr } = heap.GetCPUDescriptorHandleForHeapStart();
device.CreateShaderResourceView(source, null, { ptr });
device.CreateUnorderedAccessView(result, null, null, {
  ptr: ptr + BigInt(device.GetDescriptorHandleIncrementSize(VIEWS)),
});

queue.upload(source, 0, image);

using allocator = device.CreateCommandAllocator(DIRECT, d.ID3D12CommandAllocator);
using list = device.CreateCommandList(0, DIRECT, allocator, pipeline, d.ID3D12GraphicsCommandList);
list.ResourceBarrier([
  { Transition: { pResource: source, StateAfter: d.D3D12_RESOURCE_STATE_NON_PIXEL_SHADER_RESOURCE } },
]);
list.SetDescriptorHeaps([heap]);
list.SetComputeRootSignature(signature);
list.SetComputeRoot32BitConstants(0, 1, Float32Array.of(GAIN), 0);
list.SetComputeRootDescriptorTable(1, heap.GetGPUDescriptorHandleForHeapStart());
list.EndQuery(clock, d.D3D12_QUERY_TYPE_TIMESTAMP, 0);
list.Dispatch(WIDTH / GROUP, HEIGHT / GROUP, 1);
list.EndQuery(clock, d.D3D12_QUERY_TYPE_TIMESTAMP, 1);
list.ResolveQueryData(clock, d.D3D12_QUERY_TYPE_TIMESTAMP, 0, 2, times, 0);
list.ResourceBarrier([
  { Transition: { pResource: result, StateBefore: d.D3D12_RESOURCE_STATE_UNORDERED_ACCESS } },
]);
list.Close();
queue.ExecuteCommandLists([list]);

verify(await queue.readAsync(result, 0, new Float32Array(image.length)));

const [start = 0n, end = 0n] = times.read(0, new BigUint64Array(2));
assert.ok(start > 0n && end >= start);
console.log(
  `The GPU took ${((1000 * Number(end - start)) / Number(queue.GetTimestampFrequency())).toFixed(2)} ms.`,
);
