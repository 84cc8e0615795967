import { native } from '../../generated/ts/addon.js';
import * as facts from '../../generated/ts/facts.js';
import * as types from '../../generated/ts/types.js';
import { Reference, addon, failed, failure, referencesIn, releaseListeners } from '../../runtime/internal.js';
import type { ObjectState } from '../../runtime/objects/object-state.js';
import type { HookCall } from '../hook-call.js';

// Keeps objects alive until a queue has finished with them. A private fence on each queue tells when.

const POLL_MILLISECONDS = 20;
const EXIT_WAIT_MILLISECONDS = 2000;

interface Batch {
  fence: Reference;
  value: bigint;
  kept: Reference[];
}

const timelines = new WeakMap<ObjectState, { fence: Reference; value: bigint }>();
const pending = new Set<Batch>();
let timer: NodeJS.Timeout | undefined;

function timelineOf(queue: Reference): { fence: Reference; value: bigint } {
  const known = timelines.get(queue.state);
  if (known) return known;
  const [status, handle] = native().ID3D12Device_CreateFence(
    facts.ID3D12DeviceChild_device.of(queue).handle,
    0n,
    0,
    types.ID3D12Fence.name,
  );
  if (failed(status)) throw failure('ID3D12Device.CreateFence', status, queue);
  const timeline = { fence: new Reference(types.ID3D12Fence, handle), value: 0n };
  timelines.set(queue.state, timeline);
  queue.state.onLastRelease(() => timeline.fence.abandon());
  return timeline;
}

/** Lets go of what the GPU has finished with. */
function collect(): void {
  for (const batch of pending) {
    if (native().ID3D12Fence_GetCompletedValue(batch.fence.handle) < batch.value) continue;
    pending.delete(batch);
    for (const reference of batch.kept) reference.abandon();
  }
  if (pending.size === 0) watch(false);
}

/** Blocks until `isDone` or the time is up, and gives whether it is done. */
export function waitUntil(isDone: () => boolean, milliseconds: number): boolean {
  const deadline = performance.now() + milliseconds;
  for (collect(); !isDone() && performance.now() < deadline; collect()) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
  }
  return isDone();
}

function drain(): void {
  waitUntil(() => pending.size === 0, EXIT_WAIT_MILLISECONDS);
}

function watch(isBusy: boolean): void {
  if (isBusy === (timer !== undefined)) return;
  addon().setGpuBusy(isBusy);
  clearInterval(timer);
  timer = isBusy ? setInterval(collect, POLL_MILLISECONDS).unref() : undefined;
  releaseListeners[isBusy ? 'add' : 'delete'](collect);
  process[isBusy ? 'on' : 'off']('exit', drain);
}

export function isInFlight(object: Reference): boolean {
  return [...pending].some(({ kept }) => kept.some(({ state }) => state === object.state));
}

/** Makes sure that keeping cannot fail once the work has been submitted. */
export function prepareToKeep(queue: Reference): void {
  timelineOf(queue);
}

/** Keeps the queue and the objects until the queue has done all that it has been given so far. */
export function keepUntilDone(queue: Reference, objects: Reference[]): void {
  const timeline = timelineOf(queue);
  const kept = [queue, ...objects].map((reference) => reference.clone());
  native().ID3D12CommandQueue_Signal(queue.handle, timeline.fence.handle, ++timeline.value);
  pending.add({ ...timeline, kept });
  watch(true);
  collect();
}

export function keepArguments({ self, args }: HookCall): void {
  const objects = [...referencesIn(args)].map(([reference]) => reference);
  if (objects.length > 0) keepUntilDone(self, objects);
}
