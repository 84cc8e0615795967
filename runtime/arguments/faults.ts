import { type Key, type Place, subjectOf } from './path.js';

/**
 * Checks an argument and makes a private copy of it. Wrappers read all their arguments first, so that every
 * getter has run by the time that objects and sizes are checked.
 */
export type Reader<T> = (value: unknown, place: Place, key: Key) => T;

/** A value in words, without running any of its code. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

export function wrongType(place: Place, key: Key, expected: string, value: unknown): TypeError {
  return new TypeError(`${subjectOf(place, key)} must be ${expected}, but is ${describe(value)}.`);
}

export function outOfRange(place: Place, key: Key, expected: string, value: unknown): RangeError {
  return new RangeError(`${subjectOf(place, key)} must be ${expected}, but is ${describe(value)}.`);
}

/** A number is out of range, and anything else of the wrong type. */
export function wrongNumber(place: Place, key: Key, expected: string, value: unknown): Error {
  return (typeof value === 'number' ? outOfRange : wrongType)(place, key, expected, value);
}
