#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace d3d {

// kAvx2 stands for FMA and F16C too.
enum class Kernel { kPortable, kSsse3, kAvx2 };

inline constexpr size_t kCacheLine = 64;

inline size_t bytesBeforeLine(const uint8_t* address, size_t most = kCacheLine) {
  return std::min(most, (0 - reinterpret_cast<uintptr_t>(address)) % kCacheLine);
}

// A copy between regions that do not overlap. The destination is never read.
struct Rows {
  uint8_t* to = nullptr;
  const uint8_t* from = nullptr;
  ptrdiff_t toPitch = 0;
  ptrdiff_t fromPitch = 0;
  size_t bytes = 0;
  size_t count = 1;
  // Exchanges the first and third of every four bytes.
  bool swapRedBlue = false;
  // Stores past the cache.
  bool stream = false;
};

// The fastest that this CPU runs.
Kernel bestKernel();

void copyRows(const Rows& rows, Kernel kernel);

// Makes the stores that went past the cache visible, to other threads and to the GPU.
void finishStreaming();

// Copies from memory that may be write-combined, where plain loads are very slow.
void copyFromUncached(uint8_t* to, const uint8_t* from, size_t bytes, Kernel kernel);

}  // namespace d3d
