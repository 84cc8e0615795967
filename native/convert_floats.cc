// The conversions that go through floats, eight texels at a time: half floats, HDR and wide gamuts.

#include "color.h"
#include "float_sources.h"

namespace d3d {

#ifdef D3D_X64

namespace {

// NaN becomes the least.
D3D_AVX2_INLINE __m256 clamp(__m256 values, float least, float most) {
  return _mm256_min_ps(_mm256_max_ps(values, all(least)), all(most));
}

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

// To four floats of 32 bits, without a colour space.
template <class Source>
class Widening : public Converter {
 public:
  explicit Widening(const Conversion& conversion) : source_(conversion.from) {}

  D3D_AVX2 void convert(Planes from, uint8_t* to, size_t groups, bool) const override {
    for (size_t texel = 0; texel < groups * kGroup; texel += kLanes) {
      const Texels channels = source_.load(from, texel);
      const Texels pairs = transposed(channels.red, channels.green, channels.blue, channels.alpha);
      float* const floats = reinterpret_cast<float*>(to) + 4 * texel;
      _mm256_storeu_ps(floats, _mm256_permute2f128_ps(pairs.red, pairs.green, 0x20));
      _mm256_storeu_ps(floats + 8, _mm256_permute2f128_ps(pairs.blue, pairs.alpha, 0x20));
      _mm256_storeu_ps(floats + 16, _mm256_permute2f128_ps(pairs.red, pairs.green, 0x31));
      _mm256_storeu_ps(floats + 24, _mm256_permute2f128_ps(pairs.blue, pairs.alpha, 0x31));
    }
    _mm256_zeroupper();
  }

 private:
  const Source source_;
};

template <class Source>
std::unique_ptr<Converter> converterFrom(const Conversion& conversion) {
  const Color& color = conversion.color;
  const bool isPlain = !color.hasMatrix && color.transfer == Transfer::kNone;
  if (isPlain && FourFloats<16>::serves(conversion.to)) return std::make_unique<Widening<Source>>(conversion);
  if (!isFourBytes(conversion.to)) return nullptr;
  if (isPlain) return std::make_unique<ThroughFloats<Source, Route::kPlain>>(conversion);
  if constexpr (std::is_same_v<Source, Unorms>) {
    if (color.transfer != Transfer::kLinear)
      return std::make_unique<ThroughFloats<Source, Route::kAny>>(conversion);
  } else if (!color.hasMatrix && color.transfer == Transfer::kLinear && color.gamut[0][1] == 0) {
    return std::make_unique<ThroughFloats<Source, Route::kScaled>>(conversion);
  }
  return nullptr;
}

}  // namespace

std::unique_ptr<Converter> floatConverter(const Conversion& conversion) {
  if (FourFloats<8>::serves(conversion.from)) return converterFrom<FourFloats<8>>(conversion);
  if (FourFloats<16>::serves(conversion.from)) return converterFrom<FourFloats<16>>(conversion);
  return Unorms::serves(conversion.from) ? converterFrom<Unorms>(conversion) : nullptr;
}

#else

std::unique_ptr<Converter> floatConverter(const Conversion&) { return nullptr; }

#endif

}  // namespace d3d
