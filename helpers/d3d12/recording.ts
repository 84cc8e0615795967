import { type Reference, referenceOf, referencesIn } from '../../runtime/internal.js';
import type { ObjectState } from '../../runtime/objects/object-state.js';
import type { HookCall } from '../hook-call.js';
import { isInFlight, keepUntilDone, prepareToKeep, waitUntil } from './timeline.js';

// Follows each command list from recording to submission, and holds what it refers to.

/** A caller's own fence may be seen a moment before ours, which was signalled just ahead of it. */
const GRACE_MILLISECONDS = 100;

interface Recording {
  isOpen: boolean;
  /** A list that has been reset since may be submitted again at once. */
  wasSubmitted?: boolean;
  allocator: Reference;
  /** How often the allocator had been reset when the recording began. */
  resets: number;
  kept: Map<ObjectState, Reference>;
}

const recordings = new WeakMap<ObjectState, Recording>();
const allocatorResets = new WeakMap<ObjectState, number>();

function resetsOf(allocator: Reference): number {
  return allocatorResets.get(allocator.state) ?? 0;
}

function keep(list: Reference, args: unknown): void {
  const kept = recordings.get(list.state)?.kept;
  for (const [reference] of referencesIn(args)) {
    if (kept?.has(reference.state) === false) kept.set(reference.state, reference.clone());
    list.state.held?.set(reference.state, reference.state);
  }
}

function forget(list: ObjectState): void {
  const { allocator, kept } = recordings.get(list) ?? {};
  for (const reference of [...(kept?.values() ?? []), allocator]) reference?.abandon();
}

function start(list: Reference, allocator: Reference, args: unknown): void {
  const { state } = list;
  const recording = {
    isOpen: true,
    allocator: allocator.clone(),
    resets: resetsOf(allocator),
    kept: new Map(),
  };
  if (recordings.has(state)) forget(state);
  else state.onLastRelease(() => forget(state));
  recordings.set(state, recording);
  state.held = new Map();
  keep(list, args);
}

export function startNewList({ args, created }: HookCall<[number, number, Reference]>): void {
  const list = referenceOf(created);
  if (list) start(list, args[2], args);
}

export function restart({ self, args }: HookCall<[Reference]>): void {
  start(self, args[0], args);
}

export function requireRecording({ method, self }: HookCall): void {
  if (!recordings.get(self.state)?.isOpen)
    throw new TypeError(`${method}: the command list is closed. Call Reset to record again.`);
}

export function record({ self, args }: HookCall): void {
  keep(self, args);
}

export function close({ self }: HookCall): void {
  const recording = recordings.get(self.state);
  if (recording) recording.isOpen = false;
}

export function requireIdle({ method, self }: HookCall): void {
  if (!waitUntil(() => !isInFlight(self), GRACE_MILLISECONDS)) {
    throw new TypeError(
      `${method}: the GPU is still executing commands of this allocator. Wait on a fence first.`,
    );
  }
}

export function invalidateLists({ self }: HookCall): void {
  allocatorResets.set(self.state, resetsOf(self) + 1);
}

export function requireExecutable({ method, self, args: [lists] }: HookCall<[Reference[]]>): void {
  lists.forEach((list, index) => {
    const recording = recordings.get(list.state);
    const refuse = (fault: string): TypeError =>
      new TypeError(`${method}: ppCommandLists[${index}] ${fault}.`);
    if (!recording || recording.isOpen) throw refuse('has not been closed');
    if (recording.resets !== resetsOf(recording.allocator))
      throw refuse('lost its commands when its allocator was reset');
    const isRepeated = lists.findIndex(({ state }) => state === list.state) < index;
    if (isRepeated || (recording.wasSubmitted && !waitUntil(() => !isInFlight(list), GRACE_MILLISECONDS))) {
      throw refuse('is still executing. Wait on a fence before submitting it again');
    }
  });
  prepareToKeep(self);
}

export function keepSubmitted({ self, args: [lists] }: HookCall<[Reference[]]>): void {
  const used = lists.flatMap((list) => {
    const recording = recordings.get(list.state);
    if (recording) recording.wasSubmitted = true;
    return [list, ...(recording?.kept.values() ?? [])];
  });
  keepUntilDone(self, used);
}
