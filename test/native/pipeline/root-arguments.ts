import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as d from 'd3d-bindgen/d3d12';
import { containerOf } from '../../../bindings/sample-shaders.js';
import { SAMPLERS, VIEWS, assertRefused, constants, emptyShader, gpu, rootView, table } from './support.js';

test('a root argument must suit the signature that is set', () => {
  using signature = gpu.signature(constants(2), rootView('UAV'), rootView('CBV', 1));
  using buffer = gpu.writable(512);
  const address = buffer.GetGPUVirtualAddress();
  gpu.submit((list) => {
    assertRefused(
      () => list.SetComputeRoot32BitConstant(0, 1, 0),
      /the compute root signature has not been set/,
    );
    list.SetComputeRootSignature(signature);
    list.SetComputeRoot32BitConstants(0, 2, new Uint32Array(2), 0);
    list.SetComputeRootUnorderedAccessView(1, address + 508n);
    list.SetComputeRootConstantBufferView(2, address + 256n);
    list.SetComputeRootConstantBufferView(2, 0);
    assertRefused(() => list.SetComputeRoot32BitConstant(0, 1, 2), /has 2 constants, but the call needs 3/);
    assertRefused(() => list.SetComputeRoot32BitConstants(0, 2, new Uint32Array(2), 1), /has 2 constants/);
    assertRefused(() => list.SetComputeRoot32BitConstants(0, 2, new Uint32Array(1), 0), /at least 8 bytes/);
    assertRefused(() => list.SetComputeRoot32BitConstant(3, 1, 0), /there is no root parameter 3/);
    assertRefused(
      () => list.SetComputeRootShaderResourceView(1, address),
      /takes an unordered access view, not a shader resource view/,
    );
    assertRefused(() => list.SetComputeRootUnorderedAccessView(1, address + 512n), /no live buffer/);
    assertRefused(() => list.SetComputeRootConstantBufferView(2, address + 4n), /multiple of 256/);
  });
  gpu.finish();
});

test('a table must fit into a heap that is set, and be of its kind', () => {
  using signature = gpu.signature(
    table(['SRV', 1, { OffsetInDescriptorsFromTableStart: 1 }], ['UAV', 1]),
    table(['SAMPLER', 1]),
  );
  using views = gpu.heap(VIEWS, 4);
  using samplers = gpu.heap(SAMPLERS, 4);
  using hidden = gpu.heap(VIEWS, 4, false);
  gpu.submit((list) => {
    const set = (parameter, heap, index) => () =>
      list.SetComputeRootDescriptorTable(parameter, gpu.handle(heap, index, 'GPU'));
    list.SetComputeRootSignature(signature);
    assertRefused(set(0, views, 0), /not among the descriptor heaps/);
    list.SetDescriptorHeaps([views, samplers]);
    set(0, views, 1)();
    set(1, samplers, 3)();
    assertRefused(set(0, views, 2), /spans 3 descriptors, but its heap has 2 left/);
    assertRefused(set(0, samplers, 0), /must lie in a heap of views/);
    assertRefused(set(1, views, 0), /must lie in a heap of samplers/);
    assertRefused(set(0, hidden, 0), /no live shader-visible descriptor heap/);
  });
  gpu.finish();
});

test('a dispatch needs a pipeline and its signature, again after each Reset', () => {
  using signature = gpu.signature(constants(1));
  using equal = gpu.signature(constants(1));
  using other = gpu.signature(constants(2));
  using pipeline = gpu.pipeline(signature);
  using allocator = gpu.allocator();
  using list = gpu.list(allocator);
  const dispatch = () => list.Dispatch(1, 1, 1);
  assertRefused(dispatch, /the pipeline state has not been set/);
  list.SetPipelineState(pipeline);
  list.SetComputeRootSignature(other);
  assertRefused(dispatch, /is not the one that the pipeline state was made with/);
  list.SetComputeRootSignature(equal);
  dispatch();
  list.Close();
  assert.throws(dispatch, /the command list is closed/);
  list.Reset(allocator, pipeline);
  assertRefused(dispatch, /the compute root signature has not been set/);
});

test('root signatures and pipelines are checked as containers', () => {
  const create = (bytes) => () =>
    gpu.device.CreateRootSignature(0, Uint8Array.from(bytes), d.ID3D12RootSignature);
  assertRefused(create(emptyShader('Compute')), /holds no root signature/);
  assertRefused(create(containerOf({ RTS0: [1, 1000, 24, 0, 24, 0] })), /a root signature that is damaged/);
  using signature = gpu.signature();
  assertRefused(
    () => gpu.pipeline(signature, emptyShader('Pixel')),
    /pDesc.CS.pShaderBytecode must be a compute shader/,
  );
  assertRefused(() => gpu.pipeline(signature, null), /is missing/);
});

test("a root signature that cannot be serialised fails with the runtime's words", () => {
  const mixed = { pParameters: [table(['SAMPLER', 1], ['SRV', 1])] };
  assert.throws(() => d.D3D12SerializeRootSignature(mixed, d.D3D_ROOT_SIGNATURE_VERSION_1), {
    name: 'HResultError',
    message: /\n.*sampler/i,
  });
});

test('timestamps come back in order, from queries that exist', () => {
  const TIMESTAMP = d.D3D12_QUERY_TYPE_TIMESTAMP;
  using heap = gpu.device.CreateQueryHeap(
    { Type: d.D3D12_QUERY_HEAP_TYPE_TIMESTAMP, Count: 2 },
    d.ID3D12QueryHeap,
  );
  using results = gpu.buffer('readback', 24);
  gpu.submit((list) => {
    for (const index of [0, 1]) list.EndQuery(heap, TIMESTAMP, index);
    list.ResolveQueryData(heap, TIMESTAMP, 0, 2, results, 8);
    assertRefused(() => list.EndQuery(heap, TIMESTAMP, 2), /pQueryHeap has 2 elements, but the call needs 3/);
    assertRefused(() => list.EndQuery(heap, d.D3D12_QUERY_TYPE_OCCLUSION, 0), /was made for another type/);
    assertRefused(() => list.ResolveQueryData(heap, TIMESTAMP, 1, 2, results, 0), /has 2 elements/);
    assertRefused(() => list.ResolveQueryData(heap, TIMESTAMP, 0, 2, results, 16), /room for the results/);
  });
  gpu.finish();
  const [, first, second] = results.read(0, new BigUint64Array(3));
  assert.ok(first > 0n && second >= first);
});

test('a query begins and ends in one list', () => {
  using heap = gpu.device.CreateQueryHeap({ Count: 1 }, d.ID3D12QueryHeap);
  gpu.submit((list) => {
    const [begin, end] = ['Begin', 'End'].map(
      (verb) => () => list[`${verb}Query`](heap, d.D3D12_QUERY_TYPE_OCCLUSION, 0),
    );
    assertRefused(end, /has not been begun/);
    begin();
    assertRefused(begin, /begun already/);
    assertRefused(() => list.Close(), /begun, but not ended/);
    end();
  });
  gpu.finish();
});

test('CheckFeatureSupport answers a question that holds an array', () => {
  const pFeatureLevelsRequested = [d.D3D_FEATURE_LEVEL_11_0];
  const answer = gpu.device.CheckFeatureSupport(d.D3D12_FEATURE_FEATURE_LEVELS, { pFeatureLevelsRequested });
  assert.deepEqual(answer, { pFeatureLevelsRequested, MaxSupportedFeatureLevel: d.D3D_FEATURE_LEVEL_11_0 });
});
