import type { PlaneFormat } from './formats.js';
import { roundUp } from './layout.js';
import type { Shape } from './shape.js';

export * from './views.js';

// The size arithmetic behind rules and guards. It runs on every copy, so it allocates nothing.
// Predicates answer false where a subresource does not exist.

export interface Box {
  left: number;
  top: number;
  front: number;
  right: number;
  bottom: number;
  back: number;
}

function isEmpty(box: Box | null): boolean {
  return box !== null && (box.left >= box.right || box.top >= box.bottom || box.front >= box.back);
}

function widthOf(shape: Shape, subresource: number, box: Box | null): number {
  return box ? box.right - box.left : shape.widthOf(subresource);
}

function heightOf(shape: Shape, subresource: number, box: Box | null): number {
  return box ? box.bottom - box.top : shape.heightOf(subresource);
}

function depthOf(shape: Shape, subresource: number, box: Box | null): number {
  return box ? box.back - box.front : shape.depthOf(subresource);
}

function isCompressed(shape: Shape): boolean {
  return shape.storage?.compressed === true;
}

function blocksIn(size: number, block: number): number {
  return block === 1 ? size : Math.ceil(size / block);
}

/** A run may end at the edge of a mip, or at the end of the block that overhangs it. */
function runFits(start: number, end: number, size: number, block: number): boolean {
  if (block === 1) return end <= size;
  // Blocks are powers of two, and a mask is far cheaper than a division.
  const mask = block - 1;
  const lastBlock = end - 1 - ((end - 1) & mask);
  return (start & mask) === 0 && lastBlock < size && ((end & mask) === 0 || end >= size);
}

export function boxFits(shape: Shape, subresource: number, box: Box | null): boolean {
  if (subresource >= shape.subresources) return false;
  if (box === null || isEmpty(box)) return true;
  const { across, down } = shape.blockOf(subresource);
  return (
    runFits(box.left, box.right, shape.widthOf(subresource), across) &&
    runFits(box.top, box.bottom, shape.heightOf(subresource), down) &&
    box.back <= shape.depthOf(subresource)
  );
}

export function copyFits(
  to: Shape,
  toSubresource: number,
  x: number,
  y: number,
  z: number,
  from: Shape,
  fromSubresource: number,
  box: Box | null,
): boolean {
  if (toSubresource >= to.subresources || !boxFits(from, fromSubresource, box)) return false;
  const target = to.blockOf(toSubresource);
  const source = from.blockOf(fromSubresource);
  if (target.bytes !== source.bytes) return false;
  if (isEmpty(box)) return true;
  let width = widthOf(from, fromSubresource, box);
  let height = heightOf(from, fromSubresource, box);
  // Between a compressed format and its integer counterpart, a block is a texel.
  if ((source.across > 1 || target.across > 1) && (isCompressed(to) || isCompressed(from))) {
    width = blocksIn(width, source.across) * target.across;
    height = blocksIn(height, source.down) * target.down;
  }
  return (
    runFits(x, x + width, to.widthOf(toSubresource), target.across) &&
    runFits(y, y + height, to.heightOf(toSubresource), target.down) &&
    z + depthOf(from, fromSubresource, box) <= to.depthOf(toSubresource)
  );
}

export function copyFills(
  to: Shape,
  toSubresource: number,
  x: number,
  y: number,
  z: number,
  from: Shape,
  fromSubresource: number,
  box: Box | null,
): boolean {
  if (isEmpty(box)) return true;
  const target = to.blockOf(toSubresource);
  const source = from.blockOf(fromSubresource);
  return (
    x + y + z === 0 &&
    blocksIn(widthOf(from, fromSubresource, box), source.across) >=
      blocksIn(to.widthOf(toSubresource), target.across) &&
    blocksIn(heightOf(from, fromSubresource, box), source.down) >=
      blocksIn(to.heightOf(toSubresource), target.down) &&
    depthOf(from, fromSubresource, box) >= to.depthOf(toSubresource)
  );
}

/** Blocks round up where texels round down, so the two can part ways below the top mip. */
function blocksMatchTexels(compressed: Shape, plain: Shape): boolean {
  const { across, down } = compressed.blockOf(0);
  for (let mip = 0; mip < plain.mipLevels; mip++) {
    if (blocksIn(compressed.widthOf(mip), across) !== plain.widthOf(mip)) return false;
    if (blocksIn(compressed.heightOf(mip), down) !== plain.heightOf(mip)) return false;
  }
  return true;
}

