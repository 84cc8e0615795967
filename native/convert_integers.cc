// The conversions that 16-bit arithmetic can do, at about the speed of a copy.

#include <cmath>

#include "convert_avx2.h"

namespace d3d {

#ifdef D3D_X64

namespace {

int16_t toWord(double value) { return static_cast<int16_t>(std::lround(value)); }

// Texels of four bytes, with channels of up to ten bits. The result is exact.
class PackedRgb : public Converter {
 public:
  static bool serves(const Conversion& conversion) {
    const auto& [from, to, color] = conversion;
    return from.texelBytes == 4 && !from.hasPairs() && hasUnormsUpTo(from, 10) && !color.hasMatrix &&
           color.transfer == Transfer::kNone;
  }

  explicit PackedRgb(const Conversion& conversion) {
    for (size_t byte = 0; byte < 4; byte++) {
      const Channel& channel = conversion.from.channels[channelInByte(conversion.to, byte)];
      if (channel.numeric == Numeric::kAbsent) {
        if (byte == 3) opaque_ = 0xff000000;
        continue;
      }
      Words& words = words_[byte % 2];
      const int mask = ((1 << channel.bits) - 1) << (10 - channel.bits);
      for (size_t texel = 0; texel < 4; texel++) {
        const size_t word = 2 * texel + byte / 2;
        words.pick.pick(2 * word, conversion.from, channel, texel);
        words.toTop[word] = toWord(1 << (16 - channel.bits - channel.firstBit % 8));
        words.mask[word] = toWord(mask);
        words.scale[word] = toWord(255. * 32768 / mask);
      }
    }
  }

  D3D_AVX2 void convert(Planes from, uint8_t* to, size_t groups, bool stream) const override {
    const Words even = words_[0], odd = words_[1];
    const __m256i opaque = _mm256_set1_epi32(static_cast<int>(opaque_));
    const uint8_t* const source = from[0];
    for (size_t done = 0; done < groups * kGroup * 4; done += sizeof(__m256i)) {
      prefetchAfter(source + done);
      const __m256i texels = load256(source + done);
      const __m256i high = _mm256_or_si256(_mm256_slli_epi16(odd.toBytes(texels), 8), opaque);
      store256(to + done, _mm256_or_si256(even.toBytes(texels), high), stream);
    }
    _mm256_zeroupper();
  }

 private:
  // Two channels of each texel, each in a word.
  struct Words {
    Shuffle pick;
    int16_t toTop[8] = {}, mask[8] = {}, scale[8] = {};

    D3D_AVX2_INLINE __m256i toBytes(__m256i texels) const {
      const __m256i top =
          _mm256_mullo_epi16(_mm256_shuffle_epi8(texels, inBothHalves(pick.bytes)), inBothHalves(toTop));
      return _mm256_mulhrs_epi16(_mm256_and_si256(_mm256_srli_epi16(top, 6), inBothHalves(mask)),
                                 inBothHalves(scale));
    }
  };

  Words words_[2];
  uint32_t opaque_ = 0;
};

bool isSubsampledYuv(const Conversion& conversion) {
  const auto& [from, to, color] = conversion;
  const bool isYuv = color.hasMatrix && color.matrix[1][0] != 0;
  return isYuv && color.transfer == Transfer::kNone && from.hasPairs() && hasUnormsUpTo(from, 16);
}

// YCbCr whose primaries and curve stay as they are. The sums have six bits of fraction, so a result that is
// close to a half may round the other way. The low half of a vector has the texels 0 to 3 and 8 to 11, which
// the unpacking at the end puts in order.
template <size_t kTexelBytes>
class SubsampledYuv : public Converter {
 public:
  explicit SubsampledYuv(const Conversion& conversion) {
    const auto& [from, to, color] = conversion;
    // Red takes only Cr and blue only Cb. A is the chroma of the result's first byte, and B that of its
    // third.
    const size_t first = channelInByte(to, 0), third = 2 - first, a = first == 0 ? 2 : 1, b = 3 - a;
    const unsigned bits = from.channels[0].bits;
    for (size_t half = 0; half < 2; half++) {
      for (size_t word = 0; word < 8; word++) {
        const size_t texel = kTexelBytes == 2 ? word : 4 * half + word / 4 * 8 + word % 4;
        // A sample goes to the top of its word.
        lumas_[half].pick(2 * word + (bits == 8), from, from.channels[0], texel);
        chromas_[half].pick(2 * word + (bits == 8), from, from.channels[word % 2 ? b : a], texel);
      }
    }
    const double unit = 255. * kOne / (((1 << bits) - 1) << (16 - bits));
    const auto& matrix = color.matrix;
    luma_ = toWord(matrix[0][0] * unit * 65536);
    bias_ = toWord(matrix[0][3] * 255 * kOne + matrix[0][2] * unit * 32768 + (kOne + 1) / 2.);
    outer_ = pairOf(matrix[first][a] * unit * 32768, matrix[third][b] * unit * 32768);
    green_ = pairOf(matrix[1][a] * unit * 65536, matrix[1][b] * unit * 65536);
  }

