#include "memory.h"

#include <cstring>
#include <vector>

#include "kernels.h"
#include "picture_plan.h"

namespace d3d {
namespace {

// Rows of equal length at a steady pitch.
struct Strip {
  size_t mapped, mappedPitch, host, hostPitch, bytes, rows;

  size_t mappedEnd() const { return mapped + (rows - 1) * mappedPitch + bytes; }
  size_t hostEnd() const { return host + (rows - 1) * hostPitch + bytes; }
};

// Above this, the destination would not stay in the cache anyway.
constexpr size_t kLeastStreamed = 8 * 1024 * 1024;

bool isStreamed(size_t bytes, uint32_t flags) {
  return bytes >= ((flags & kWriteCombined) ? kLeastStreamedToGpu : kLeastStreamed);
}

void copyStrip(const Strip& strip, uint8_t* mapped, uint8_t* host, uint32_t flags) {
  const bool toMapping = flags & kToMapping;
  Rows rows;
  rows.bytes = strip.bytes;
  rows.count = strip.rows;
  rows.to = toMapping ? mapped + strip.mapped : host + strip.host;
  rows.from = toMapping ? host + strip.host : mapped + strip.mapped;
  rows.toPitch = static_cast<ptrdiff_t>(toMapping ? strip.mappedPitch : strip.hostPitch);
  rows.fromPitch = static_cast<ptrdiff_t>(toMapping ? strip.hostPitch : strip.mappedPitch);
  // The source is the side that goes backwards, since write-combined memory wants rising addresses.
  if (flags & kFlipY) {
    rows.from += static_cast<ptrdiff_t>(rows.count - 1) * rows.fromPitch;
    rows.fromPitch = -rows.fromPitch;
  }
  rows.swapRedBlue = flags & kSwapRedBlue;
  rows.stream = isStreamed(rows.bytes * rows.count, flags);
  copyRows(rows, bestKernel());
}

}  // namespace

const char* Memory::measureRows(const Extent& extent) {
  const auto rowBytes = static_cast<int64_t>(extent.rowBytes);
  const size_t rowCount = extent.rowCount, halfRows = extent.halfRows, depth = extent.depth;
  fullRows = rowCount - halfRows;
  // A pitch that is never stepped over may be anything, 0 included.
  if (rowPitch < rowBytes && rowCount == 1 && depth == 1) rowPitch = rowBytes;
  if (rowPitch == 0) rowPitch = static_cast<int64_t>(extent.fixedPitch);
  if (rowPitch == 0 && rowCount == 1) rowPitch = rowBytes;
  if (rowPitch < rowBytes) return "the driver reported a row pitch that is shorter than a row";
  const size_t slice = rowOffset(rowCount - 1) + static_cast<size_t>(halfRows > 0 ? rowBytes / 2 : rowBytes);
  if (depthPitch < static_cast<int64_t>(slice)) {
    if (depth > 1 && extent.fixedPitch == 0)
      return "the driver reported a depth pitch that is shorter than a slice";
    depthPitch = static_cast<int64_t>(rowOffset(rowCount));
  }
  size = (depth - 1) * static_cast<size_t>(depthPitch) + slice;
  return nullptr;
}

const char* Memory::copyStrips(const CopyPlan& plan, uint8_t* host) const {
  const uint32_t flags = plan.flags;
  const size_t offset = plan.offset, bytes = plan.bytes, hostSize = plan.hostBytes;

  // The caller's array may be a view of this very mapping.
  std::vector<uint8_t> source;
  uint8_t* mapped = data;
  if (host < data + size && data < host + hostSize) {
    uint8_t*& from = (flags & kToMapping) ? host : mapped;
    source.assign(from, from + ((flags & kToMapping) ? hostSize : size));
    from = source.data();
  }

  if (plan.picture) {
    const bool stream = isStreamed(plan.hostDepthPitch, flags);
    return copyPicture(plan, {mapped, rowPitch, depthPitch, fullRows, size}, host, stream) ? nullptr
                                                                                           : kOutside;
  }

  const auto copyInside = [&](const Strip& strip) {
    if (strip.mappedEnd() > size || strip.hostEnd() > hostSize) return false;
    copyStrip(strip, mapped, host, flags);
    return true;
  };
  if (!(flags & kHasRows)) return copyInside({offset, bytes, 0, bytes, bytes, 1}) ? nullptr : kOutside;

  const size_t firstRow = plan.firstRow, rows = plan.rows;
  const size_t slices = plan.slices, halfRows = plan.halfRows;
  const size_t pitch = static_cast<size_t>(rowPitch), hostPitch = plan.hostRowPitch;
  for (size_t slice = 0; slice < slices; slice++) {
    const size_t mappedSlice = (plan.firstSlice + slice) * static_cast<size_t>(depthPitch);
    const size_t hostSlice = slice * plan.hostDepthPitch;
    const Strip strips[] = {
        {mappedSlice + rowOffset(firstRow) + offset, firstRow < fullRows ? pitch : pitch / 2, hostSlice,
         hostPitch, bytes, rows},
        {mappedSlice + rowOffset(fullRows), pitch / 2, hostSlice + rows * hostPitch, hostPitch / 2, bytes / 2,
         halfRows},
    };
    for (const Strip& strip : strips) {
      if (strip.rows > 0 && !copyInside(strip)) return kOutside;
    }
  }
  return nullptr;
}

}  // namespace d3d
