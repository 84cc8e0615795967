#pragma once

#include <algorithm>
#include <cstring>

#include "request.h"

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

  // Takes the extent from the request and the pitches from the driver. Gives what is wrong, or null.
  const char* measure(const Request& request) {
    if (!data) return "the driver reported success but gave no memory";
    if (!request.isBuffer) return measureRows(request);
    fullRows = 1;
    size = toSize(request.rowBytes);
    rowPitch = std::max(rowPitch, static_cast<int64_t>(size));
    if (depthPitch < static_cast<int64_t>(size)) depthPitch = rowPitch;
    return nullptr;
  }

  // Does the copy that the request describes. Gives what is wrong, or null.
  const char* copy(const Request& request, uint8_t* host, size_t hostSize) const {
    const size_t offset = toSize(request.copyOffset), bytes = toSize(request.copyBytes);
    if (bytes == 0) return nullptr;
    if (!request.isBuffer || bytes >= kLeastStreamedToGpu || (request.copyFlags & kSwapRedBlue))
      return copyStrips(request, host, hostSize);
    if (bytes > hostSize || offset + bytes > size) return kOutside;
    (request.copyFlags & kToMapping) ? std::memmove(data + offset, host, bytes)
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
  const char* measureRows(const Request& request);
  const char* copyStrips(const Request& request, uint8_t* host, size_t hostSize) const;
};

}  // namespace d3d
