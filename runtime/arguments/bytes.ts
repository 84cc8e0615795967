import { types } from 'node:util';
import { Reader, wrongType } from './reader.js';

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

function gone(method: string, name: string): TypeError {
  return new TypeError(`${method}: the buffer of ${name} has been detached or has shrunk.`);
}

function viewOf(value: unknown, method: string, name: string): View {
  const isDataView = types.isDataView(value);
  if (!isDataView && !types.isAnyArrayBuffer(value)) {
    throw wrongType(method, name, 'a typed array, a DataView or an ArrayBuffer', value);
  }
  try {
    if (!isDataView) return new Uint8Array(value);
    return new Uint8Array(dataViewBuffer.call(value), dataViewOffset.call(value), dataViewBytes.call(value));
  } catch {
    throw gone(method, name);
  }
}

class BytesReader extends Reader<View> {
  override get omitted(): null {
    return null;
  }

  read(value: unknown, method: string, name: string): View {
    return typedArrayName.call(value) === undefined ? viewOf(value, method, name) : (value as View);
  }
}

export const bytes = new BytesReader();

/** The size of a view as it is now. */
export function sizeOf(view: View, method: string, name: string): number {
  const size = typedArrayBytes.call(view);
  return size > 0 ? size : sizeOfEmpty(view, method, name);
}

function sizeOfEmpty(view: View, method: string, name: string): number {
  try {
    // Only a view that has lost its memory throws here.
    typedArray.at.call(view, 0);
  } catch {
    throw gone(method, name);
  }
  return 0;
}

/** Gives the size, once it is known to be enough. */
export function requireBytes(method: string, name: string, view: View, least: number): number {
  const size = sizeOf(view, method, name);
  if (least === Infinity) {
    const causes = 'a pitch is smaller than a row or a slice, or the layout of the format is unknown';
    throw new RangeError(`${method}: the size of ${name} cannot be checked, since ${causes}.`);
  }
  if (!(size >= least))
    throw new RangeError(`${method}: ${name} must hold at least ${least} bytes, but holds ${size}.`);
  return size;
}
