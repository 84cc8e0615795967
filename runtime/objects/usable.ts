import { type Key, type Place, subjectOf } from '../arguments/path.js';
import type { Reference } from './reference.js';

export function unusable(reference: Reference | null, place: Place, key: Key): TypeError {
  const { live, type } = reference as Reference;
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

function isUsableWith(reference: Reference, self?: Reference): boolean {
  return reference.live && (self === undefined || shareDevice(reference, self));
}

/** Whether an argument has not been released, and belongs to the device of `self`, which is live. */
export function isUsable(reference: Reference | null, self?: Reference): boolean {
  return reference === null || reference.family === self?.family || isUsableWith(reference, self);
}

export function requireUsable(reference: Reference | null, place: Place, key: Key, self?: Reference): void {
  if (!isUsable(reference, self)) throw unusable(reference, place, key);
}
