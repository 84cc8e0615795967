// d3d-bindgen/d3d12: the generated module, with the hand-written methods added to its classes.

import { ID3D12CommandQueue, ID3D12Fence } from '../../generated/ts/d3d12/index.js';
import { addMethods } from '../../runtime/internal.js';
import { fenceHelpers } from './fence.js';
import type { FloatReads } from './float-reads.js';
import { queueHelpers } from './queue.js';

export * from '../../generated/ts/d3d12/index.js';

type QueueHelpers = FloatReads & typeof queueHelpers;
type FenceHelpers = typeof fenceHelpers;

declare module '../../generated/ts/d3d12/ID3D12CommandQueue.js' {
  interface ID3D12CommandQueue extends QueueHelpers {}
}

declare module '../../generated/ts/d3d12/ID3D12Fence.js' {
  interface ID3D12Fence extends FenceHelpers {}
}

addMethods(ID3D12CommandQueue, queueHelpers);
addMethods(ID3D12Fence, fenceHelpers);
