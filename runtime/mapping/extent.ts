import { block } from '../crossing/block.js';
import { put } from '../crossing/put.js';
import type { Layout } from '../layout/layout.js';

/** A byte range, or null for everything. */
export type Range = readonly [begin: number, end: number] | null;

/** In the order of `Extent` in native/copy_plan.h, where a buffer has no rows. */
export function putExtent(layout: Layout): void {
  const { words, at } = block;
  words[at] = layout.rowBytes;
  words[at + 1] = layout.isBuffer ? 0 : layout.rowCount;
  block.at = at + 2;
  if (!layout.isBuffer) putRows(layout);
}

function putRows(layout: Layout): void {
  put(layout.depth);
  put(layout.halfRows);
  put(layout.fixedPitch);
}

/** What follows the arguments of an acquiring call: the range to read, and the extent if a pointer is wanted. */
export function putRequest(layout: Layout | null, range: Range = null): void {
  const { words, at } = block;
  words[at] = range ? range[0] : -1;
  words[at + 1] = range ? range[1] : -1;
  words[at + 2] = layout ? 1 : 0;
  block.at = at + 3;
  if (layout) putExtent(layout);
}
