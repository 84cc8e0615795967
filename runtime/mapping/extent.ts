import { put } from '../crossing/put.js';
import type { Layout } from '../layout/layout.js';

/** A byte range, or null for everything. */
export type Range = readonly [begin: number, end: number] | null;

/** In the order of `Extent` in native/copy_plan.h, where a buffer has no rows. */
export function putExtent(layout: Layout): void {
  put(layout.rowBytes);
  if (layout.isBuffer) put(0);
  else putRows(layout);
}

function putRows(layout: Layout): void {
  put(layout.rowCount);
  put(layout.depth);
  put(layout.halfRows);
  put(layout.fixedPitch);
}

/** What follows the arguments of an acquiring call: the range to read, and the extent if a pointer is wanted. */
export function putRequest(layout: Layout | null, range: Range = null): void {
  put(range ? range[0] : -1);
  put(range ? range[1] : -1);
  put(layout ? 1 : 0);
  if (layout) return putExtent(layout);
  put(0);
  put(0);
}
