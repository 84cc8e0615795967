import type { Layout } from '../layout/layout.js';

/**
 * The numbers that describe a mapping and a copy. Native code reads them in place, which costs far less
 * than as many arguments. The order is that of `Request` in native/request.h.
 */
export const request = new Float64Array(new ArrayBuffer(22 * Float64Array.BYTES_PER_ELEMENT));

export const enum Slot {
  RowBytes,
  RowCount,
  Depth,
  HalfRows,
  FixedPitch,
  CopyOffset,
  CopyFirstRow,
  CopyFirstSlice,
  CopyBytes,
  CopyRows,
  CopySlices,
  CopyHalfRows,
  CopyFlags,
  HostRowPitch,
  HostDepthPitch,
  RangeBegin,
  RangeEnd,
  WantsPointer,
  MappingId,
  RowPitch,
  DepthPitch,
  Alignment,
}

export const enum CopyFlag {
  ToMapping = 1,
  FlipY = 2,
  SwapRedBlue = 4,
  WriteCombined = 8,
}

/** A byte range, or null for everything. */
export type Range = readonly [begin: number, end: number] | null;

export function requestLayout(layout: Layout): void {
  request[Slot.RowBytes] = layout.rowBytes;
  request[Slot.RowCount] = layout.rowCount;
  request[Slot.Depth] = layout.depth;
  request[Slot.HalfRows] = layout.halfRows;
  request[Slot.FixedPitch] = layout.fixedPitch;
}

/** A negative `begin` stands for a null range. */
export function requestRange(begin: number, end: number): void {
  request[Slot.RangeBegin] = begin;
  request[Slot.RangeEnd] = end;
}

export function answer(slot: Slot): number {
  return request[slot] as number;
}
