import { type View, requireBytes, sizeOf } from '../arguments/bytes.js';
import { type Layout, type PlaneLayout, roundUp } from '../layout/layout.js';
import type { CopyOptions, Region } from './copy-options.js';
import { CopyFlag, Size, Word, sizes, words } from './request.js';
import { type Target, requestTarget } from './targets.js';

// Checks a copy against the layout and describes it in the request. No user code may run from here until
// the native call.

const NO_OPTIONS: CopyOptions = {};
const WHOLE: Region = {};

function planBytes(method: string, layout: Layout, options: CopyOptions, given: number | undefined): number {
  if (
    options !== NO_OPTIONS &&
    (options.region ??
      options.plane ??
      options.rowPitch ??
      options.depthPitch ??
      (options.flipY || undefined)) !== undefined
  ) {
    throw new TypeError(`${method}: a buffer has no rows. Choose a part of it with offset and length.`);
  }
  const offset = options.offset ?? 0;
  const length = options.length ?? given ?? Math.max(0, layout.rowBytes - offset);
  if (offset + length > layout.rowBytes) {
    throw new RangeError(
      `${method}: ${length} bytes at offset ${offset} do not fit the buffer of ${layout.rowBytes}.`,
    );
  }
  if (options.swapRedBlue && length % 4 !== 0) {
    throw new RangeError(
      `${method}: swapRedBlue needs whole pixels of 4 bytes, but the length is ${length}.`,
    );
  }
  sizes[Size.CopyOffset] = offset;
  sizes[Size.CopyBytes] = length;
  return length;
}

/** Checks one axis of a region, and gives its length in elements. */
function elementsOf(
  method: string,
  axis: string,
  start: number,
  length: number | undefined,
  size: number,
  block: number,
): number {
  const end = length === undefined ? size : start + length;
  if (start > end || end > roundUp(size, block)) {
    throw new RangeError(
      `${method}: options.region runs from ${axis} ${start} to ${end}, but the subresource ends at ${size}.`,
    );
  }
  if (start % block !== 0 || (end % block !== 0 && end < size)) {
    throw new RangeError(
      `${method}: options.region must lie on whole blocks of ${block} texels along ${axis}.`,
    );
  }
  return Math.ceil((end - start) / block);
}

function planWhole({ rowBytes, rowCount, halfRows, depth }: Layout): void {
  sizes[Size.CopyOffset] = sizes[Size.CopyFirstRow] = sizes[Size.CopyFirstSlice] = 0;
  sizes[Size.CopyBytes] = rowBytes;
  sizes[Size.CopyRows] = rowCount - halfRows;
  sizes[Size.CopySlices] = depth;
  sizes[Size.CopyHalfRows] = halfRows;
}

function planRegion(method: string, layout: Layout, plane: PlaneLayout, region = WHOLE): void {
  const { x = 0, y = 0, z = 0 } = region;
  const columns = elementsOf(method, 'x', x, region.width, layout.extent.width, plane.across);
  const rows = elementsOf(method, 'y', y, region.height, layout.extent.height, plane.down);
  const slices = elementsOf(method, 'z', z, region.depth, layout.depth, 1);
  sizes[Size.CopyOffset] = (x / plane.across) * plane.bytes;
  sizes[Size.CopyFirstRow] = plane.firstRow + y / plane.down;
  sizes[Size.CopyFirstSlice] = z;
  sizes[Size.CopyBytes] = columns * plane.bytes;
  sizes[Size.CopyRows] = rows;
  sizes[Size.CopySlices] = slices;
  sizes[Size.CopyHalfRows] = 0;
}

function chosenPlane(method: string, layout: Layout, options: CopyOptions): PlaneLayout {
  const plane = layout.planes[options.plane ?? 0];
  if (!plane)
    throw new RangeError(
      `${method}: options.plane must be below ${layout.planes.length}, but is ${options.plane}.`,
    );
  if (options.plane === undefined && layout.planes.length > 1) {
    throw new TypeError(`${method}: region and flipY take one plane at a time. Add options.plane.`);
  }
  if (options.flipY && plane.down > 1 && layout.planes.length === 1) {
    throw new TypeError(`${method}: flipY cannot turn the blocks of a compressed format.`);
  }
  return plane;
}

