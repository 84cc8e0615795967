import { type View, requireBytes, sizeOf } from '../arguments/bytes.js';
import { readSize } from '../arguments/scalars.js';
import { block } from '../crossing/block.js';
import { put } from '../crossing/put.js';
import type { Layout } from '../layout/layout.js';
import { type CopyOptions, type Region, readCopyOptions } from './copy-options.js';
import { isPicture, planPicture } from './plan-picture.js';
import { planRows } from './plan-rows.js';

/** As in native/copy_plan.h. */
const enum CopyFlag {
  ToMapping = 1,
  FlipY = 2,
  SwapRedBlue = 4,
  WriteCombined = 8,
  HasRows = 16,
}

/** Memory that cannot be read is taken to be write-combined. */
export function writeFlagsOf(readable: boolean): number {
  return readable ? CopyFlag.ToMapping : CopyFlag.ToMapping | CopyFlag.WriteCombined;
}

const NO_OPTIONS: CopyOptions = {};
const NO_PICTURE: readonly number[] = [];

/** A plan that has served, so that a copy allocates nothing. One made by a getter meanwhile finds none. */
let spare: CopyPlan | undefined;

/** One copy between a caller's array and mapped memory: first its options, and then what follows from them. */
export class CopyPlan {
  /** Nothing when the caller gave none. */
  options: CopyOptions | undefined = undefined;
  flags = 0;
  /** The size of the caller's array. */
  hostBytes = 0;
  /** The part of each row, where a buffer is one row. */
  offset = 0;
  bytes = 0;
  firstRow = 0;
  firstSlice = 0;
  rows = 0;
  slices = 0;
  halfRows = 0;
  hostRowPitch = 0;
  hostDepthPitch = 0;
  /** The further words of a copy that converts or turns. */
  picture: readonly number[] = NO_PICTURE;
  private readonly optionsCopy: CopyOptions = {};
  private readonly offsetOnly: CopyOptions = {};
  private readonly regionCopy: Region = {};

  /** Reads the options. `more` names further ones, which the caller has read. */
  static from(options: unknown, method: string, more?: readonly string[]): CopyPlan {
    const plan = spare ?? new CopyPlan();
    spare = undefined;
    plan.options =
      options === undefined
        ? undefined
        : readCopyOptions(options, method, more, plan.optionsCopy, plan.regionCopy);
    return plan;
  }

  /** For a bare number, which is short for `{ offset }`. */
  static at(offset: number, method: string): CopyPlan {
    const plan = CopyPlan.from(undefined, method);
    plan.offsetOnly.offset = readSize(offset, method, 'options.offset');
    plan.options = plan.offsetOnly;
    return plan;
  }

  get isWrite(): boolean {
    return (this.flags & CopyFlag.ToMapping) !== 0;
  }

  /** After the copy, when nothing uses the plan any more. */
  recycle(): void {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    spare = this;
  }

  /** Memory that cannot be read is taken to be write-combined. */
  write(method: string, layout: Layout, data: View, readable: boolean, writable: boolean): void {
    if (!writable) throw new TypeError(`${method}: the mapping of this resource is read-only.`);
    const size = (this.hostBytes = sizeOf(data, method, 'data'));
    this.flags = writeFlagsOf(readable);
    if (this.options !== undefined || !layout.isBuffer || size > layout.rowBytes)
      return this.writePart(method, layout, this.options ?? NO_OPTIONS, size);
    // The commonest write, kept short enough to be inlined.
    this.offset = 0;
    this.bytes = size;
  }

  /** Gives the array to read into: the caller's, or a new one. */
  read(method: string, layout: Layout, into: View | null, readable: boolean): View {
    if (!readable) throw new TypeError(`${method}: the mapping of this resource is write-only.`);
    this.flags = 0;
    const options = this.options ?? NO_OPTIONS;
    const needed = this.cover(method, layout, options, undefined);
    const destination =
      into ??
      (options.convert === 'rgba32f' ? new Float32Array(Math.ceil(needed / 4)) : new Uint8Array(needed));
    this.hostBytes = requireBytes(method, 'into', destination, needed);
    return destination;
  }

