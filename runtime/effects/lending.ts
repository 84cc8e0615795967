import { type Key, type Place, subjectOf } from '../arguments/path.js';
import { Note, type ObjectState } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';

// Some objects may be used only between two calls: a texture under its keyed mutex, a frame of the desktop.
// Windows drops any other use without a word.

/** Why an object may not be used, or null when it may. */
const withheld = new Note<string | null>();

/** What an object has lent, and why that may not be used once it is taken back. */
const lent = new Note<{ object: ObjectState; reason: string }>();

function firstReason(object: Reference): string | null {
  const reason = object.state.isForeign ? null : (object.type.inherited('withheld')?.(object) ?? null);
  return withheld.set(object.state, reason);
}

export function reasonWithheld(state: ObjectState): string | null {
  return withheld.get(state) ?? null;
}

export function learnIfWithheld(object: Reference): void {
  if (withheld.get(object.state) === undefined) firstReason(object);
}

export function requireAvailable(object: Reference, place: Place, key: Key): void {
  const known = withheld.get(object.state);
  const reason = known === undefined ? firstReason(object) : known;
  if (reason !== null) throw new RangeError(`${subjectOf(place, key)} cannot be used: ${reason}`);
}

/** `isGranted` is false after a call that has timed out. */
export function lend(self: Reference, object: Reference | null, reason: string, isGranted = true): void {
  if (object === null || (!isGranted && lent.get(self.state))) return;
  withheld.set(object.state, isGranted ? null : reason);
  if (isGranted) lent.set(self.state, { object: object.state, reason });
}

export function reclaim({ state }: Reference): void {
  const loan = lent.get(state);
  if (loan) withheld.set(loan.object, loan.reason);
  lent.set(state, undefined);
}
