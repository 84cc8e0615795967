#pragma once

#include <cstddef>
#include <cstdint>

namespace d3d {

// Numbers that JavaScript and C++ share in place, in the order of Size and Word in
// runtime/mapping/request.ts.
struct Request {
  // The subresource, without padding. The last halfRows rows are half as long, at half the pitch.
  // A buffer has only rowBytes.
  double rowBytes, rowCount, depth, halfRows, fixedPitch;
  // The part to copy, and how it lies in the caller's array. A buffer has only the first three.
  double hostBytes, copyOffset, copyBytes, copyFirstRow, copyFirstSlice, copyRows, copySlices, copyHalfRows;
  double hostRowPitch, hostDepthPitch;
  // The range to tell the driver at a Map or an Unmap. A negative start stands for all.
  double rangeBegin, rangeEnd;
  // The answer to a Map.
  double rowPitch, depthPitch;

  uint32_t isBuffer, copyFlags, wantsPointer;
  uint32_t status, mappingId, alignment;
  // The handles and integers among the call's arguments.
  uint32_t shared[6];
};

enum CopyFlag : uint32_t { kToMapping = 1, kFlipY = 2, kSwapRedBlue = 4, kWriteCombined = 8 };

// By way of a signed integer, which is one instruction.
inline size_t toSize(double value) { return static_cast<size_t>(static_cast<int64_t>(value)); }

}  // namespace d3d