  /** A write that discards by default must cover the resource from its start, or it would lose data. */
  requireWhole(method: string, choice: string): void {
    const { options } = this;
    if (options && (options.offset || options.region || options.plane !== undefined)) {
      throw new TypeError(
        `${method}: writing a part would discard the rest of this resource. Choose with options.${choice}.`,
      );
    }
  }

  /** In the order of `CopyPlan` in native/copy_plan.h. */
  put(): void {
    const { words, at } = block;
    words[at] = this.flags;
    words[at + 1] = this.hostBytes;
    words[at + 2] = this.offset;
    words[at + 3] = this.bytes;
    block.at = at + 4;
    if (this.flags & CopyFlag.HasRows) this.putRows();
  }

  /** The bytes of a mapping between the first and the last that the copy touches. */
  span(layout: Layout, rowPitch: number, depthPitch: number): [begin: number, end: number] {
    if (layout.isBuffer) return [this.offset, this.offset + this.bytes];
    // A conversion reads the rows of a second plane too.
    const endRow = this.picture.length > 0 ? layout.rowCount : this.firstRow + this.rows + this.halfRows;
    const startOf = (slice: number, row: number): number =>
      slice * depthPitch + layout.rowOffset(row, rowPitch);
    return [
      startOf(this.firstSlice, this.firstRow),
      Math.max(0, startOf(this.firstSlice + this.slices - 1, endRow)),
    ];
  }

  private putRows(): void {
    put(this.firstRow);
    put(this.firstSlice);
    put(this.rows);
    put(this.slices);
    put(this.halfRows);
    put(this.hostRowPitch);
    put(this.hostDepthPitch);
    put(this.picture.length);
    for (const word of this.picture) put(word);
  }

  private writePart(method: string, layout: Layout, options: CopyOptions, size: number): void {
    const needed = this.cover(method, layout, options, size);
    // Packed data of another size is a picture of another size, so too much is as wrong as too little.
    const isPacked = !layout.isBuffer && (options.rowPitch ?? options.depthPitch) === undefined;
    if (size < needed || (isPacked && size > needed)) throw wrongSize(method, isPacked, needed, size);
  }

  /** Works out the part of the subresource, and gives the bytes that it spans in the caller's array. */
  private cover(method: string, layout: Layout, options: CopyOptions, given: number | undefined): number {
    if (options.swapRedBlue) this.flags |= CopyFlag.SwapRedBlue;
    if (layout.isBuffer && !isPicture(options))
      return this.coverBytes(method, layout.rowBytes, options, given);
    this.flags |= options.flipY ? CopyFlag.HasRows | CopyFlag.FlipY : CopyFlag.HasRows;
    this.picture = NO_PICTURE;
    return (isPicture(options) ? planPicture : planRows)(this, method, layout, options);
  }

  private coverBytes(method: string, size: number, options: CopyOptions, given: number | undefined): number {
    const offset = (this.offset = options.offset ?? 0);
    const length = (this.bytes = options.length ?? given ?? Math.max(0, size - offset));
    const hasRows = (options.region ?? options.plane ?? options.rowPitch ?? options.depthPitch) !== undefined;
    if (hasRows || options.flipY || offset + length > size || (options.swapRedBlue && length % 4 !== 0))
      throw this.misfit(method, size, hasRows || options.flipY);
    return length;
  }

  private misfit(method: string, size: number, hasRows?: boolean): Error {
    const { offset, bytes } = this;
    if (hasRows)
      return new TypeError(`${method}: a buffer has no rows. Choose a part of it with offset and length.`);
    return new RangeError(
      offset + bytes > size
        ? `${method}: ${bytes} bytes at offset ${offset} do not fit the buffer of ${size}.`
        : `${method}: swapRedBlue needs whole pixels of 4 bytes, but the length is ${bytes}.`,
    );
  }
}

function wrongSize(method: string, isExact: boolean, needed: number, size: number): RangeError {
  return new RangeError(
    `${method}: data must hold ${isExact ? 'exactly' : 'at least'} ${needed} bytes, but holds ${size}.`,
  );
}
