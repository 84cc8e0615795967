import type { Layout } from '../layout/layout.js';

// The numbers that describe a mapping and a copy. Native code reads and answers them in place, which costs
// far less than arguments and results. The order is that of `Request` in native/request.h.

export const enum Size {
  RowBytes,
  RowCount,
  Depth,
  HalfRows,
  FixedPitch,
  HostBytes,
  CopyOffset,
  CopyBytes,
  CopyFirstRow,
  CopyFirstSlice,
  CopyRows,
  CopySlices,
  CopyHalfRows,
  HostRowPitch,
  HostDepthPitch,
  RangeBegin,
  RangeEnd,
  RowPitch,
  DepthPitch,
  Count,
}

export const enum Word {
  IsBuffer,
  CopyFlags,
  WantsPointer,
  Status,
  MappingId,
  Alignment,
  Shared,
  Count = Shared + 6,
}

export const enum CopyFlag {
  ToMapping = 1,
  FlipY = 2,
  SwapRedBlue = 4,
  WriteCombined = 8,
}

/** An array in which each member of an enum has an element. */
type Slots<Index extends number> = Record<Index, number>;

export const request = new ArrayBuffer(Size.Count * 8 + Word.Count * 4);
export const sizes = new Float64Array(request, 0, Size.Count) as unknown as Slots<Size>;
export const words = new Uint32Array(request, Size.Count * 8) as Uint32Array & Slots<Word>;

/** A byte range, or null for everything. */
export type Range = readonly [begin: number, end: number] | null;

export function requestLayout(layout: Layout): void {
  sizes[Size.RowBytes] = layout.rowBytes;
  words[Word.IsBuffer] = layout.isBuffer ? 1 : 0;
  if (layout.isBuffer) return;
  sizes[Size.RowCount] = layout.rowCount;
  sizes[Size.Depth] = layout.depth;
  sizes[Size.HalfRows] = layout.halfRows;
  sizes[Size.FixedPitch] = layout.fixedPitch;
}

/** A negative `begin` stands for a null range. */
export function requestRange(begin: number, end: number): void {
  sizes[Size.RangeBegin] = begin;
  sizes[Size.RangeEnd] = end;
}

export function lastStatus(): number {
  return words[Word.Status];
}
