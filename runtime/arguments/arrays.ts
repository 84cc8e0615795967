import { type Reader, describe, outOfRange, wrongType } from './faults.js';
import { type Key, Path, type Place, nameOf, subjectOf } from './path.js';
import { isUint32, readUint32 } from './scalars.js';

/** More elements than any Direct3D call takes. It bounds what a wrong count can allocate. */
const MAX_ELEMENTS = 2 ** 20;

/** The same for the bytes of an output. */
const MAX_BYTES = 2 ** 30;

function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function wrongLength(place: Place, key: Key, expected: number | string, length: unknown): RangeError {
  return new RangeError(
    `${subjectOf(place, key)} must have ${expected} elements, but has ${describe(length)}.`,
  );
}

/** The number of elements of what is to be an array. */
export function readLength(value: unknown, place: Place, key: Key, fixed?: number): number {
  if (!isArrayLike(value)) throw wrongType(place, key, 'an array', value);
  const { length } = value;
  if (length >>> 0 !== length || length > MAX_ELEMENTS || (fixed !== undefined && length !== fixed))
    throw wrongLength(place, key, fixed ?? `at most ${MAX_ELEMENTS}`, length);
  return length;
}

export function readArray<T>(
  value: unknown,
  place: Place,
  key: Key,
  readElement: Reader<T>,
  fixed?: number,
): T[] {
  const copy = new Array<T>(readLength(value, place, key, fixed));
  const path = new Path(place, key);
  for (let index = 0; index < copy.length; index++)
    copy[index] = readElement((value as unknown[])[index], path, index);
  return copy;
}

/** `readArray` of strides, offsets and the like, without a call for each or a path before one is wrong. */
export function readUint32s(value: unknown, place: Place, key: Key, fixed?: number): number[] {
  const copy = new Array<number>(readLength(value, place, key, fixed));
  for (let index = 0; index < copy.length; index++) {
    const element = (value as unknown[])[index];
    copy[index] = isUint32(element) ? element : readUint32(element, new Path(place, key), index);
  }
  return copy;
}

/** An array, or a single element for an array of one. */
export function readOneOrMore<T>(value: unknown, place: Place, key: Key, readElement: Reader<T>): T[] {
  return isArrayLike(value) ? readArray(value, place, key, readElement) : [readElement(value, place, key)];
}

export function lengthOf(array: readonly unknown[] | null): number {
  return array === null ? 0 : array.length;
}

function otherLength(place: Place, key: Key, length: number, firstKey: Key, count: number): RangeError {
  return new RangeError(
    `${subjectOf(place, key)} has ${length} elements, but ${nameOf(place, firstKey)} has ${count}.`,
  );
}

/** Holds an array to the length of another, with which it shares a count. Null stands for no elements. */
export function requireSameLength(
  place: Place,
  key: Key,
  array: readonly unknown[] | null,
  firstKey: Key,
  count: number,
): void {
  if (lengthOf(array) !== count) throw otherLength(place, key, lengthOf(array), firstKey, count);
}

export function requireLength(place: Place, key: Key, array: readonly unknown[], length: number): void {
  if (array.length !== length) throw wrongLength(place, key, length, array.length);
}

/** Bounds the count for which an output is allocated. */
export function requireCapacity(method: string, name: string, count: number | bigint, inBytes = false): void {
  const most = inBytes ? MAX_BYTES : MAX_ELEMENTS;
  if (count < 0 || count > most) throw outOfRange(method, name, `from 0 to ${most}`, count);
}
