// The conversions that go through floats, eight texels at a time: half floats, HDR and wide gamuts.

#include "color.h"
#include "convert_avx2.h"

namespace d3d {

#ifdef D3D_X64

namespace {

constexpr size_t kLanes = 8;

struct Texels {
  __m256 red, green, blue, alpha;
};

D3D_AVX2_INLINE __m256 all(float value) { return _mm256_set1_ps(value); }

// NaN becomes the least.
D3D_AVX2_INLINE __m256 clamp(__m256 values, float least, float most) {
  return _mm256_min_ps(_mm256_max_ps(values, all(least)), all(most));
}

class FourHalves {
 public:
  static bool serves(const Encoding& from) {
    return from.channels[3].numeric == Numeric::kFloat && from.channels[3].bits == 16;
  }

  explicit FourHalves(const Encoding&) {}

  D3D_AVX2_INLINE Texels load(Planes from, size_t texel) const {
    const uint8_t* const first = from[0] + texel * 8;
    prefetchAfter(first);
    const __m256 a = pair(first), b = pair(first + 8), c = pair(first + 16), d = pair(first + 24);
    const __m256 ab = _mm256_unpacklo_ps(a, b), cd = _mm256_unpacklo_ps(c, d);
    const __m256 abHigh = _mm256_unpackhi_ps(a, b), cdHigh = _mm256_unpackhi_ps(c, d);
    return {_mm256_shuffle_ps(ab, cd, 0x44), _mm256_shuffle_ps(ab, cd, 0xee),
            _mm256_shuffle_ps(abHigh, cdHigh, 0x44), _mm256_shuffle_ps(abHigh, cdHigh, 0xee)};
  }

 private:
  // A texel, and the fourth after it.
  D3D_AVX2_INLINE static __m256 pair(const uint8_t* texel) {
    return _mm256_cvtph_ps(_mm_blend_epi32(load128(texel), load128(texel + 24), 0xc));
  }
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
      field.scale = field.mask ? 1 / static_cast<float>(field.mask) : 0;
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
    float scale, missing;
  };

  D3D_AVX2_INLINE __m256 load(const Field& field, const Planes& from, size_t texel) const {
    const __m256i bytes = loadHalves(from[field.plane] + texel * texelBytes_, 4 * texelBytes_);
    const __m256i codes = _mm256_and_si256(_mm256_shuffle_epi8(bytes, inBothHalves(field.pick.bytes)),
                                           _mm256_set1_epi32(field.mask));
    return _mm256_fmadd_ps(_mm256_cvtepi32_ps(codes), all(field.scale), all(field.missing));
  }

  size_t texelBytes_;
  Field fields_[4];
};

// A transfer curve as straight lines, with a corner at each code of ten bits.
class Curve {
 public:
  static const Curve& of(Transfer transfer) {
    static const Curve srgb(Transfer::kSrgb), gamma24(Transfer::kGamma24), pq(Transfer::kPq);
    return transfer == Transfer::kPq ? pq : transfer == Transfer::kGamma24 ? gamma24 : srgb;
  }

  D3D_AVX2_INLINE __m256 at(__m256 signal) const {
    const __m256 place = _mm256_mul_ps(clamp(signal, 0, 1), all(kSteps));
    const __m256i step = _mm256_cvttps_epi32(place);
    const __m256 low = _mm256_i32gather_ps(corners_, step, 4),
                 high = _mm256_i32gather_ps(corners_ + 1, step, 4);
    return _mm256_fmadd_ps(_mm256_sub_ps(place, _mm256_cvtepi32_ps(step)), _mm256_sub_ps(high, low), low);
  }

 private:
  static constexpr int kSteps = 1023;

  explicit Curve(Transfer transfer) {
    for (int step = 0; step < kSteps + 2; step++)
      corners_[step] = static_cast<float>(toLinear(transfer, step / double{kSteps}));
  }

  float corners_[kSteps + 2];
};

struct Matrix {
  float rows[3][4] = {};

  D3D_AVX2_INLINE Texels apply(const Texels& texels) const {
    return {dot(rows[0], texels), dot(rows[1], texels), dot(rows[2], texels), texels.alpha};
  }

