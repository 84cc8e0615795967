import { formatOf } from './formats.js';
import type { Shape } from './shape.js';

/** As a count in the description of a view, all that follow the first. */
const REST = 0xffff_ffff;

function runExists(first: number, count: number, total: number): boolean {
  return first < total && (count === REST || (count > 0 && first + count <= total));
}

export function slicesExist(shape: Shape, mip: number, mips: number, slice: number, slices: number): boolean {
  const total = shape.dimension === 3 ? shape.depthOf(mip) : shape.arraySize;
  return runExists(mip, mips, shape.mipLevels) && runExists(slice, slices, total);
}

export function elementsExist(shape: Shape, format: number, first: number, count: number): boolean {
  return count > 0 && (first + count) * (formatOf(format)?.block.bytes ?? 1) <= shape.width;
}
