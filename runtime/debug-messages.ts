import { Note } from './objects/object-state.js';
import type { Reference } from './objects/reference.js';

/** The queue in which a debug layer keeps its messages. */
export interface DebugLog {
  /** How many messages it has ever taken. */
  total: number;
  /** How many can be read now. */
  length: number;
  textAt(index: number): string;
}

/** A call that fails has seldom more to say, and older messages are about other calls. */
const MOST_MESSAGES = 8;

const reported = new Note<number>();

/** The latest messages of a device that no error has carried yet. They stay in the queue. */
export function newMessages({ state }: Reference, log: DebugLog): string[] {
  const count = Math.min(log.total - (reported.get(state) ?? 0), log.length, MOST_MESSAGES);
  reported.set(state, log.total);
  return Array.from({ length: count }, (_, index) => log.textAt(log.length - count + index));
}
