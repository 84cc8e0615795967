// Not the globals, whose timers are mere numbers in an Electron renderer.
import { clearInterval, setInterval } from 'node:timers';
import { addon } from '../addon.js';
import type { Traits } from '../objects/interface-type.js';
import { Note } from '../objects/object-state.js';
import { type Reference, releaseListeners } from '../objects/reference.js';

// Keeps objects alive until a queue has finished with them. A private fence on each queue tells when.

const POLL_MILLISECONDS = 20;
const EXIT_WAIT_MILLISECONDS = 2000;

interface Batch {
  value: number;
  kept: readonly Reference[];
  onDone: (() => void) | undefined;
  next: Batch | undefined;
}

/** A queue finishes its batches in order, so only the oldest needs to be looked at. */
class Timeline {
  readonly #fence: Reference;
  #value = 0;
  #oldest: Batch | undefined;
  #newest: Batch | undefined;
  #isSignalling = false;

  constructor(
    private readonly means: NonNullable<Traits['timeline']>,
    queue: Reference,
  ) {
    this.#fence = means.createFence(queue);
  }

  add(queue: Reference, objects: readonly Reference[], onDone: Batch['onDone']): void {
    // Our own signal is a call like any other, and so comes back here.
    if (this.#isSignalling) return;
    const batch = { value: ++this.#value, kept: [queue, ...objects], onDone, next: undefined };
    for (const object of batch.kept) object.pin();
    if (this.#oldest && this.#newest) this.#newest.next = batch;
    else this.#oldest = batch;
    this.#newest = batch;
    busy.add(this);
    this.#isSignalling = true;
    try {
      this.means.signal(queue, this.#fence, batch.value);
    } finally {
      this.#isSignalling = false;
      collect();
    }
  }

  /** Lets go of what the queue has finished with. */
  collect(): void {
    const reached = this.means.reached(this.#fence);
    for (let batch = this.#oldest; batch && batch.value <= reached; batch = this.#oldest) {
      this.#oldest = batch.next;
      if (!batch.next) busy.delete(this);
      batch.onDone?.();
      for (const object of batch.kept) object.unpin();
    }
  }
}

const timelines = new Note<Timeline>();
const busy = new Set<Timeline>();
let timer: NodeJS.Timeout | undefined;

function timelineOf(queue: Reference): Timeline {
  const means = queue.type.inherited('timeline');
  if (!means) throw new Error(`${queue.type.name} has no timeline`);
  return timelines.get(queue.state) ?? timelines.set(queue.state, new Timeline(means, queue));
}

function collect(): void {
  for (const timeline of busy) timeline.collect();
  watch(busy.size > 0);
}

/** Blocks until `isDone` or the time is up, and gives whether it is done. */
export function waitUntil(isDone: () => boolean, milliseconds: number): boolean {
  if (isDone()) return true;
  const deadline = performance.now() + milliseconds;
  for (collect(); !isDone() && performance.now() < deadline; collect()) addon().sleep(1);
  return isDone();
}

function drain(): void {
  waitUntil(() => busy.size === 0, EXIT_WAIT_MILLISECONDS);
}

function watch(isBusy: boolean): void {
  if (isBusy === (timer !== undefined)) return;
  addon().setGpuBusy(isBusy);
  clearInterval(timer);
  timer = isBusy ? setInterval(collect, POLL_MILLISECONDS).unref() : undefined;
  releaseListeners[isBusy ? 'add' : 'delete'](collect);
  process[isBusy ? 'on' : 'off']('exit', drain);
}

/** Makes sure that keeping cannot fail once the work has been submitted. */
export function prepareToKeep(queue: Reference): void {
  timelineOf(queue);
}

/** Keeps the queue and the objects until the queue has done all that it has been given so far. */
export function keepUntilDone(queue: Reference, objects: readonly Reference[], onDone?: () => void): void {
  timelineOf(queue).add(queue, objects, onDone);
}

/** The same for the objects among the arguments of a call to the queue. */
export function keepArguments(queue: Reference, objects: (Reference | null)[]): void {
  keepUntilDone(
    queue,
    objects.filter((object) => object !== null),
  );
}
