import { Note } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';

/** How often this thread has taken an object's lock. Giving up one that it does not hold corrupts the lock. */
const depths = new Note<number>();

export function noteLocked({ state }: Reference): void {
  depths.set(state, (depths.get(state) ?? 0) + 1);
}

export function noteUnlocking({ state }: Reference, method: string): void {
  const depth = depths.get(state) ?? 0;
  if (depth === 0) throw new RangeError(`${method}: this thread does not hold the lock.`);
  depths.set(state, depth - 1);
}
