import { type Layout, type PlaneLayout, roundUp } from '../layout/layout.js';
import type { CopyOptions, Region } from './copy-options.js';
import type { CopyPlan } from './copy-plan.js';

// Works out the rows of a texture that a copy covers.

const WHOLE: Region = {};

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

function planWhole(plan: CopyPlan, { rowBytes, rowCount, halfRows, depth }: Layout): void {
  plan.offset = plan.firstRow = plan.firstSlice = 0;
  plan.bytes = rowBytes;
  plan.rows = rowCount - halfRows;
  plan.slices = depth;
  plan.halfRows = halfRows;
}

export function planRegion(
  plan: CopyPlan,
  method: string,
  layout: Layout,
  plane: PlaneLayout,
  region = WHOLE,
): void {
  const { x = 0, y = 0, z = 0 } = region;
  const columns = elementsOf(method, 'x', x, region.width, layout.extent.width, plane.across);
  const rows = elementsOf(method, 'y', y, region.height, layout.extent.height, plane.down);
  const slices = elementsOf(method, 'z', z, region.depth, layout.depth, 1);
  plan.offset = (x / plane.across) * plane.bytes;
  plan.firstRow = plane.firstRow + y / plane.down;
  plan.firstSlice = z;
  plan.bytes = columns * plane.bytes;
  plan.rows = rows;
  plan.slices = slices;
  plan.halfRows = 0;
}

export function chosenPlane(method: string, layout: Layout, options: CopyOptions): PlaneLayout {
  const plane = layout.planes[options.plane ?? 0];
  if (!plane)
    throw new RangeError(
      `${method}: options.plane must be below ${layout.planes.length}, but is ${options.plane}.`,
    );
  if (options.plane === undefined && layout.planes.length > 1) {
    throw new TypeError(`${method}: region, flipY and rotate take one plane at a time. Add options.plane.`);
  }
  if (options.flipY && plane.down > 1 && layout.planes.length === 1) {
    throw new TypeError(`${method}: flipY cannot turn the blocks of a compressed format.`);
  }
  return plane;
}

export function requireRowOptions(method: string, layout: Layout, options: CopyOptions): void {
  if ((options.offset ?? options.length) !== undefined) {
    throw new TypeError(
      `${method}: offset and length are for buffers. Choose a part of a texture with region.`,
    );
  }
  if (options.swapRedBlue && !layout.swappable) {
    throw new TypeError(`${method}: swapRedBlue needs an RGBA or BGRA format with 8 bits a channel.`);
  }
}

/** Lays the planned slices out in the caller's array, each with these rows. Gives the bytes that they span. */
export function planHostRows(
  plan: CopyPlan,
  method: string,
  options: CopyOptions,
  rowBytes: number,
  rows: number,
): number {
  const { slices, halfRows } = plan;
  const rowPitch = options.rowPitch ?? rowBytes;
  const slice =
    halfRows > 0 ? (rows + (halfRows - 1) / 2) * rowPitch + rowBytes / 2 : (rows - 1) * rowPitch + rowBytes;
  const depthPitch = options.depthPitch ?? (rows + halfRows / 2) * rowPitch;
  if (rowPitch < rowBytes || (halfRows > 0 && rowPitch % 2 !== 0)) {
    throw new RangeError(`${method}: options.rowPitch ${rowPitch} does not suit rows of ${rowBytes} bytes.`);
  }
  if (depthPitch < slice)
    throw new RangeError(`${method}: options.depthPitch must be at least ${slice}, but is ${depthPitch}.`);
  plan.hostRowPitch = rowPitch;
  plan.hostDepthPitch = depthPitch;
  return rowBytes * rows * slices === 0 ? 0 : (slices - 1) * depthPitch + slice;
}

/** Gives the bytes that the copy spans in the caller's array. */
export function planRows(plan: CopyPlan, method: string, layout: Layout, options: CopyOptions): number {
  requireRowOptions(method, layout, options);
  if (options.region || options.flipY || options.plane !== undefined)
    planRegion(plan, method, layout, chosenPlane(method, layout, options), options.region);
  else planWhole(plan, layout);
  return planHostRows(plan, method, options, plan.bytes, plan.rows);
}
