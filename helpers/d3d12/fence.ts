import { DXGI_ERROR_DEVICE_REMOVED } from '../../generated/ts/common/constants.js';
import type { ID3D12Fence } from '../../generated/ts/d3d12/ID3D12Fence.js';
import * as types from '../../generated/ts/d3d12/types.js';
import { type Int64, failure, readUint64 } from '../../runtime/internal.js';
import { type WaitOptions, readWaitOptions, waitFor } from '../wait.js';

/** What every fence reads once its device has been removed. */
const REMOVED = 2n ** 64n - 1n;

/** Whether a fence has reached a value. Throws if it only seems so because the device is gone. */
function hasReached(method: string, fence: ID3D12Fence, value: bigint): boolean {
  const completed = fence.GetCompletedValue();
  const error =
    completed === REMOVED &&
    failure(method, DXGI_ERROR_DEVICE_REMOVED, types.ID3D12Fence.read(fence, method, 'this'));
  if (error && error.removedReason) throw error;
  return completed >= value;
}

export function blockUntilReached(method: string, fence: ID3D12Fence, value: bigint): void {
  fence.SetEventOnCompletion(value, null);
  hasReached(method, fence, value);
}

export async function whenReached(
  method: string,
  fence: ID3D12Fence,
  value: bigint,
  options: WaitOptions,
): Promise<void> {
  const attempt = (): true | null => hasReached(method, fence, value) || null;
  await waitFor(method, { attempt, notify: (event) => fence.SetEventOnCompletion(value, event) }, options);
}

export const fenceHelpers = {
  /** Resolves when the fence has reached a value, and leaves the event loop free until then. */
  async waitAsync(this: ID3D12Fence, Value: Int64, options: WaitOptions = {}): Promise<void> {
    const method = 'ID3D12Fence.waitAsync';
    const value = BigInt(readUint64(Value, method, 'Value'));
    await whenReached(method, this, value, readWaitOptions(method, options));
  },
};
