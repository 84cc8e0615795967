import * as d from 'd3d-bindgen';
import { copies } from './copies.js';

const EXECUTE = 'ID3D12CommandQueue.ExecuteCommandLists';

const barriers: d.Declaration[] = [
  d.rule('D3D12_RESOURCE_TRANSITION_BARRIER', 'subresource-in-range', ({ pResource, Subresource }) => ({
    require: d.or(
      d.is(Subresource, 'D3D12_RESOURCE_BARRIER_ALL_SUBRESOURCES'),
      d.lessThan(Subresource, pResource.shape.subresources),
    ),
    remedy: 'Pass D3D12_RESOURCE_BARRIER_ALL_SUBRESOURCES for all of them.',
    guardsMemory: true,
    cites: d.cite('ID3D12GraphicsCommandList.ResourceBarrier', 'remarks', 'subresource index'),
  })),
  d.rule('D3D12_RESOURCE_TRANSITION_BARRIER', 'states-differ', ({ StateBefore, StateAfter }) => ({
    require: d.not(d.is(StateBefore, StateAfter)),
    remedy: 'Leave the barrier out.',
    cites: d.cite(
      'ID3D12GraphicsCommandList.ResourceBarrier',
      'remarks',
      'states are different|states differ',
    ),
  })),
  d.rule(
    'D3D12_RESOURCE_TRANSITION_BARRIER',
    'heap-fixes-state',
    ({ pResource: { heap }, StateBefore, StateAfter }) => ({
      require: d.not(
        d.or(
          d.and(
            d.is(StateBefore, 'D3D12_RESOURCE_STATE_GENERIC_READ'),
            d.is(heap.Type, 'D3D12_HEAP_TYPE_UPLOAD'),
          ),
          d.and(
            d.is(StateBefore, 'D3D12_RESOURCE_STATE_COPY_DEST'),
            d.is(heap.Type, 'D3D12_HEAP_TYPE_READBACK'),
            d.not(d.is(StateAfter, 'D3D12_RESOURCE_STATE_RESOLVE_DEST')),
          ),
        ),
      ),
      summary: 'an upload buffer cannot leave GENERIC_READ, nor a readback buffer COPY_DEST',
      remedy: 'Leave the barrier out: that state allows all that the heap is for.',
      evidence: "vkd3d-proton's test_invalid_texture_resource_barriers",
    }),
  ),
  d.exception('ID3D12GraphicsCommandList.ResourceBarrier', {
    call: 'A StateBefore that is not the state of the subresource, or a use in the wrong state',
    is: 'passed',
    because: 'States are not tracked. Some versions of Windows fail in Close, and others let it pass too.',
  }),
];

export const commands: d.Declaration[] = [
  d.fact('ID3D12CommandList', 'type', 'ID3D12CommandList.GetType'),
  d.fact('ID3D12CommandQueue', 'description', 'ID3D12CommandQueue.GetDesc'),
  d.guard(EXECUTE, 'type-of-queue', ({ self, ppCommandLists }) => ({
    require: d.every(ppCommandLists, (list) => d.is(list.type, self.description.Type)),
    summary: 'the call needs command lists of the type of the queue',
    remedy: 'Create both with the same D3D12_COMMAND_LIST_TYPE.',
  })),
  ...copies,
  ...barriers,
];
