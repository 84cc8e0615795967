#include "kernels.h"

#include <cstring>

#include "simd.h"

namespace d3d {
namespace {

using RowCopier = void (*)(uint8_t* to, const uint8_t* from, size_t bytes);

template <bool kSwap>
void copyPortably(uint8_t* to, const uint8_t* from, size_t bytes) {
  size_t done = 0;
  if constexpr (kSwap) {
    for (uint32_t pixel; done + sizeof pixel <= bytes; done += sizeof pixel) {
      std::memcpy(&pixel, from + done, sizeof pixel);
      pixel = (pixel & 0xff00ff00) | ((pixel >> 16) & 0xff) | ((pixel & 0xff) << 16);
      std::memcpy(to + done, &pixel, sizeof pixel);
    }
  }
  if (done < bytes) std::memcpy(to + done, from + done, bytes - done);
}

#ifdef D3D_X64

template <bool kSwap, bool kStream>
D3D_TARGET("ssse3")
void copyLinesWithSsse3(uint8_t* to, const uint8_t* from, size_t bytes) {
  [[maybe_unused]] const __m128i order = _mm_setr_epi8(2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15);
  for (size_t done = 0; done < bytes; done += sizeof(__m128i)) {
    __m128i pixels = _mm_loadu_si128(reinterpret_cast<const __m128i*>(from + done));
    if constexpr (kSwap) pixels = _mm_shuffle_epi8(pixels, order);
    auto* target = reinterpret_cast<__m128i*>(to + done);
    kStream ? _mm_stream_si128(target, pixels) : _mm_storeu_si128(target, pixels);
  }
}

template <bool kSwap, bool kStream>
D3D_TARGET("avx2")
void copyLinesWithAvx2(uint8_t* to, const uint8_t* from, size_t bytes) {
  [[maybe_unused]] const __m256i order =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15));
  for (size_t done = 0; done < bytes; done += kCacheLine) {
    __m256i low = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from + done));
    __m256i high = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from + done) + 1);
    if constexpr (kSwap) {
      low = _mm256_shuffle_epi8(low, order);
      high = _mm256_shuffle_epi8(high, order);
    }
    auto* target = reinterpret_cast<__m256i*>(to + done);
    kStream ? _mm256_stream_si256(target, low) : _mm256_storeu_si256(target, low);
    kStream ? _mm256_stream_si256(target + 1, high) : _mm256_storeu_si256(target + 1, high);
  }
  _mm256_zeroupper();
}

template <bool kSwap, bool kStream>
RowCopier lineCopier(Kernel kernel) {
  return kernel == Kernel::kAvx2 ? copyLinesWithAvx2<kSwap, kStream> : copyLinesWithSsse3<kSwap, kStream>;
}

// Whole cache lines of the destination go through the vector kernel, and the ragged ends around it.
template <bool kSwap>
void copyRowWithVectors(uint8_t* to, const uint8_t* from, size_t bytes, bool stream, Kernel kernel) {
  // Lines would split pixels unless the destination is aligned to one.
  const bool canAlign = !kSwap || reinterpret_cast<uintptr_t>(to) % 4 == 0;
  const size_t head = canAlign ? bytesBeforeLine(to, bytes) : 0;
  const size_t body = (bytes - head) / kCacheLine * kCacheLine;
  copyPortably<kSwap>(to, from, head);
  (stream && canAlign ? lineCopier<kSwap, true>(kernel) : lineCopier<kSwap, false>(kernel))(
      to + head, from + head, body);
  copyPortably<kSwap>(to + head + body, from + head + body, bytes - head - body);
}

D3D_TARGET("avx2")
void loadLinesWithAvx2(uint8_t* to, const uint8_t* from, size_t bytes) {
  for (size_t done = 0; done < bytes; done += sizeof(__m256i)) {
    const __m256i line = _mm256_stream_load_si256(reinterpret_cast<const __m256i*>(from + done));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(to + done), line);
  }
  _mm256_zeroupper();
}

Kernel detectKernel() {
#ifdef __GNUC__
  __builtin_cpu_init();
  const bool avx2 =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("f16c");
  const bool ssse3 = __builtin_cpu_supports("ssse3");
#else
  int basic[4], extended[4];
  __cpuid(basic, 1);
  __cpuidex(extended, 7, 0);
  const bool systemSavesAvx = (basic[2] & (1 << 27)) && (_xgetbv(0) & 6) == 6;
  const bool fmaAndF16c = (basic[2] & (1 << 12)) && (basic[2] & (1 << 29));
  const bool avx2 = systemSavesAvx && fmaAndF16c && (extended[1] & (1 << 5)), ssse3 = basic[2] & (1 << 9);
#endif
  return avx2 ? Kernel::kAvx2 : ssse3 ? Kernel::kSsse3 : Kernel::kPortable;
}

#else

Kernel detectKernel() { return Kernel::kPortable; }

#endif

const Kernel kBestKernel = detectKernel();

template <bool kSwap>
void copyRow(uint8_t* to, const uint8_t* from, size_t bytes, [[maybe_unused]] bool stream,
             [[maybe_unused]] Kernel kernel) {
#ifdef D3D_X64
  if (kernel != Kernel::kPortable) return copyRowWithVectors<kSwap>(to, from, bytes, stream, kernel);
#endif
  copyPortably<kSwap>(to, from, bytes);
}

}  // namespace

Kernel bestKernel() { return kBestKernel; }

void copyRows(const Rows& rows, Kernel kernel) {
  const auto length = static_cast<ptrdiff_t>(rows.bytes);
  const bool isOneRun = rows.toPitch == length && rows.fromPitch == length && rows.bytes % 4 == 0;
  const size_t bytes = isOneRun ? rows.bytes * rows.count : rows.bytes;
  const auto count = static_cast<ptrdiff_t>(isOneRun ? 1 : rows.count);
  const auto copy = rows.swapRedBlue ? copyRow<true> : copyRow<false>;
  for (ptrdiff_t row = 0; row < count; row++) {
    copy(rows.to + row * rows.toPitch, rows.from + row * rows.fromPitch, bytes, rows.stream, kernel);
  }
  if (rows.stream) finishStreaming();
}

void finishStreaming() {
#ifdef D3D_X64
  _mm_sfence();
#endif
}

void copyFromUncached(uint8_t* to, const uint8_t* from, size_t bytes, [[maybe_unused]] Kernel kernel) {
  size_t done = 0;
#ifdef D3D_X64
  if (kernel == Kernel::kAvx2) {
    const size_t head = bytesBeforeLine(from, bytes);
    done = head + (bytes - head) / kCacheLine * kCacheLine;
    std::memcpy(to, from, head);
    loadLinesWithAvx2(to + head, from + head, done - head);
  }
#endif
  std::memcpy(to + done, from + done, bytes - done);
}

}  // namespace d3d
