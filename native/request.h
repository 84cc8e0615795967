#pragma once

#include <cstddef>
#include <cstdint>

namespace d3d {

// Numbers that JavaScript and C++ share in place. The order is that of Slot in runtime/mapping/request.ts.
struct Request {
  // The subresource, without padding. The last halfRows rows are half as long, at half the pitch.
  double rowBytes, rowCount, depth, halfRows, fixedPitch;
  // The part to copy, and how it lies in the caller's array.
  double copyOffset, copyFirstRow, copyFirstSlice, copyBytes, copyRows, copySlices, copyHalfRows, copyFlags;
  double hostRowPitch, hostDepthPitch;
  // The range to tell the driver. A negative start stands for all.
  double rangeBegin, rangeEnd;
  double wantsPointer;
  // The answer to a Map.
  double mappingId, rowPitch, depthPitch, alignment;
};

enum CopyFlag : unsigned { kToMapping = 1, kFlipY = 2, kSwapRedBlue = 4, kWriteCombined = 8 };

// By way of a signed integer, which is one instruction.
inline size_t toSize(double value) { return static_cast<size_t>(static_cast<int64_t>(value)); }

}  // namespace d3d
