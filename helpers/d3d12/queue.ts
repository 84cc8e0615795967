import type { ID3D12CommandQueue } from '../../generated/ts/d3d12/ID3D12CommandQueue.js';
import type { ID3D12Fence } from '../../generated/ts/d3d12/ID3D12Fence.js';
import type { ID3D12Resource } from '../../generated/ts/d3d12/ID3D12Resource.js';
import { type Bytes, type ReadResult, bytes } from '../../runtime/internal.js';
import { type WaitOptions, checkWaitOptions } from '../poll.js';
import { hasReached } from './fence.js';
import { Transfer, type TransferOptions } from './transfer.js';

function block(method: string, fence: ID3D12Fence): void {
  fence.SetEventOnCompletion(1, null);
  hasReached(method, fence, 1n);
}

export const queueHelpers = {
  /** Copies data into a default-heap buffer or texture, through a reused upload buffer, and waits for the GPU. */
  upload(
    this: ID3D12CommandQueue,
    resource: ID3D12Resource,
    subresource: number,
    data: Bytes,
    options: TransferOptions = {},
  ): void {
    const method = 'ID3D12CommandQueue.upload';
    using transfer = new Transfer(method, 'upload', this, { resource, subresource }, options);
    using fence = transfer.upload(bytes.read(data, method, 'data'));
    block(method, fence);
    transfer.done();
  },

  /** Like `upload`, but leaves the event loop free. The data has been copied by the time that it returns. */
  async uploadAsync(
    this: ID3D12CommandQueue,
    resource: ID3D12Resource,
    subresource: number,
    data: Bytes,
    options: TransferOptions & WaitOptions = {},
  ): Promise<void> {
    const method = 'ID3D12CommandQueue.uploadAsync';
    checkWaitOptions(method, options);
    using transfer = new Transfer(method, 'upload', this, { resource, subresource }, options);
    using fence = transfer.upload(bytes.read(data, method, 'data'));
    await fence.waitAsync(1, options);
    transfer.done();
  },

  /** Copies a default-heap buffer or texture out, through a reused readback buffer, and waits for the GPU. */
  readback<T extends Bytes | null | undefined = undefined>(
    this: ID3D12CommandQueue,
    resource: ID3D12Resource,
    subresource: number,
    into?: T,
    options: TransferOptions = {},
  ): ReadResult<T> {
    const method = 'ID3D12CommandQueue.readback';
    const target = bytes.orNull.read(into, method, 'into');
    using transfer = new Transfer(method, 'readback', this, { resource, subresource }, options);
    using fence = transfer.startReadback(target);
    block(method, fence);
    transfer.done();
    const filled = transfer.finishReadback(target);
    return (into ?? filled) as ReadResult<T>;
  },

  /** Like `readback`, but leaves the event loop free until the GPU has finished. */
  async readAsync<T extends Bytes | null | undefined = undefined>(
    this: ID3D12CommandQueue,
    resource: ID3D12Resource,
    subresource: number,
    into?: T,
    options: TransferOptions & WaitOptions = {},
  ): Promise<ReadResult<T>> {
    const method = 'ID3D12CommandQueue.readAsync';
    const target = bytes.orNull.read(into, method, 'into');
    checkWaitOptions(method, options);
    using transfer = new Transfer(method, 'readback', this, { resource, subresource }, options);
    using fence = transfer.startReadback(target);
    await fence.waitAsync(1, options);
    transfer.done();
    const filled = transfer.finishReadback(target);
    return (into ?? filled) as ReadResult<T>;
  },
};