function planRows(method: string, layout: Layout, options: CopyOptions): number {
  if ((options.offset ?? options.length) !== undefined) {
    throw new TypeError(
      `${method}: offset and length are for buffers. Choose a part of a texture with region.`,
    );
  }
  if (options.swapRedBlue && !layout.swappable) {
    throw new TypeError(`${method}: swapRedBlue needs an RGBA or BGRA format with 8 bits a channel.`);
  }
  if (options.region || options.flipY || options.plane !== undefined)
    planRegion(method, layout, chosenPlane(method, layout, options), options.region);
  else planWhole(layout);
  const rowBytes = sizes[Size.CopyBytes];
  const rows = sizes[Size.CopyRows];
  const slices = sizes[Size.CopySlices];
  const halfRows = sizes[Size.CopyHalfRows];
  const rowPitch = options.rowPitch ?? rowBytes;
  const slice =
    halfRows > 0 ? (rows + (halfRows - 1) / 2) * rowPitch + rowBytes / 2 : (rows - 1) * rowPitch + rowBytes;
  const depthPitch = options.depthPitch ?? (rows + halfRows / 2) * rowPitch;
  if (rowPitch < rowBytes || (halfRows > 0 && rowPitch % 2 !== 0)) {
    throw new RangeError(`${method}: options.rowPitch ${rowPitch} does not suit rows of ${rowBytes} bytes.`);
  }
  if (depthPitch < slice)
    throw new RangeError(`${method}: options.depthPitch must be at least ${slice}, but is ${depthPitch}.`);
  sizes[Size.HostRowPitch] = rowPitch;
  sizes[Size.HostDepthPitch] = depthPitch;
  return rowBytes * rows * slices === 0 ? 0 : (slices - 1) * depthPitch + slice;
}

/** Gives the bytes that the copy spans in the caller's array. */
function plan(method: string, target: Target, options: CopyOptions, flags: number, given?: number): number {
  const layout = target.layout as Layout;
  words[Word.CopyFlags] =
    flags | (options.flipY ? CopyFlag.FlipY : 0) | (options.swapRedBlue ? CopyFlag.SwapRedBlue : 0);
  requestTarget(target);
  return layout.isBuffer ? planBytes(method, layout, options, given) : planRows(method, layout, options);
}

export function planWrite(method: string, target: Target, data: View, options?: CopyOptions): void {
  const size = (sizes[Size.HostBytes] = sizeOf(data, method, 'data'));
  if (options !== undefined || size > target.writableBytes)
    return planAnyWrite(method, target, size, options);
  // The commonest write, kept short enough to be inlined.
  requestTarget(target);
  words[Word.CopyFlags] = target.writeFlags;
  sizes[Size.CopyOffset] = 0;
  sizes[Size.CopyBytes] = size;
}

function planAnyWrite(method: string, target: Target, size: number, options = NO_OPTIONS): void {
  if (!target.writable) throw new TypeError(`${method}: the mapping of this resource is read-only.`);
  const needed = plan(method, target, options, target.writeFlags, size);
  // Packed data of another size is a picture of another size, so too much is as wrong as too little.
  const isPacked = !target.layout?.isBuffer && (options.rowPitch ?? options.depthPitch) === undefined;
  if (size < needed || (isPacked && size > needed)) {
    throw new RangeError(
      `${method}: data must hold ${isPacked ? 'exactly' : 'at least'} ${needed} bytes, but holds ${size}.`,
    );
  }
}

/** Gives the array to read into: the caller's, or a new one. */
export function planRead(method: string, target: Target, into: View | null, options = NO_OPTIONS): View {
  if (!target.readable) throw new TypeError(`${method}: the mapping of this resource is write-only.`);
  const needed = plan(method, target, options, 0);
  const destination = into ?? new Uint8Array(needed);
  sizes[Size.HostBytes] = requireBytes(method, 'into', destination, needed);
  return destination;
}

/** A write that discards by default must cover the resource from its start, or it would lose data. */
export function requireWholeWrite(method: string, options: CopyOptions | undefined, choice: string): void {
  if (options && (options.offset || options.region || options.plane !== undefined)) {
    throw new TypeError(
      `${method}: writing a part would discard the rest of this resource. Choose with options.${choice}.`,
    );
  }
}
