import { types } from 'node:util';
import { wrongType } from './faults.js';
import { type Key, type Place, methodOf, nameOf, subjectOf } from './path.js';

/** Any typed array, `Buffer`, `DataView`, `ArrayBuffer` or `SharedArrayBuffer`. */
export type Bytes = ArrayBufferView | ArrayBufferLike;

/** A typed array of any element type. */
export type View = NodeJS.TypedArray;

// A subclass or an own property could lie about a length, so the built-in getters are called directly.
function getter<T>(prototype: object, key: string | symbol): (this: unknown) => T {
  return (Object.getOwnPropertyDescriptor(prototype, key) as { get: (this: unknown) => T }).get;
}

const typedArray = Object.getPrototypeOf(Uint8Array.prototype) as Uint8Array;
const typedArrayName = getter<string | undefined>(typedArray, Symbol.toStringTag);
const typedArrayBuffer = getter<ArrayBuffer>(typedArray, 'buffer');
const typedArrayOffset = getter<number>(typedArray, 'byteOffset');
const typedArrayBytes = getter<number>(typedArray, 'byteLength');
const dataViewBuffer = getter<ArrayBuffer>(DataView.prototype, 'buffer');
const dataViewOffset = getter<number>(DataView.prototype, 'byteOffset');
const dataViewBytes = getter<number>(DataView.prototype, 'byteLength');

/** `Uint8Array`, `Float32Array` and so on; nothing for what is no typed array. */
export function elementTypeOf(value: unknown): string | undefined {
  return typedArrayName.call(value);
}

// eslint-disable-next-line @typescript-eslint/unbound-method
const typedArraySet = typedArray.set;

/** `to.set(from, start)`, without the look-up of the method, which V8 does not cache. */
export function copyElements(to: View, from: View, start: number): void {
  typedArraySet.call(to, from as Uint8Array, start);
}

function gone(place: Place, key: Key): TypeError {
  return new TypeError(
    `${methodOf(place)}: the buffer of ${nameOf(place, key)} has been detached or has shrunk.`,
  );
}

function viewOf(value: unknown, place: Place, key: Key): View {
  const isDataView = types.isDataView(value);
  if (!isDataView && !types.isAnyArrayBuffer(value)) {
    throw wrongType(place, key, 'a typed array, a DataView or an ArrayBuffer', value);
  }
  try {
    if (!isDataView) return new Uint8Array(value);
    return new Uint8Array(dataViewBuffer.call(value), dataViewOffset.call(value), dataViewBytes.call(value));
  } catch {
    throw gone(place, key);
  }
}

/** Memory that a call reads or fills. */
export function readBytes(value: unknown, place: Place, key: Key): View {
  return typedArrayName.call(value) === undefined ? viewOf(value, place, key) : (value as View);
}

/** 0 also for a view that has lost its memory. */
export function sizeAsItIs(view: View): number {
  return typedArrayBytes.call(view);
}

/** The size of a view as it is now. */
export function sizeOf(view: View, place: Place, key: Key): number {
  const size = typedArrayBytes.call(view);
  return size > 0 ? size : sizeOfEmpty(view, place, key);
}

/** The bytes of a view, in a buffer of their own. */
export function copyOfBytes(view: View, place: Place, key: Key): Uint8Array {
  const size = sizeOf(view, place, key);
  return new Uint8Array(typedArrayBuffer.call(view), typedArrayOffset.call(view), size).slice();
}

function sizeOfEmpty(view: View, place: Place, key: Key): number {
  try {
    // Only a view that has lost its memory throws here.
    typedArray.at.call(view, 0);
  } catch {
    throw gone(place, key);
  }
  return 0;
}

/** Gives the size, once it is known to be enough. */
export function requireBytes(place: Place, key: Key, view: View, least: number): number {
  const size = sizeOf(view, place, key);
  if (least === Infinity) {
    const causes =
      'the layout of the format is unknown, or the row pitch of a planar format is smaller than a row';
    throw new RangeError(
      `${methodOf(place)}: the size of ${nameOf(place, key)} cannot be checked, since ${causes}.`,
    );
  }
  if (!(size >= least))
    throw new RangeError(`${subjectOf(place, key)} must hold at least ${least} bytes, but holds ${size}.`);
  return size;
}
