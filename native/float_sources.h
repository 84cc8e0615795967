#pragma once

#include "convert_avx2.h"

// The ways to load eight texels as a vector of floats for each channel.

#ifdef D3D_X64

namespace d3d {

inline constexpr size_t kLanes = 8;

struct Texels {
  __m256 red, green, blue, alpha;
};

D3D_AVX2_INLINE __m256 all(float value) { return _mm256_set1_ps(value); }

// Between a vector for each channel, and one for each texel and the fourth after it.
D3D_AVX2_INLINE Texels transposed(__m256 a, __m256 b, __m256 c, __m256 d) {
  const __m256 ab = _mm256_unpacklo_ps(a, b), cd = _mm256_unpacklo_ps(c, d);
  const __m256 abHigh = _mm256_unpackhi_ps(a, b), cdHigh = _mm256_unpackhi_ps(c, d);
  return {_mm256_shuffle_ps(ab, cd, 0x44), _mm256_shuffle_ps(ab, cd, 0xee),
          _mm256_shuffle_ps(abHigh, cdHigh, 0x44), _mm256_shuffle_ps(abHigh, cdHigh, 0xee)};
}

// Four floats of 16 or of 32 bits, of which alpha may be ignored.
template <size_t kTexelBytes>
class FourFloats {
 public:
  static bool serves(const Encoding& from) {
    return from.texelBytes == kTexelBytes && from.channels[2].numeric == Numeric::kFloat;
  }

  explicit FourFloats(const Encoding& from) : isOpaque_(from.channels[3].numeric == Numeric::kAbsent) {}

  D3D_AVX2_INLINE Texels load(Planes from, size_t texel) const {
    const uint8_t* const first = from[0] + texel * kTexelBytes;
    prefetchAfter(first);
    Texels texels = transposed(pair(first, 0), pair(first, 1), pair(first, 2), pair(first, 3));
    if (isOpaque_) texels.alpha = all(1);
    return texels;
  }

 private:
  D3D_AVX2_INLINE static __m256 pair(const uint8_t* first, size_t index) {
    const uint8_t* const texel = first + index * kTexelBytes;
    if constexpr (kTexelBytes == 16)
      return _mm256_castsi256_ps(loadHalves(texel, 4 * kTexelBytes));
    else
      return _mm256_cvtph_ps(_mm_blend_epi32(load128(texel), load128(texel + 3 * kTexelBytes), 0xc));
  }

  bool isOpaque_;
};

// Any UNORM channels in texels of up to four bytes.
class Unorms {
 public:
  static bool serves(const Encoding& from) { return from.texelBytes <= 4 && hasUnormsUpTo(from, 16); }

  explicit Unorms(const Encoding& from) : texelBytes_(from.texelBytes) {
    for (size_t index = 0; index < 4; index++) {
      const Channel& channel = from.channels[index];
      Field& field = fields_[index];
      for (size_t texel = 0; texel < 4; texel++) field.pick.pick(4 * texel, from, channel, texel);
      field.plane = from.planeOf(channel);
      field.mask = ((1 << channel.bits) - 1) << channel.firstBit % 8;
      field.one = static_cast<float>(std::max(field.mask, 1));
      field.missing = index == 3 && !field.mask ? 1.f : 0.f;
    }
  }

  D3D_AVX2_INLINE Texels load(Planes from, size_t texel) const {
    return {load(fields_[0], from, texel), load(fields_[1], from, texel), load(fields_[2], from, texel),
            load(fields_[3], from, texel)};
  }

 private:
  struct Field {
    Shuffle pick;
    size_t plane;
    int mask;
    float one, missing;
  };

  D3D_AVX2_INLINE __m256 load(const Field& field, const Planes& from, size_t texel) const {
    const __m256i bytes = loadHalves(from[field.plane] + texel * texelBytes_, 4 * texelBytes_);
    const __m256i codes = _mm256_and_si256(_mm256_shuffle_epi8(bytes, inBothHalves(field.pick.bytes)),
                                           _mm256_set1_epi32(field.mask));
    return _mm256_add_ps(_mm256_div_ps(_mm256_cvtepi32_ps(codes), all(field.one)), all(field.missing));
  }

  size_t texelBytes_;
  Field fields_[4];
};

}  // namespace d3d

#endif
