import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d12';
import { needs } from '../driver.js';
import { SAMPLERS, VIEWS, assertRefused, compile, constants, gpu, table, uints } from './support.js';

const viewNothing = (handle) => () => gpu.device.CreateUnorderedAccessView(null, null, uints(1), handle);

test('a descriptor handle must lie on a descriptor of a live heap of the right type', () => {
  using heap = gpu.heap(VIEWS, 4);
  using samplers = gpu.heap(SAMPLERS, 4);
  for (const index of [0, 3]) viewNothing(gpu.handle(heap, index))();
  for (const handle of [gpu.handle(heap, 4), gpu.handle(heap, -1), { ptr: 0 }, { ptr: 2n ** 64n - 1n }])
    assertRefused(viewNothing(handle), /DestDescriptor is 0x\w+, which points into no live descriptor heap/);
  assertRefused(viewNothing({ ptr: gpu.handle(heap).ptr + 1n }), /lies 1 bytes into its descriptor heap/);
  assertRefused(
    viewNothing(gpu.handle(samplers)),
    /of D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV, but points into one of \w+_SAMPLER/,
  );
});

test('a handle is good until the last wrapper of its heap is released', () => {
  const heap = gpu.heap(VIEWS, 1);
  const [handle, second] = [gpu.handle(heap), heap.QueryInterface(d.ID3D12DescriptorHeap)];
  heap.Release();
  viewNothing(handle)();
  second.Release();
  assertRefused(viewNothing(handle), /no live descriptor heap/);
});

test('a copy of descriptors must fit both heaps', () => {
  using from = gpu.heap(VIEWS, 2, false);
  using to = gpu.heap(VIEWS, 4);
  const copy =
    (count, index, type = VIEWS) =>
    () =>
      gpu.device.CopyDescriptorsSimple(count, gpu.handle(to, index), gpu.handle(from), type);
  copy(2, 2)();
  assertRefused(
    () => gpu.device.CopyDescriptorsSimple(1, gpu.handle(from), gpu.handle(from), VIEWS),
    /overlap/,
  );
  assertRefused(
    copy(2, 3),
    /DestDescriptorRangeStart has 1 descriptors of its descriptor heap left, but the call needs 2/,
  );
  assertRefused(copy(3, 0), /SrcDescriptorRangeStart has 2 descriptors/);
  assertRefused(copy(1, 0, SAMPLERS), /must point into a descriptor heap of \w+_SAMPLER/);
});

test('a GPU address must lie in a live buffer, with room for the view', () => {
  using heap = gpu.heap(VIEWS, 1);
  const buffer = gpu.buffer('upload', 528);
  const start = buffer.GetGPUVirtualAddress();
  const view = (BufferLocation, SizeInBytes) => () =>
    gpu.device.CreateConstantBufferView({ BufferLocation, SizeInBytes }, gpu.handle(heap));
  for (const good of [view(start, 512), view(start + 512n, 256), view(0, 0)]) good();
  assertRefused(view(start + 256n, 768), /pDesc.BufferLocation has 272 bytes of its buffer left/);
  assertRefused(view(start + 16n, 256), /a multiple of 256 bytes into its buffer/);
  assertRefused(view(start + 768n, 256), /points into no live buffer/);
  buffer.Release();
  assertRefused(view(start, 256), /points into no live buffer/);
});

test('a heap keeps a resource until its descriptor is overwritten, copies included', () => {
  using staging = gpu.heap(VIEWS, 1, false);
  const heap = gpu.heap(VIEWS, 1);
  const buffer = gpu.writable(16);
  gpu.device.CreateUnorderedAccessView(buffer, null, uints(4), gpu.handle(staging));
  gpu.device.CopyDescriptorsSimple(1, gpu.handle(heap), gpu.handle(staging), VIEWS);
  const before = d.liveObjectCount();
  buffer.Release();
  viewNothing(gpu.handle(staging))();
  assert.equal(d.liveObjectCount(), before);
  viewNothing(gpu.handle(heap))();
  assert.ok(d.liveObjectCount() < before);
  heap.Release();
});

test(
  'a dispatch is right although all that it uses was released before it ran',
  needs('compute shaders'),
  () => {
    const source = `cbuffer Factor : register(b0) { uint factor; }; cbuffer Term : register(b1) { uint term; }; RWBuffer<uint> o;
    [numthreads(4, 1, 1)] void main(uint3 id : SV_DispatchThreadID) { o[id.x] = id.x * factor + term; }`;
    using output = gpu.writable(16);
    gpu.submit((list) => {
      using signature = gpu.signature(table(['UAV', 1], ['CBV', 1]), constants(1, 1));
      using pipeline = gpu.pipeline(signature, compile(source, 'cs_5_0'));
      using heap = gpu.heap(VIEWS, 3);
      using factor = gpu.buffer('upload', 256);
      factor.write(0, Uint32Array.of(10));
      gpu.device.CreateUnorderedAccessView(output, null, uints(4), gpu.handle(heap, 1));
      gpu.device.CreateConstantBufferView(
        { BufferLocation: factor.GetGPUVirtualAddress(), SizeInBytes: 256 },
        gpu.handle(heap, 2),
      );
      list.SetPipelineState(pipeline);
      list.SetComputeRootSignature(signature);
      list.SetDescriptorHeaps([heap]);
      list.SetComputeRootDescriptorTable(0, gpu.handle(heap, 1, 'GPU'));
      list.SetComputeRoot32BitConstant(1, 7, 0);
      list.Dispatch(1, 1, 1);
    });
    assert.deepEqual(gpu.queue.readback(output, 0, new Uint32Array(4)), Uint32Array.of(7, 17, 27, 37));
  },
);

test('placed resources share their heap, and keep it', () => {
  const heap = gpu.device.CreateHeap(
    {
      SizeInBytes: 65536,
      Properties: { Type: d.D3D12_HEAP_TYPE_UPLOAD },
      Flags: d.D3D12_HEAP_FLAG_ALLOW_ONLY_BUFFERS,
    },
    d.ID3D12Heap,
  );
  using model = gpu.buffer('upload', 4);
  const place = (offset) =>
    gpu.device.CreatePlacedResource(
      heap,
      offset,
      model.GetDesc(),
      d.D3D12_RESOURCE_STATE_GENERIC_READ,
      null,
      d.ID3D12Resource,
    );
  using first = place(0);
  using second = place(0);
  assertRefused(() => place(65536), /ends inside its heap/);
  heap.Release();
  first.write(0, Uint8Array.of(1, 2, 3, 4));
  using mapping = second.Map(0);
  assert.deepEqual([...mapping.unsafeBytes], [1, 2, 3, 4]);
});
