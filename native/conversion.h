#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>

// What a conversion of pixels is to do. The C++ knows no format or colour space by name: runtime/pixels/
// has those tables, and describes each in these terms.

namespace d3d {

// As in runtime/pixels/encodings.ts.
enum class Numeric { kAbsent, kUnorm, kSnorm, kUint, kSint, kFloat, kSrgb, kSharedExponent, kXrBias };

struct Channel {
  Numeric numeric = Numeric::kAbsent;
  unsigned firstBit = 0, bits = 0;
  // Two neighbours in a row have one sample between them.
  bool isShared = false;
};

// How texels lie in memory.
struct Encoding {
  size_t texelBytes = 0;
  // The shared channels are in a second plane, whose rows are as long and half as many.
  bool hasChromaPlane = false;
  // Red, green, blue and alpha, or Y, Cb, Cr and alpha.
  std::array<Channel, 4> channels;

  bool hasPairs() const { return channels[2].isShared; }
  size_t planeOf(const Channel& channel) const { return hasChromaPlane && channel.isShared ? 1 : 0; }
};

// As in runtime/pixels/color-spaces.ts. kNone leaves out the steps in linear light.
enum class Transfer { kNone, kLinear, kSrgb, kGamma24, kPq };

// The way from the first three channels to sRGB.
struct Color {
  // Gives full-range R'G'B'. The last column is added.
  bool hasMatrix = false;
  double matrix[3][4] = {};
  // From there to linear light, and then to sRGB's primaries with white at 1.
  Transfer transfer = Transfer::kNone;
  double gamut[3][3] = {};
};

struct Conversion {
  Encoding from, to;
  Color color;
};

// Texels are converted in groups of this many, which start at an even one.
inline constexpr size_t kGroup = 16;
inline constexpr size_t kMostTexelBytes = 16;
// A converter may read this many bytes past its last group.
inline constexpr size_t kOverread = 16;

// The same texel in each plane.
using Planes = std::array<const uint8_t*, 2>;

class Converter {
 public:
  virtual ~Converter() = default;
  // With `stream`, `to` is at the start of a cache line, and may be stored past the cache.
  virtual void convert(Planes from, uint8_t* to, size_t groups, bool stream) const = 0;
};

// Serves any conversion, and defines the right result.
std::unique_ptr<Converter> referenceConverter(const Conversion& conversion);

// These two need Kernel::kAvx2, and are null for a conversion that they do not serve.
std::unique_ptr<Converter> integerConverter(const Conversion& conversion);
std::unique_ptr<Converter> floatConverter(const Conversion& conversion);

}  // namespace d3d