  D3D_AVX2_INLINE static __m256 dot(const float* row, const Texels& texels) {
    const __m256 sum = _mm256_fmadd_ps(texels.red, all(row[0]), all(row[3]));
    return _mm256_fmadd_ps(texels.blue, all(row[2]), _mm256_fmadd_ps(texels.green, all(row[1]), sum));
  }
};

D3D_AVX2_INLINE __m256i toByte(__m256 values) {
  return _mm256_cvttps_epi32(_mm256_fmadd_ps(clamp(values, 0, 1), all(255), all(0.5f)));
}

// The curved part of sRGB is close to a cubic of the fourth root. The error is below a quarter of a step.
D3D_AVX2_INLINE __m256i toSrgbByte(__m256 linear) {
  const __m256 root = _mm256_rsqrt_ps(_mm256_rsqrt_ps(clamp(linear, 0.0031308f, 1)));
  __m256 curved = _mm256_fmadd_ps(root, all(-34.89071f), all(242.9077f));
  curved = _mm256_fmadd_ps(_mm256_fmadd_ps(curved, root, all(65.22718f)), root, all(-18.29887f));
  return _mm256_cvtps_epi32(_mm256_min_ps(curved, _mm256_mul_ps(linear, all(12.92f * 255))));
}

// kPlain has no colour space, and kScaled is linear light that is only made brighter or darker.
enum class Route { kPlain, kScaled, kAny };

template <class Source, Route kRoute>
class ThroughFloats : public Converter {
 public:
  explicit ThroughFloats(const Conversion& conversion) : source_(conversion.from) {
    const Color& color = conversion.color;
    if (kRoute == Route::kAny && color.transfer != Transfer::kNone) curve_ = &Curve::of(color.transfer);
    for (size_t row = 0; row < 3; row++) {
      for (size_t column = 0; column < 4; column++) {
        matrix_.rows[row][column] =
            color.hasMatrix ? static_cast<float>(color.matrix[row][column]) : row == column;
        if (column < 3) gamut_.rows[row][column] = static_cast<float>(color.gamut[row][column]);
      }
    }
    for (size_t byte = 0; byte < 16; byte++)
      order_.bytes[byte] = static_cast<uint8_t>(4 * channelInByte(conversion.to, byte % 4) + byte / 4);
  }

  D3D_AVX2 void convert(Planes from, uint8_t* to, size_t groups, bool stream) const override {
    const __m256i order = inBothHalves(order_.bytes);
    const __m256 scale = all(gamut_.rows[0][0]);
    for (size_t texel = 0; texel < groups * kGroup; texel += kLanes) {
      Texels texels = source_.load(from, texel);
      if constexpr (kRoute == Route::kScaled)
        texels = {_mm256_mul_ps(texels.red, scale), _mm256_mul_ps(texels.green, scale),
                  _mm256_mul_ps(texels.blue, scale), texels.alpha};
      if constexpr (kRoute == Route::kAny) {
        texels = matrix_.apply(texels);
        if (curve_)
          texels = gamut_.apply(
              {curve_->at(texels.red), curve_->at(texels.green), curve_->at(texels.blue), texels.alpha});
      }
      const bool isLinear = kRoute == Route::kScaled || (kRoute == Route::kAny && curve_);
      const __m256i front = _mm256_packs_epi32(encode(texels.red, isLinear), encode(texels.green, isLinear));
      const __m256i back = _mm256_packs_epi32(encode(texels.blue, isLinear), toByte(texels.alpha));
      store256(to + 4 * texel, _mm256_shuffle_epi8(_mm256_packus_epi16(front, back), order), stream);
    }
    _mm256_zeroupper();
  }

 private:
  D3D_AVX2_INLINE static __m256i encode(__m256 values, bool isLinear) {
    return isLinear ? toSrgbByte(values) : toByte(values);
  }

  const Source source_;
  Matrix matrix_, gamut_;
  const Curve* curve_ = nullptr;
  Shuffle order_;
};

}  // namespace

std::unique_ptr<Converter> floatConverter(const Conversion& conversion) {
  const auto& [from, to, color] = conversion;
  if (!isFourBytes(to)) return nullptr;
  const bool isPlain = !color.hasMatrix && color.transfer == Transfer::kNone;
  const bool isScaled = !color.hasMatrix && color.transfer == Transfer::kLinear && color.gamut[0][1] == 0;
  if (FourHalves::serves(from)) {
    if (isPlain) return std::make_unique<ThroughFloats<FourHalves, Route::kPlain>>(conversion);
    if (isScaled) return std::make_unique<ThroughFloats<FourHalves, Route::kScaled>>(conversion);
  } else if (Unorms::serves(from) && color.transfer != Transfer::kLinear) {
    return std::make_unique<ThroughFloats<Unorms, Route::kAny>>(conversion);
  }
  return nullptr;
}

#else

std::unique_ptr<Converter> floatConverter(const Conversion&) { return nullptr; }

#endif

}  // namespace d3d
