import type { Box, CopyOptions, Region } from '../runtime/internal.js';
import { type Extent, type Layout, roundUp } from '../runtime/layout/layout.js';

// Finds the part of a subresource that a transfer must stage. Only its bounds are checked here. All else is
// left to the read or write of the staged part, which gets the caller's options moved to the part's corner.

export interface Part {
  /** On whole blocks, so it may overhang the subresource. It is never empty. In a buffer it counts bytes. */
  box: Box;
  /** The size of the box within the subresource. */
  extent: Extent;
  isWhole: boolean;
  /** Whether the caller asked for no bytes at all. */
  isEmpty: boolean;
  options: CopyOptions;
}

/** One axis of a part, and where on it the caller's run lies. */
interface Run {
  first: number;
  last: number;
  size: number;
  start: number;
  length: number;
}

function runOf(start: number, end: number, size: number, block: number): Run {
  const first = Math.floor(Math.min(start, size - 1) / block) * block;
  const last = Math.max(roundUp(end, block), first + block);
  return { first, last, size: Math.min(last, size) - first, start: start - first, length: end - start };
}

function partOf(layout: Layout, [x, y, z]: [Run, Run, Run], options: CopyOptions): Part {
  const { width, height, depth } = layout.extent;
  return {
    box: { left: x.first, top: y.first, front: z.first, right: x.last, bottom: y.last, back: z.last },
    extent: { width: x.size, height: y.size, depth: z.size },
    isWhole: x.size === width && y.size === height && z.size === depth,
    isEmpty: x.length * y.length * z.length === 0,
    options,
  };
}

/** The part of a buffer, on whole elements of `stride` bytes. */
export function partOfBuffer(method: string, layout: Layout, options: CopyOptions, stride = 1): Part {
  const size = layout.rowBytes;
  const { offset = 0, length = Math.max(0, size - offset) } = options;
  if (offset + length > size)
    throw new RangeError(`${method}: ${length} bytes at offset ${offset} do not fit the buffer of ${size}.`);
  const run = runOf(offset, offset + length, size, stride);
  const single = runOf(0, 1, 1, 1);
  const bytes = { ...run, last: run.first + run.size };
  return partOf(layout, [bytes, single, single], { ...options, offset: run.start, length });
}

/** The part of a texture: the blocks that the region touches, or everything without one. */
export function partOfTexture(method: string, layout: Layout, options: CopyOptions): Part {
  const along = (axis: 'x' | 'y' | 'z', side: keyof Extent, block: number): Run => {
    const size = layout.extent[side];
    const { [axis]: start = 0, [side]: length } = options.region ?? {};
    const end = length === undefined ? size : start + length;
    if (start > end || end > roundUp(size, block)) {
      throw new RangeError(
        `${method}: options.region runs from ${axis} ${start} to ${end}, but the subresource ends at ${size}.`,
      );
    }
    return runOf(start, end, size, block);
  };
  const x = along('x', 'width', Math.max(...layout.planes.map(({ across }) => across)));
  const y = along('y', 'height', Math.max(...layout.planes.map(({ down }) => down)));
  const z = along('z', 'depth', 1);
  const region: Region = {
    x: x.start,
    y: y.start,
    z: z.start,
    width: x.length,
    height: y.length,
    depth: z.length,
  };
  return partOf(layout, [x, y, z], { ...options, region: options.region && region });
}

/** For a subresource that Direct3D copies only whole. The region is then cut out on the CPU. */
export function wholeTexture(method: string, layout: Layout, options: CopyOptions): Part {
  const { isEmpty } = partOfTexture(method, layout, options);
  return { ...partOfTexture(method, layout, {}), isEmpty, options };
}
