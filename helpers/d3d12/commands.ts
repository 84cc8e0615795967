import * as c from '../../generated/ts/d3d12/constants.js';
import { ID3D12CommandAllocator } from '../../generated/ts/d3d12/ID3D12CommandAllocator.js';
import type { ID3D12CommandQueue } from '../../generated/ts/d3d12/ID3D12CommandQueue.js';
import type { ID3D12Device } from '../../generated/ts/d3d12/ID3D12Device.js';
import { ID3D12Fence } from '../../generated/ts/d3d12/ID3D12Fence.js';
import { ID3D12GraphicsCommandList } from '../../generated/ts/d3d12/ID3D12GraphicsCommandList.js';
import { ID3D12Resource } from '../../generated/ts/d3d12/ID3D12Resource.js';

// Short forms of the calls that a transfer is made of.

/** What the fence of `submit` reaches. */
export const DONE = 1n;

const FIRST_STATES = new Map<number, c.D3D12_RESOURCE_STATES>([
  [c.D3D12_HEAP_TYPE_UPLOAD, c.D3D12_RESOURCE_STATE_GENERIC_READ],
  [c.D3D12_HEAP_TYPE_READBACK, c.D3D12_RESOURCE_STATE_COPY_DEST],
]);

export function createBuffer(device: ID3D12Device, Type: c.D3D12_HEAP_TYPE, Width: number): ID3D12Resource {
  const buffer = { Dimension: c.D3D12_RESOURCE_DIMENSION_BUFFER, Layout: c.D3D12_TEXTURE_LAYOUT_ROW_MAJOR };
  const desc = { ...buffer, Width, Height: 1, DepthOrArraySize: 1, MipLevels: 1, SampleDesc: { Count: 1 } };
  const state = FIRST_STATES.get(Type) ?? c.D3D12_RESOURCE_STATE_COMMON;
  return device.CreateCommittedResource({ Type }, 0, desc, state, null, ID3D12Resource);
}

export function transition(
  list: ID3D12GraphicsCommandList,
  { resource: pResource, index: Subresource }: { resource: ID3D12Resource; index: number },
  StateBefore: number,
  StateAfter: number,
): void {
  if (StateBefore !== StateAfter)
    list.ResourceBarrier([{ Transition: { pResource, Subresource, StateBefore, StateAfter } }]);
}

/** Executes what `record` records, and gives a fence that tells when that is done. */
export function submit(
  device: ID3D12Device,
  queue: ID3D12CommandQueue,
  record: (list: ID3D12GraphicsCommandList) => void,
): ID3D12Fence {
  const { Type } = queue.GetDesc();
  using allocator = device.CreateCommandAllocator(Type, ID3D12CommandAllocator);
  using list = device.CreateCommandList(0, Type, allocator, null, ID3D12GraphicsCommandList);
  record(list);
  list.Close();
  queue.ExecuteCommandLists([list]);
  const fence = device.CreateFence(0, 0, ID3D12Fence);
  try {
    queue.Signal(fence, DONE);
    return fence;
  } catch (error) {
    fence.Release();
    throw error;
  }
}