export function sameExtent(first: Shape, second: Shape): boolean {
  if (first.depth !== second.depth || first.arraySize !== second.arraySize) return false;
  if (first.mipLevels !== second.mipLevels) return false;
  if (isCompressed(first) === isCompressed(second))
    return first.width === second.width && first.height === second.height;
  return isCompressed(first) ? blocksMatchTexels(first, second) : blocksMatchTexels(second, first);
}

export function sizeFitsFormat({ storage, dimension, width, height }: Shape): boolean {
  if (!storage) return true;
  return width % storage.block.across === 0 && (dimension === 1 || height % storage.block.down === 0);
}

export function isWholeBlocks(shape: Shape, bytes: number): boolean {
  return bytes % (shape.blockOf(0).bytes || 1) === 0;
}

/** The bytes that planes span which follow each other. One with shorter rows has half the pitch. */
function stackSpan(
  planes: PlaneFormat[],
  width: number,
  height: number,
  rowBytes: number,
  pitch: number,
): number {
  let start = 0;
  let end = 0;
  for (const { bytes, across, down } of planes) {
    const ownBytes = (width / across) * bytes;
    const ownPitch = ownBytes < rowBytes ? pitch / 2 : pitch;
    start += blocksIn(height, down) * ownPitch;
    end = Math.ceil(start - ownPitch) + ownBytes;
  }
  return end;
}

/** The bytes that one slice of a box spans. Infinite where the layout is unknown. */
function sliceSpan(shape: Shape, subresource: number, box: Box | null, rowPitch: number): number {
  const { bytes, across, down } = shape.blockOf(subresource);
  if (bytes === 0 || subresource >= shape.subresources) return Infinity;
  const blocks = blocksIn(widthOf(shape, subresource, box), across);
  const height = heightOf(shape, subresource, box);
  const planes = shape.stackedPlanes;
  if (!planes) return (blocksIn(height, down) - 1) * rowPitch + blocks * bytes;
  // Nothing says where the later planes start when the rows of the first overlap.
  const rowBytes = blocks * across * bytes;
  return rowPitch < rowBytes ? Infinity : stackSpan(planes, blocks * across, height, rowBytes, rowPitch);
}

/** The bytes that a box of a subresource spans in the caller's memory. A null depth pitch has slices follow each other. */
export function hostBytes(
  shape: Shape,
  subresource: number,
  box: Box | null,
  rowPitch: number,
  depthPitch: number | null,
): number {
  // Of a buffer's box DXVK looks only at left and right, and so copies even where the rest makes it empty.
  if (box && isEmpty(box)) return shape.dimension === 0 ? Math.max(box.right - box.left, 0) : 0;
  const slicePitch =
    depthPitch ?? rowPitch * blocksIn(heightOf(shape, subresource, box), shape.blockOf(subresource).down);
  return (depthOf(shape, subresource, box) - 1) * slicePitch + sliceSpan(shape, subresource, box, rowPitch);
}

export function rowsApart(
  shape: Shape,
  subresource: number,
  box: Box | null,
  rowPitch: number,
  depthPitch: number | null,
): boolean {
  if (isEmpty(box)) return true;
  const { bytes, across, down } = shape.blockOf(subresource);
  const hasSlices = depthOf(shape, subresource, box) > 1;
  const stepsByRows = heightOf(shape, subresource, box) > down || (hasSlices && depthPitch === null);
  if (stepsByRows && rowPitch < blocksIn(widthOf(shape, subresource, box), across) * bytes) return false;
  return !hasSlices || depthPitch === null || depthPitch >= sliceSpan(shape, subresource, box, rowPitch);
}

export function packedBytes(shape: Shape, subresource: number): number {
  return shape.layout(subresource)?.packedBytes ?? Infinity;
}

/** No format has larger texels. */
const LARGEST_TEXEL: PlaneFormat[] = [{ bytes: 16, across: 1, down: 1 }];
/** What drivers that lay a resource out on the CPU round each row and each array slice up to. */
const [ROW_ALIGNMENT, SLICE_ALIGNMENT] = [4, 64];

export function totalFits(shape: Shape, most: number): boolean {
  if (shape.dimension === 0) return shape.width <= most;
  let slice = 0;
  for (let mip = 0; mip < Math.min(shape.mipLevels, shape.mostMipLevels); mip++) {
    for (const { bytes, across, down } of shape.storage?.planes ?? LARGEST_TEXEL) {
      const rowBytes = roundUp(blocksIn(shape.widthOf(mip), across) * bytes, ROW_ALIGNMENT);
      slice += rowBytes * blocksIn(shape.heightOf(mip), down) * shape.depthOf(mip);
    }
  }
  return roundUp(slice, SLICE_ALIGNMENT) * shape.arraySize <= most;
}
