import { performance } from 'node:perf_hooks';
import { type Alarm, addon } from '../runtime/internal.js';

// The waits behind the promise forms. They use no timer of the host's, which on Windows may take 15 ms.

export interface WaitOptions {
  /** Rejects the promise with the signal's reason. */
  signal?: AbortSignal;
  /** Rejects the promise with a `TimeoutError` after this many milliseconds. */
  timeout?: number;
}

export const WAIT_OPTIONS = ['signal', 'timeout'];

/** Something to wait for. It is asked on this thread, as an immediate context demands. */
export interface Work<T> {
  /** Gives the result, or null while the GPU is busy. It may throw. */
  attempt(): T | null;
  /** Called once, if the first attempt misses. */
  onMiss?(): void;
  /** Has an event set on completion. Work that cannot is asked at short intervals. */
  notify?(event: bigint): void;
  /** What a timeout reports, if not that the GPU did not finish. */
  lateness?(): string;
}

interface Wait {
  /** Settles the promise, or else gives the time by which to look again. */
  look(now: number): number | undefined;
  signal: AbortSignal | undefined;
  isPolled: boolean;
}

/** The pause between attempts is this share of the time waited so far, within the limits below. */
const PAUSE_SHARE = 1 / 32;
const POLLED_PAUSE = { least: 0.5, most: 8 };
/** Work that has an event is still asked now and then, since nothing sets that when a fence is released. */
const NOTIFIED_PAUSE = { least: 100, most: 1000 };

const waits = new Set<Wait>();
/** One listener serves all the waits of a signal. Node warns of more than ten. */
const waitsOfSignal = new Map<AbortSignal, number>();
let alarm: Alarm | undefined;
let alarmTime = Infinity;

/** A signal of another realm is no instance of this realm's class. */
function isSignal(value: unknown): value is AbortSignal {
  const { throwIfAborted, addEventListener } = Object(value) as Record<string, unknown>;
  return typeof throwIfAborted === 'function' && typeof addEventListener === 'function';
}

/** A checked copy. Throws if the signal has been aborted already. */
export function readWaitOptions(method: string, options: WaitOptions): WaitOptions {
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`${method}: options must be an object.`);
  const { signal, timeout = Infinity } = options;
  if (typeof timeout !== 'number' || !(timeout >= 0))
    throw new RangeError(`${method}: options.timeout must be a number of milliseconds.`);
  if (signal !== undefined && !isSignal(signal))
    throw new TypeError(`${method}: options.signal must be an AbortSignal.`);
  signal?.throwIfAborted();
  return { signal, timeout };
}

function ringBy(time: number): void {
  if (time >= alarmTime) return;
  alarmTime = time;
  alarm?.set(time - performance.now());
}

function ringNow(): void {
  ringBy(0);
}

function countListener(signal: AbortSignal, change: 1 | -1): void {
  const count = (waitsOfSignal.get(signal) ?? 0) + change;
  if (count > 0) {
    waitsOfSignal.set(signal, count);
    signal.addEventListener('abort', ringNow);
  } else {
    waitsOfSignal.delete(signal);
    signal.removeEventListener('abort', ringNow);
  }
}

function lookAtAll(): void {
  alarmTime = Infinity;
  const now = performance.now();
  let next = Infinity;
  for (const wait of waits) {
    const time = wait.look(now);
    if (time !== undefined) {
      next = Math.min(next, time);
      continue;
    }
    waits.delete(wait);
    if (wait.signal) countListener(wait.signal, -1);
    // It may have mapped what the next one wants, so whoever awaits it runs first.
    if (wait.isPolled && waits.size > 0) return ringNow();
  }
  if (waits.size > 0) ringBy(next);
  else alarm?.clear();
}

/** Resolves with the first result of the work. The options come from `readWaitOptions`. */
export async function waitFor<T>(method: string, work: Work<T>, options: WaitOptions): Promise<T> {
  const first = work.attempt();
  if (first !== null) return first;
  const { signal, timeout = Infinity } = options;
  const { least, most } = work.notify ? NOTIFIED_PAUSE : POLLED_PAUSE;
  const start = performance.now();
  const nextLook = (now: number): number => {
    if (now >= start + timeout)
      throw new DOMException(
        `${method}: ${work.lateness?.() ?? 'the GPU did not finish'} within ${timeout} ms.`,
        'TimeoutError',
      );
    return Math.min(start + timeout, now + Math.min(most, Math.max(least, (now - start) * PAUSE_SHARE)));
  };
  work.onMiss?.();
  const firstLook = nextLook(start);
  alarm ??= addon().createAlarm(lookAtAll);
  work.notify?.(alarm.event);
  return await new Promise<T>((resolve, reject) => {
    const look = (now: number): number | undefined => {
      try {
        signal?.throwIfAborted();
        const result = work.attempt();
        if (result === null) return nextLook(now);
        resolve(result);
      } catch (error) {
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- A signal's reason may be anything.
        reject(error);
      }
      return undefined;
    };
    if (signal) countListener(signal, 1);
    waits.add({ look, signal, isPolled: !work.notify });
    ringBy(firstLook);
  });
}
