#pragma once

#include <algorithm>
#include <cstring>

#include "copy_plan.h"

namespace d3d {

// Below this, streaming stores lose to the fence that must follow them.
inline constexpr size_t kLeastStreamedToGpu = 16 * 1024;

// Mapped memory: what the driver reported, and then what has been worked out from it.
struct Memory {
  uint8_t* data = nullptr;
  int64_t rowPitch = 0;
  int64_t depthPitch = 0;
  size_t fullRows = 0;
  size_t size = 0;

  template <class Address>
  void report(Address* address, int64_t rows = 0, int64_t slices = 0) {
    data = static_cast<uint8_t*>(static_cast<void*>(address));
    rowPitch = rows;
    depthPitch = slices;
  }

  // Takes the extent from the description and the pitches from the driver. Gives what is wrong, or null.
  const char* measure(const Extent& extent) {
    if (!data) return "the driver reported success but gave no memory";
    if (!extent.isBuffer()) return measureRows(extent);
    fullRows = 1;
    size = extent.rowBytes;
    rowPitch = std::max(rowPitch, static_cast<int64_t>(size));
    if (depthPitch < static_cast<int64_t>(size)) depthPitch = rowPitch;
    return nullptr;
  }

  // Makes a copy. Gives what is wrong, or null.
  const char* copy(const CopyPlan& plan, uint8_t* host) const {
    const size_t offset = plan.offset, bytes = plan.bytes;
    if (bytes == 0) return nullptr;
    if (bytes >= kLeastStreamedToGpu || (plan.flags & (kHasRows | kSwapRedBlue)))
      return copyStrips(plan, host);
    if (bytes > plan.hostBytes || offset + bytes > size) return kOutside;
    (plan.flags & kToMapping) ? std::memmove(data + offset, host, bytes)
                              : std::memmove(host, data + offset, bytes);
    return nullptr;
  }

  size_t rowOffset(size_t row) const {
    const auto pitch = static_cast<size_t>(rowPitch);
    return row <= fullRows ? row * pitch : fullRows * pitch + (row - fullRows) * (pitch / 2);
  }

 private:
  static constexpr const char* kOutside = "the copy does not fit its source or its destination";

  // The general cases. A buffer is dealt with inline, since it is written many times a frame.
  const char* measureRows(const Extent& extent);
  const char* copyStrips(const CopyPlan& plan, uint8_t* host) const;
};

}  // namespace d3d
