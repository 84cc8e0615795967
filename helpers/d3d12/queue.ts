import type { ID3D12CommandQueue } from '../../generated/ts/d3d12/ID3D12CommandQueue.js';
import type { ID3D12Resource } from '../../generated/ts/d3d12/ID3D12Resource.js';
import { type Bytes, type ReadResult, readBytes, readData } from '../../runtime/internal.js';
import { type WaitOptions, readWaitOptions } from '../wait.js';
import { DONE } from './commands.js';
import { blockUntilReached, whenReached } from './fence.js';
import { Transfer, type TransferOptions } from './transfer.js';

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
    const source = readData(data, method, 'data');
    using transfer = new Transfer(method, { queue: this, resource, index: subresource }, options, source);
    using fence = transfer.upload(source);
    blockUntilReached(method, fence, DONE);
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
    const wait = readWaitOptions(method, options);
    const source = readData(data, method, 'data');
    using transfer = new Transfer(method, { queue: this, resource, index: subresource }, options, source);
    using fence = transfer.upload(source);
    await whenReached(method, fence, DONE, wait);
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
    const target = into == null ? null : readBytes(into, method, 'into');
    using transfer = new Transfer(method, { queue: this, resource, index: subresource }, options);
    using fence = transfer.startReadback(target);
    blockUntilReached(method, fence, DONE);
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
    const target = into == null ? null : readBytes(into, method, 'into');
    const wait = readWaitOptions(method, options);
    using transfer = new Transfer(method, { queue: this, resource, index: subresource }, options);
    using fence = transfer.startReadback(target);
    await whenReached(method, fence, DONE, wait);
    transfer.done();
    const filled = transfer.finishReadback(target);
    return (into ?? filled) as ReadResult<T>;
  },
};
