import * as c from '../../generated/ts/d3d12/constants.js';
import type { ID3D12CommandQueue } from '../../generated/ts/d3d12/ID3D12CommandQueue.js';
import type { ID3D12Resource } from '../../generated/ts/d3d12/ID3D12Resource.js';
import * as facts from '../../generated/ts/d3d12/facts.js';
import * as types from '../../generated/ts/d3d12/types.js';
import { requireLayout, requireLive, requireUsable, readUint32 } from '../../runtime/internal.js';
import type { Layout } from '../../runtime/layout/layout.js';
import { StagingPool } from '../staging-pool.js';

/** A subresource that a queue can copy through a buffer, with all that decides how. */
export interface Subresource {
  queue: ID3D12CommandQueue;
  pool: StagingPool;
  resource: ID3D12Resource;
  index: number;
  /** The state in which it is found and left. */
  state: number;
  layout: Layout;
  /** Whether Direct3D copies it only whole. */
  isDepthStencil: boolean;
}

/** The arguments of a transfer that name its subresource, as the caller gave them. */
export type Place = Pick<Subresource, 'queue' | 'resource' | 'index'>;

export function requireSubresource(method: string, place: Place, state: unknown): Subresource {
  const queue = types.ID3D12CommandQueue.read(place.queue, method, 'this');
  const resource = types.ID3D12Resource.read(place.resource, method, 'pResource');
  readUint32(place.index, method, 'Subresource');
  requireLive(queue, method, 'this');
  requireUsable(resource, method, 'pResource', queue);
  const shape = facts.ID3D12Resource_shape.of(resource);
  const { Type } = facts.ID3D12Resource_heap.of(resource);
  const { Flags } = facts.ID3D12Resource_description.of(resource);
  if (shape.samples > 1)
    throw new TypeError(
      `${method}: a multisampled texture cannot be copied through a buffer. Resolve it first.`,
    );
  if (Type === c.D3D12_HEAP_TYPE_UPLOAD || Type === c.D3D12_HEAP_TYPE_READBACK)
    throw new TypeError(`${method}: pResource is on a heap that the CPU reaches. Use its own write or read.`);
  return {
    ...place,
    pool: StagingPool.of(queue),
    state: types.D3D12_RESOURCE_STATES.read(state ?? 0, method, 'options.state'),
    layout: requireLayout(method, shape, place.index),
    isDepthStencil: (Flags & c.D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL) !== 0,
  };
}
