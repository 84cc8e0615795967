#pragma once

#include "request.h"

namespace d3d {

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
  const char* measure(const Request& request);

  // Does the copy that the request describes. Gives what is wrong, or null.
  const char* copy(const Request& request, uint8_t* host, size_t hostSize) const;

  size_t rowOffset(size_t row) const {
    const auto pitch = static_cast<size_t>(rowPitch);
    return row <= fullRows ? row * pitch : fullRows * pitch + (row - fullRows) * (pitch / 2);
  }
};

}  // namespace d3d
