import { addon } from '../runtime/internal.js';

// The functions of native/waits.cc.

/** Rings on this thread's event loop. It is made once, and lasts as long as the thread. */
export interface Alarm {
  /** The handle of an event that rings it, which stays valid for the life of the process. */
  readonly event: bigint;
  /** Rings it after this time, instead of any earlier setting. Until `clear`, it keeps the event loop alive. */
  set(milliseconds: number): void;
  clear(): void;
}

interface WaitFunctions {
  createAlarm(onRing: () => void): Alarm;
  sleep(milliseconds: number): void;
}

const waits = (): WaitFunctions => addon() as unknown as WaitFunctions;

export function createAlarm(onRing: () => void): Alarm {
  return waits().createAlarm(onRing);
}

/** Blocks the thread. The time may have a fraction. */
export function sleep(milliseconds: number): void {
  waits().sleep(milliseconds);
}
