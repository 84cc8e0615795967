import { Note } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import { keepUntilDone, prepareToKeep, waitUntil } from './timeline.js';

// Follows each command list from recording to submission, for an API that neither keeps alive what a list refers
// to nor checks its state.

/** A caller's own fence may be seen a moment before ours, which was signalled just ahead of it. */
const GRACE_MILLISECONDS = 100;

/** Where the commands of recordings lie. */
interface Storage {
  recyclings: number;
  /** How many submissions of its commands the GPU has not finished. */
  running: number;
}

const storages = new Note<Storage>();
const recordings = new Note<Recording>();

/** The recording that kept an object last, which spares a look-up for most commands. */
const lastKeptBy = new Note<number>();

let serial = 0;

function storageOf({ state }: Reference): Storage {
  return storages.get(state) ?? storages.set(state, { recyclings: 0, running: 0 });
}

/** The commands from one reset of a list to the next, with all that they refer to. */
class Recording {
  isOpen = true;
  running = 0;
  readonly kept = new Set<Reference>();
  readonly #id = ++serial;
  readonly #recyclings: number;
  /** The recordings that this one runs. */
  readonly #inner: Recording[] = [];
  /** The list while this is its latest, each submission, and each recording that runs it. */
  #holders = 1;

  constructor(readonly storage: Storage) {
    this.#recyclings = storage.recyclings;
  }

  get isLost(): boolean {
    return this.#recyclings !== this.storage.recyclings;
  }

  keep(object: Reference): void {
    if (lastKeptBy.get(object.state) !== this.#id) this.#add(object);
  }

  #add(object: Reference): void {
    lastKeptBy.set(object.state, this.#id);
    if (this.kept.has(object)) return;
    this.kept.add(object);
    object.pin();
    const inner = recordings.get(object.state);
    if (inner && !inner.isOpen) this.#inner.push(inner.hold());
  }

  hold(): this {
    this.#holders++;
    return this;
  }

  drop(): void {
    if (--this.#holders > 0) return;
    for (const object of this.kept) object.unpin();
    for (const inner of this.#inner) inner.drop();
  }
}

export function startRecording(list: Reference | null, storage: Reference | null): Recording | undefined {
  if (list === null) return undefined;
  const { state } = list;
  const earlier = recordings.get(state);
  const recording = recordings.set(
    state,
    new Recording(storage ? storageOf(storage) : { recyclings: 0, running: 0 }),
  );
  if (storage) recording.keep(storage);
  if (earlier) earlier.drop();
  else state.onLastRelease(() => recordings.get(state)?.drop());
  return recording;
}

/** Before a command. A list that other native code has opened is taken to be open. */
export function requireRecording(list: Reference, method: string): Recording {
  const recording =
    recordings.get(list.state) ?? (list.state.isForeign ? startRecording(list, null) : undefined);
  if (recording?.isOpen) return recording;
  throw new TypeError(`${method}: the command list is closed. Call Reset to record again.`);
}

export function record(recording: Recording | undefined, object: Reference | null): void {
  if (object !== null) recording?.keep(object);
}

export function stopRecording({ state }: Reference): void {
  const recording = recordings.get(state);
  if (recording) recording.isOpen = false;
}

export function recordedBy({ state }: Reference): Reference[] {
  return [...(recordings.get(state)?.kept ?? [])];
}

/** Before a call that takes back the memory of recordings. */
export function requireIdle(storage: Reference, method: string): void {
  if (!waitUntil(() => storageOf(storage).running === 0, GRACE_MILLISECONDS)) {
    throw new TypeError(
      `${method}: the GPU is still executing commands of this allocator. Wait on a fence first.`,
    );
  }
}

export function recycle(storage: Reference): void {
  storageOf(storage).recyclings++;
}

export function requireExecutable(
  queue: Reference,
  lists: readonly Reference[],
  method: string,
  name: string,
): void {
  const seen = new Set<Recording>();
  lists.forEach((list, index) => {
    const recording = recordings.get(list.state);
    const refuse = (fault: string): TypeError => new TypeError(`${method}: ${name}[${index}] ${fault}.`);
    if (!recording) return;
    if (recording.isOpen && !list.state.isForeign) throw refuse('has not been closed');
    if (recording.isLost) throw refuse('lost its commands when its allocator was reset');
    if (seen.has(recording) || !waitUntil(() => recording.running === 0, GRACE_MILLISECONDS))
      throw refuse('is still executing. Wait on a fence before submitting it again');
    seen.add(recording);
  });
  prepareToKeep(queue);
}

/** Keeps the lists, and all that they refer to, until the queue has run them. */
export function submit(queue: Reference, lists: readonly Reference[]): void {
  const submitted = lists.flatMap(({ state }) => recordings.get(state)?.hold() ?? []);
  const count = (step: number): void => {
    for (const recording of submitted) {
      recording.running += step;
      recording.storage.running += step;
    }
  };
  count(1);
  keepUntilDone(queue, lists, () => {
    count(-1);
    for (const recording of submitted) recording.drop();
  });
}
