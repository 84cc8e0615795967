#pragma once

#include "decoder.h"

namespace d3d {

// A subresource without its padding, as `putExtent` in runtime/mapping/extent.ts describes it.
// The last halfRows rows are half as long, at half the pitch. A buffer has only rowBytes.
struct Extent {
  Extent() = default;
  D3D_INLINE explicit Extent(Decoder& in) : rowBytes(in.size()), rowCount(in.size()) {
    if (!isBuffer()) readRows(in);
  }

  bool isBuffer() const { return rowCount == 0; }

  size_t rowBytes = 0, rowCount = 0, depth = 1, halfRows = 0, fixedPitch = 0;

 private:
  void readRows(Decoder& in) { depth = in.size(), halfRows = in.size(), fixedPitch = in.size(); }
};

enum CopyFlag : uint32_t { kToMapping = 1, kFlipY = 2, kSwapRedBlue = 4, kWriteCombined = 8, kHasRows = 16 };

// The part to copy, and how it lies in the caller's array, as `CopyPlan.put` in runtime/mapping/copy-plan.ts
// describes it. The size of that array comes this way too, since Node-API takes long to tell it.
struct CopyPlan {
  D3D_INLINE explicit CopyPlan(Decoder& in)
      : flags(static_cast<uint32_t>(in.size())), hostBytes(in.size()), offset(in.size()), bytes(in.size()) {
    if (flags & kHasRows) readRows(in);
  }

  uint32_t flags;
  size_t hostBytes, offset, bytes;
  size_t firstRow = 0, firstSlice = 0, rows = 1, slices = 1, halfRows = 0, hostRowPitch = 0,
         hostDepthPitch = 0;
  // For a copy that converts or turns: the rest of its description, which stays in the block.
  const double* picture = nullptr;

 private:
  void readRows(Decoder& in) {
    firstRow = in.size(), firstSlice = in.size();
    rows = in.size(), slices = in.size(), halfRows = in.size();
    hostRowPitch = in.size(), hostDepthPitch = in.size();
    if (const size_t words = in.size()) picture = in.skip(words);
  }
};

}  // namespace d3d
