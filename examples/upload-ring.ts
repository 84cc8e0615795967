// Feeds a Direct3D 12 buffer from a ring in one persistently mapped upload buffer, and reads it back.

import assert from 'node:assert/strict';
import * as d from 'd3d-bindgen/d3d12';

const [FRAMES, SLOTS, SLOT_BYTES] = [10, 3, 256];

using device = d.D3D12CreateDevice(null, d.D3D_FEATURE_LEVEL_11_0, d.ID3D12Device);
using queue = device.CreateCommandQueue({ Type: d.D3D12_COMMAND_LIST_TYPE_DIRECT }, d.ID3D12CommandQueue);
using fence = device.CreateFence(0, 0, d.ID3D12Fence);

const bufferOf = (Width: number): d.D3D12_RESOURCE_DESC => ({
  Dimension: d.D3D12_RESOURCE_DIMENSION_BUFFER,
  Layout: d.D3D12_TEXTURE_LAYOUT_ROW_MAJOR,
  Width,
  Height: 1,
  DepthOrArraySize: 1,
  MipLevels: 1,
  SampleDesc: { Count: 1 },
});
using ring = device.CreateCommittedResource(
  { Type: d.D3D12_HEAP_TYPE_UPLOAD },
  0,
  bufferOf(SLOTS * SLOT_BYTES),
  d.D3D12_RESOURCE_STATE_GENERIC_READ,
  null,
  d.ID3D12Resource,
);
using target = device.CreateCommittedResource(
  { Type: d.D3D12_HEAP_TYPE_DEFAULT },
  0,
  bufferOf(FRAMES * SLOT_BYTES),
  d.D3D12_RESOURCE_STATE_COMMON,
  null,
  d.ID3D12Resource,
);

using mapping = ring.Map(0, { Begin: 0, End: 0 });
for (let frame = 0; frame < FRAMES; frame++) {
  // A slot is free once the frame that used it last has finished.
  await fence.waitAsync(Math.max(0, frame + 1 - SLOTS));
  const offset = (frame % SLOTS) * SLOT_BYTES;
  mapping.write(new Uint8Array(SLOT_BYTES).fill(frame), offset);

  // Both can go out of scope at once: the queue keeps them for as long as the GPU needs them.
  using allocator = device.CreateCommandAllocator(d.D3D12_COMMAND_LIST_TYPE_DIRECT, d.ID3D12CommandAllocator);
  using list = device.CreateCommandList(
    0,
    d.D3D12_COMMAND_LIST_TYPE_DIRECT,
    allocator,
    null,
    d.ID3D12GraphicsCommandList,
  );
  list.CopyBufferRegion(target, frame * SLOT_BYTES, ring, offset, SLOT_BYTES);
  list.Close();
  queue.ExecuteCommandLists([list]);
  queue.Signal(fence, frame + 1);
}

const result = await queue.readAsync(target, 0);
assert.ok(result.every((byte, index) => byte === Math.floor(index / SLOT_BYTES)));
console.log(`${FRAMES} frames went through a ring of ${SLOTS} slots.`);
