import { formatOf } from './formats.js';
import { type Extent, Layout, roundUp } from './layout.js';
import type { Shape } from './shape.js';

// The size arithmetic behind rules and guards. Predicates answer false where a subresource does not exist.

export interface Box {
  left: number;
  top: number;
  front: number;
  right: number;
  bottom: number;
  back: number;
}

/** A subresource with the size of the smallest part that can be copied. */
interface Grid extends Extent {
  across: number;
  down: number;
  compressed: boolean;
  /** The bytes of a texel or block, where known. */
  bytes?: number;
}

function gridOf(shape: Shape, subresource: number): Grid | undefined {
  if (subresource >= shape.subresources) return undefined;
  const layout = shape.layout(subresource);
  const planes = layout?.planes ?? [{ across: 1, down: 1 }];
  return {
    ...(layout?.extent ?? shape.extent(subresource)),
    across: Math.max(...planes.map(({ across }) => across)),
    down: Math.max(...planes.map(({ down }) => down)),
    bytes: layout?.planes[0].bytes,
    compressed: shape.dimension > 0 && (formatOf(shape.format)?.compressed ?? false),
  };
}

function isEmpty(box: Box): boolean {
  return box.left >= box.right || box.top >= box.bottom || box.front >= box.back;
}

function sizeOf(box: Box): Extent {
  return { width: box.right - box.left, height: box.bottom - box.top, depth: box.back - box.front };
}

/** A run may end at the edge of a mip, or at the end of the block that overhangs it. */
function runFits(start: number, end: number, size: number, block: number): boolean {
  return start % block === 0 && end <= roundUp(size, block) && (end % block === 0 || end >= size);
}

function fits(grid: Grid, box: Box): boolean {
  const { left, top, right, bottom, back } = box;
  return (
    runFits(left, right, grid.width, grid.across) &&
    runFits(top, bottom, grid.height, grid.down) &&
    back <= grid.depth
  );
}

export function boxFits(shape: Shape, subresource: number, box: Box | null): boolean {
  const grid = gridOf(shape, subresource);
  return grid !== undefined && (box === null || isEmpty(box) || fits(grid, box));
}

export function copyFits(
  ...[to, toSubresource, x, y, z, from, fromSubresource, box]: [
    Shape,
    number,
    number,
    number,
    number,
    Shape,
    number,
    Box | null,
  ]
): boolean {
  const [target, source] = [gridOf(to, toSubresource), gridOf(from, fromSubresource)];
  if (!target || !source || target.bytes !== source.bytes || !boxFits(from, fromSubresource, box))
    return false;
  if (box && isEmpty(box)) return true;
  const { width, height, depth } = box ? sizeOf(box) : source;
  // Between a compressed format and its integer counterpart, a block is a texel.
  const scale = (size: number, fromBlock: number, toBlock: number): number =>
    source.compressed || target.compressed ? Math.ceil(size / fromBlock) * toBlock : size;
  const right = x + scale(width, source.across, target.across);
  return fits(target, {
    left: x,
    top: y,
    front: z,
    right,
    bottom: y + scale(height, source.down, target.down),
    back: z + depth,
  });
}

export function sameExtent(first: Shape, second: Shape): boolean {
  const [a, b] = [first, second].map((shape) => {
    const grid = gridOf(shape, 0);
    const block = grid?.compressed ? 4 : 1;
    return [
      Math.ceil(shape.width / block),
      Math.ceil(shape.height / block),
      shape.depth,
      shape.arraySize,
      shape.mipLevels,
    ].join();
  });
  return a === b;
}

export function sizeFitsFormat(shape: Shape): boolean {
  const planes = shape.dimension === 0 ? [] : (formatOf(shape.format)?.planes ?? []);
  return planes.every(
    ({ across, down }) => shape.width % across === 0 && (shape.dimension === 1 || shape.height % down === 0),
  );
}

/**
 * The bytes that a box of a subresource spans in the caller's memory. A null depth pitch has slices follow
 * each other. Infinite where the layout is unknown, or where rows or slices would overlap.
 */
export function hostBytes(
  shape: Shape,
  subresource: number,
  box: Box | null,
  rowPitch: number,
  depthPitch: number | null,
): number {
  if (box && isEmpty(box)) return 0;
  const whole = shape.layout(subresource);
  const layout = whole && box ? new Layout(sizeOf(box), whole.planes, {}) : whole;
  if (!layout || (layout.rowCount > 1 && rowPitch < layout.rowBytes)) return Infinity;
  const slicePitch = depthPitch ?? rowPitch * layout.rowCount;
  const slice = layout.span(rowPitch, 0);
  return layout.depth > 1 && slicePitch < slice ? Infinity : layout.span(rowPitch, slicePitch);
}

export function packedBytes(shape: Shape, subresource: number): number {
  return shape.layout(subresource)?.packedBytes ?? Infinity;
}
