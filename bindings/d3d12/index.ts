import * as d from 'd3d-bindgen';
import { REMOVAL_CODES } from '../shared.js';
import { commands } from './commands.js';
import { mapping } from './mapping.js';
import { resources } from './resources.js';
import { samples } from './samples.js';

export default d.defineBindings({
  module: 'd3d12',
  headers: ['d3d12.h'],
  symbols: [
    'D3D12CreateDevice',
    'ID3D12CommandAllocator.Reset',
    'ID3D12CommandQueue.ExecuteCommandLists',
    'ID3D12CommandQueue.Signal',
    'ID3D12CommandQueue.Wait',
    'ID3D12Device.CreateCommandAllocator',
    'ID3D12Device.CreateCommandList',
    'ID3D12Device.CreateCommandQueue',
    'ID3D12Device.CreateCommittedResource',
    'ID3D12Device.CreateFence',
    'ID3D12Device.GetCopyableFootprints',
    'ID3D12Device.OpenSharedHandle',
    'ID3D12Fence.GetCompletedValue',
    'ID3D12Fence.SetEventOnCompletion',
    'ID3D12Fence.Signal',
    'ID3D12GraphicsCommandList.Close',
    'ID3D12GraphicsCommandList.CopyBufferRegion',
    'ID3D12GraphicsCommandList.CopyResource',
    'ID3D12GraphicsCommandList.CopyTextureRegion',
    'ID3D12GraphicsCommandList.Reset',
    'ID3D12GraphicsCommandList.ResourceBarrier',
    'ID3D12Resource.ReadFromSubresource',
    'ID3D12Resource.WriteToSubresource',
  ],
  constants: [
    'D3D12_REQ_*',
    'D3D12_TEXTURE_DATA_*',
    'D3D12_*_PLACEMENT_ALIGNMENT',
    'D3D12_RESOURCE_BARRIER_ALL_SUBRESOURCES',
  ],
  declarations: [
    d.fact('ID3D12DeviceChild', 'device', 'ID3D12DeviceChild.GetDevice', { args: ['ID3D12Device'] }),
    d.removalReason('ID3D12Device.GetDeviceRemovedReason', REMOVAL_CODES),
    d.expected('ID3D12Device.GetDeviceRemovedReason', 'all'),
    resources,
    mapping,
    commands,
    samples,
  ],
});
