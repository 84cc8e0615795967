import { type Key, type Path, type Place, subjectOf } from '../arguments/path.js';
import type { Reference } from './reference.js';

function unusable({ live, type }: Reference, place: Place, key: Key): TypeError {
  return new TypeError(
    `${subjectOf(place, key)} is an ${type.name} ${live ? 'of another device' : 'that has been released'}.`,
  );
}

export function requireLive(reference: Reference, place: Place, key: Key): void {
  if (!reference.live) throw unusable(reference, place, key);
}

export function shareDevice(first: Reference, second: Reference): boolean {
  const own = first.device;
  const expected = second.device;
  return own === null || expected === null || own.state === expected.state;
}

/** Checks that an argument has not been released, and belongs to the device of `self`. */
export function requireUsable(reference: Reference | null, place: Place, key: Key, self?: Reference): void {
  if (reference !== null && !(reference.live && (self === undefined || shareDevice(reference, self))))
    throw unusable(reference, place, key);
}

/** The same for the objects that were found inside structs and arrays. */
export function requireAllUsable(args: Path, self?: Reference): void {
  for (let each = args.found; each !== undefined; each = each.next)
    requireUsable(each.value as Reference, each.place, each.key, self);
}
