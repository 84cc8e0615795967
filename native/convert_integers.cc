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
      const __m256i texels = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(source + done));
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

// Subsampled YCbCr whose primaries and curve stay as they are. The sums have six bits of fraction, so a
// result that is within a twentieth of a half may round the other way.
class SubsampledYuv : public Converter {
 public:
  static bool serves(const Conversion& conversion) {
    const auto& [from, to, color] = conversion;
    const bool isYuv = color.hasMatrix && color.matrix[1][0] != 0;
    return isYuv && color.transfer == Transfer::kNone && from.hasPairs() && from.texelBytes <= 2 &&
           hasUnormsUpTo(from, 16);
  }

  explicit SubsampledYuv(const Conversion& conversion) : texelBytes_(conversion.from.texelBytes) {
    const auto& [from, to, color] = conversion;
    // Red takes only Cr and blue only Cb, so for BGRA the two change places.
    const size_t first = channelInByte(to, 0), third = 2 - first;
    const size_t order[] = {0, first == 0 ? size_t{2} : 1, first == 0 ? size_t{1} : 2};
    const unsigned bits = from.channels[0].bits;
    for (size_t index = 0; index < 3; index++) {
      for (size_t texel = 0; texel < 8; texel++)
        picks_[index].pick(2 * texel + (bits == 8), from, from.channels[order[index]], texel);
    }
    // A sample is at the top of its word.
    const int full = ((1 << bits) - 1) << (16 - bits);
    const double unit = 255. * kOne / full;
    const auto& matrix = color.matrix;
    mask_ = toWord(bits == 8 ? -1 : full);
    luma_ = toWord(matrix[0][0] * unit * 65536);
    bias_ = toWord(matrix[0][3] * 255 * kOne + matrix[0][2] * unit * 32768 + (kOne + 1) / 2.);
    first_ = toWord(matrix[first][order[1]] * unit * 32768);
    third_ = toWord(matrix[third][order[2]] * unit * 32768);
    for (size_t index = 0; index < 2; index++)
      green_[index] = toWord(matrix[1][order[index + 1]] * unit * 32768);
  }

  D3D_AVX2 void convert(Planes from, uint8_t* to, size_t groups, bool stream) const override {
    const __m256i pickY = inBothHalves(picks_[0].bytes), pickA = inBothHalves(picks_[1].bytes),
                  pickB = inBothHalves(picks_[2].bytes);
    const __m256i mask = _mm256_set1_epi16(mask_), middle = _mm256_set1_epi16(-32768),
                  opaque = _mm256_set1_epi16(255);
    const __m256i luma = _mm256_set1_epi16(luma_), bias = _mm256_set1_epi16(bias_);
    const __m256i firstA = _mm256_set1_epi16(first_), thirdB = _mm256_set1_epi16(third_);
    const __m256i greenA = _mm256_set1_epi16(green_[0]), greenB = _mm256_set1_epi16(green_[1]);
    const size_t half = 8 * texelBytes_;
    const uint8_t *lumas = from[0], *chromas = from[1];
    for (; groups > 0; groups--, lumas += 2 * half, chromas += 2 * half, to += 4 * kGroup) {
      const __m256i y = _mm256_and_si256(_mm256_shuffle_epi8(loadHalves(lumas, half), pickY), mask);
      const __m256i chroma = _mm256_and_si256(loadHalves(chromas, half), mask);
      const __m256i a = _mm256_xor_si256(_mm256_shuffle_epi8(chroma, pickA), middle);
      const __m256i b = _mm256_xor_si256(_mm256_shuffle_epi8(chroma, pickB), middle);
      const __m256i grey = _mm256_add_epi16(_mm256_mulhi_epu16(y, luma), bias);
      const __m256i green = _mm256_add_epi16(_mm256_mulhrs_epi16(a, greenA), _mm256_mulhrs_epi16(b, greenB));
      const __m256i even = _mm256_packus_epi16(whole(grey, _mm256_mulhrs_epi16(a, firstA)),
                                               whole(grey, _mm256_mulhrs_epi16(b, thirdB)));
      const __m256i odd = _mm256_packus_epi16(whole(grey, green), opaque);
      const __m256i front = _mm256_unpacklo_epi8(even, odd), back = _mm256_unpackhi_epi8(even, odd);
      const __m256i low = _mm256_unpacklo_epi16(front, back), high = _mm256_unpackhi_epi16(front, back);
      store256(to, _mm256_permute2x128_si256(low, high, 0x20), stream);
      store256(to + sizeof(__m256i), _mm256_permute2x128_si256(low, high, 0x31), stream);
    }
    _mm256_zeroupper();
  }

 private:
  static constexpr int kFractionBits = 6, kOne = 1 << kFractionBits;

  D3D_AVX2_INLINE static __m256i whole(__m256i grey, __m256i tint) {
    return _mm256_srai_epi16(_mm256_adds_epi16(grey, tint), kFractionBits);
  }

  const size_t texelBytes_;
  // Y, then A and B: the chroma of the result's first byte, and of its third.
  Shuffle picks_[3];
  int16_t mask_, luma_, bias_, first_, third_, green_[2];
};

}  // namespace

std::unique_ptr<Converter> integerConverter(const Conversion& conversion) {
  if (!isFourBytes(conversion.to)) return nullptr;
  if (PackedRgb::serves(conversion)) return std::make_unique<PackedRgb>(conversion);
  if (SubsampledYuv::serves(conversion)) return std::make_unique<SubsampledYuv>(conversion);
  return nullptr;
}

#else

std::unique_ptr<Converter> integerConverter(const Conversion&) { return nullptr; }

#endif

}  // namespace d3d
