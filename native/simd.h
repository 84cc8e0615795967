#pragma once

// For the files that have vector kernels. Only a function marked D3D_TARGET may use the instructions that
// it names, so that the rest of the addon runs on any processor.

#include <cstddef>
#include <cstdint>

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define D3D_X64
#include <immintrin.h>
#endif

#ifdef __GNUC__
#define D3D_TARGET(features) __attribute__((target(features)))
#define D3D_ALWAYS_INLINE __attribute__((always_inline)) inline
#else
#include <intrin.h>
#define D3D_TARGET(features)
#define D3D_ALWAYS_INLINE __forceinline
#endif

#define D3D_AVX2 D3D_TARGET("avx2,fma,f16c")
// For what takes or gives vectors, so that none is ever passed by a calling convention.
#define D3D_AVX2_INLINE D3D_AVX2 D3D_ALWAYS_INLINE

namespace d3d {

#ifdef D3D_X64

D3D_AVX2_INLINE __m128i load128(const void* from) {
  return _mm_loadu_si128(static_cast<const __m128i*>(from));
}

D3D_AVX2_INLINE __m256i load256(const void* from) {
  return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}

D3D_AVX2_INLINE __m256i inBothHalves(const void* from) { return _mm256_broadcastsi128_si256(load128(from)); }

D3D_AVX2_INLINE __m256i loadHalves(const uint8_t* low, ptrdiff_t toHigh) {
  return _mm256_inserti128_si256(_mm256_castsi128_si256(load128(low)), load128(low + toHigh), 1);
}

// The processor's own prefetching stops at the end of each page. This cannot fault, wherever it points.
D3D_AVX2_INLINE void prefetchAfter(const uint8_t* address) {
  _mm_prefetch(reinterpret_cast<const char*>(reinterpret_cast<uintptr_t>(address) + 2048), _MM_HINT_T0);
}

D3D_AVX2_INLINE void store256(uint8_t* to, __m256i pixels, bool stream) {
  if (stream)
    _mm256_stream_si256(reinterpret_cast<__m256i*>(to), pixels);
  else
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), pixels);
}

#endif

}  // namespace d3d
