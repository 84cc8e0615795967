import type { Bytes } from '../arguments/bytes.js';
import type { CopyOptions, FloatOptions } from './copy-options.js';

/** A mapping made without a pointer, for `WriteToSubresource` and `ReadFromSubresource`. */
export interface PointerlessMapping extends Disposable {
  readonly mapped: boolean;
  /** Detaches every view, then calls the documented Unmap. A second call does nothing. */
  unmap(): void;
}

/** Where one plane of a planar format lies in a mapping. */
export interface Plane {
  readonly offset: number;
  readonly rowPitch: number;
  readonly rowBytes: number;
  readonly rowCount: number;
}

export interface Mapping extends PointerlessMapping {
  /** The distance between the starts of two rows. */
  readonly rowPitch: number;
  /** The distance between the starts of two slices. */
  readonly depthPitch: number;
  /** The bytes of a row without padding. A buffer is one row. */
  readonly rowBytes: number;
  /** The rows of a slice: of blocks in a compressed format, and of all planes in a planar one. */
  readonly rowCount: number;
  readonly depth: number;
  /** From the first byte to the end of the last row. */
  readonly byteLength: number;
  /** The address is a multiple of this. */
  readonly alignment: number;
  readonly planes: readonly Plane[];
  /** False where the host forbids views of foreign memory, as Electron does, so that views are copies. */
  readonly zeroCopy: boolean;
  /** Where views are copies, brings them and the resource up to date with each other. `unmap` does so too. */
  flush(): void;
}

export interface TypedArrayClass<T> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

export interface ReadableMapping extends Mapping {
  /** All of the memory, with its padding. Its length is 0 once the mapping has ended. */
  readonly bytes: Uint8Array;
  /** The same memory as another typed array. */
  view<T>(type: TypedArrayClass<T>): T;
  /** One row, without padding. */
  row(y: number, z?: number): Uint8Array;
  /** One plane, with its padding. */
  plane(index: number): Uint8Array;
  /** Copies the contents out as floats. */
  read(into: null | undefined, options: FloatOptions): Float32Array;
  /** Copies the contents out, without padding. */
  read(into?: null, options?: CopyOptions): Uint8Array;
  read<T extends Bytes>(into: T, options?: CopyOptions): T;
}

export interface WritableMapping extends Mapping {
  /** Copies data in. For a buffer, a number is short for `{ offset }`. */
  write(data: Bytes, options?: CopyOptions | number): void;
}

export interface WriteOnlyMapping extends WritableMapping {
  /** All of the memory. Reading it, `+=` included, can be a hundred times slower and gives undefined data. */
  readonly unsafeBytes: Uint8Array;
}

export interface ReadWriteMapping extends ReadableMapping, WriteOnlyMapping {}

/** What a read returns: the array that it was given, or a new one. */
export type ReadResult<Into> = Into extends Bytes ? Into : Uint8Array;

/** The mapping that an access argument gives. One that is not a literal is checked at run time. */
export type MappingFor<Access, ReadOnly, WriteOnly> = [Access] extends [ReadOnly]
  ? ReadableMapping
  : [Access] extends [WriteOnly]
    ? WriteOnlyMapping
    : ReadWriteMapping;

/** Null, unless the flags are known to wait for the GPU. */
export type BusyIf<Flags, Waiting> = [Flags] extends [Waiting] ? never : null;

declare const writeOnly: unique symbol;

/** Marks the type of a resource whose mappings cannot be read. */
export interface WriteOnly {
  readonly [writeOnly]: true;
}