  D3D_AVX2 void convert(Planes from, uint8_t* to, size_t groups, bool stream) const override {
    const __m256i pickLumas = load256(lumas_), pickChromas = load256(chromas_);
    const __m256i lowTwice =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13));
    const __m256i highTwice = _mm256_add_epi8(lowTwice, _mm256_set1_epi8(2));
    const __m256i middle = _mm256_set1_epi16(-32768), opaque = _mm256_set1_epi16(255);
    const __m256i luma = _mm256_set1_epi16(luma_), bias = _mm256_set1_epi16(bias_);
    const __m256i outer = _mm256_set1_epi32(outer_), green = _mm256_set1_epi32(green_);
    const uint8_t *const lumas = from[0], *const chromas = from[1];
    for (size_t texel = 0; texel < groups * kGroup; texel += kGroup) {
      prefetchAfter(lumas + texel * kTexelBytes);
      const __m256i y = _mm256_shuffle_epi8(load(lumas, texel), pickLumas);
      const __m256i ab = _mm256_xor_si256(_mm256_shuffle_epi8(load(chromas, texel), pickChromas), middle);
      const __m256i grey = _mm256_add_epi16(_mm256_mulhi_epu16(y, luma), bias);
      const __m256i tints = _mm256_mulhrs_epi16(ab, outer);
      const __m256i even = _mm256_packus_epi16(whole(grey, tints, lowTwice), whole(grey, tints, highTwice));
      const __m256i odd = _mm256_packus_epi16(whole(grey, _mm256_madd_epi16(ab, green), highTwice), opaque);
      const __m256i front = _mm256_unpacklo_epi8(even, odd), back = _mm256_unpackhi_epi8(even, odd);
      store256(to + 4 * texel, _mm256_unpacklo_epi16(front, back), stream);
      store256(to + 4 * texel + sizeof(__m256i), _mm256_unpackhi_epi16(front, back), stream);
    }
    _mm256_zeroupper();
  }

 private:
  static constexpr int kFractionBits = 6, kOne = 1 << kFractionBits;

  static int pairOf(double low, double high) {
    return static_cast<uint16_t>(toWord(low)) + toWord(high) * 65536;
  }

  D3D_AVX2_INLINE static __m256i load(const uint8_t* row, size_t texel) {
    if constexpr (kTexelBytes == 1)
      return inBothHalves(row + texel);
    else
      return _mm256_permute4x64_epi64(load256(row + 2 * texel), 0xd8);
  }

  // Adds one word of each pair's tints to both of its texels.
  D3D_AVX2_INLINE static __m256i whole(__m256i grey, __m256i tints, __m256i which) {
    return _mm256_srai_epi16(_mm256_adds_epi16(grey, _mm256_shuffle_epi8(tints, which)), kFractionBits);
  }

  Shuffle lumas_[2], chromas_[2];
  int16_t luma_, bias_;
  int outer_, green_;
};

}  // namespace

std::unique_ptr<Converter> integerConverter(const Conversion& conversion) {
  if (!isFourBytes(conversion.to)) return nullptr;
  if (PackedRgb::serves(conversion)) return std::make_unique<PackedRgb>(conversion);
  if (!isSubsampledYuv(conversion)) return nullptr;
  if (conversion.from.texelBytes == 1) return std::make_unique<SubsampledYuv<1>>(conversion);
  if (conversion.from.texelBytes == 2) return std::make_unique<SubsampledYuv<2>>(conversion);
  return nullptr;
}

#else

std::unique_ptr<Converter> integerConverter(const Conversion&) { return nullptr; }

#endif

}  // namespace d3d
