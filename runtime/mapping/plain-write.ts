import { type View, elementTypeOf, sizeAsItIs } from '../arguments/bytes.js';
import { block } from '../crossing/block.js';

// A typed array that goes to an offset of a buffer, which is what a frame writes thousands of times. Nothing here
// throws: whatever is not plain, or not right, takes the way of a `CopyPlan`, which says why.

/** The offset among options that hold nothing else, besides a `further` one. Otherwise -1. */
export function plainOffsetOf(options: unknown, further?: string): number {
  if (typeof options !== 'object' || options === null) return -1;
  for (const key in options) if (key !== 'offset' && key !== further) return -1;
  // An instance of a class may have options that no loop sees.
  if (options.constructor !== Object) return -1;
  const { offset = 0 } = options as { offset?: unknown };
  return typeof offset === 'number' ? offset : -1;
}

/** Puts what `CopyPlan.put` would at a place of the block, and gives the size. 0 unless the write is plain and fits. */
export function putPlainWrite(
  at: number,
  flags: number,
  data: unknown,
  offset: number,
  capacity: number,
): number {
  const size = elementTypeOf(data) === undefined ? 0 : sizeAsItIs(data as View);
  if (offset >>> 0 !== offset || offset + size > capacity) return 0;
  const { words } = block;
  words[at] = flags;
  words[at + 1] = size;
  words[at + 2] = offset;
  words[at + 3] = size;
  return size;
}
