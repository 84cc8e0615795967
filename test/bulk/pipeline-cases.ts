// The addresses of methods that a user has added, or trusts. It runs in the package of pipeline-config.ts.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d12';
import { VIEWS, assertRefused, gpu, rootView } from '../native/pipeline/support.js';

test('an added method takes a descriptor of the right heap, once it is written and while its resource lives', () => {
  using targets = gpu.heap(d.D3D12_DESCRIPTOR_HEAP_TYPE_RTV, 2, false);
  using views = gpu.heap(VIEWS, 2, false);
  const [texture, gone] = [0, 1].map(() =>
    gpu.texture('default', 1, 1, { Flags: d.D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET }),
  );
  const transition = (StateBefore, StateAfter) => [
    { Transition: { pResource: texture, StateBefore, StateAfter } },
  ];
  assertRefused(
    () => gpu.device.CreateRenderTargetView(texture, null, gpu.handle(views)),
    /must point into a descriptor heap of \w+_RTV/,
  );
  gpu.device.CreateRenderTargetView(texture, null, gpu.handle(targets));
  gpu.submit((list) => {
    const clear = (index) => () => list.ClearRenderTargetView(gpu.handle(targets, index), [1, 0, 1, 0], null);
    list.ResourceBarrier(transition(0, d.D3D12_RESOURCE_STATE_RENDER_TARGET));
    clear(0)();
    list.ResourceBarrier(transition(d.D3D12_RESOURCE_STATE_RENDER_TARGET, 0));
    assertRefused(clear(1), /has not been written/);
    gpu.device.CreateRenderTargetView(gone, null, gpu.handle(targets, 1));
    gone.Release();
    assertRefused(clear(1), /whose resource has been released/);
    assertRefused(clear(2), /no live descriptor heap/);
  });
  assert.deepEqual([...gpu.queue.readback(texture, 0)], [255, 0, 255, 0]);
});

test('an address inside an array of structs is checked with its size', () => {
  using buffer = gpu.buffer('upload', 64);
  const views = (SizeInBytes) => [
    {},
    { BufferLocation: buffer.GetGPUVirtualAddress() + 16n, SizeInBytes, StrideInBytes: 4 },
  ];
  gpu.submit((list) => {
    list.IASetVertexBuffers(0, views(48));
    assertRefused(
      () => list.IASetVertexBuffers(0, views(52)),
      /pViews\[1\].BufferLocation has 48 bytes of its buffer left/,
    );
  });
  gpu.finish();
});

test('trust lifts the check for one method', () => {
  using signature = gpu.signature(rootView('SRV'), rootView('UAV'));
  using buffer = gpu.writable(64);
  using allocator = gpu.allocator();
  using list = gpu.list(allocator);
  const unaligned = buffer.GetGPUVirtualAddress() + 1n;
  list.SetComputeRootSignature(signature);
  list.SetComputeRootShaderResourceView(0, unaligned);
  assertRefused(() => list.SetComputeRootUnorderedAccessView(1, unaligned), /multiple of 4/);
});
