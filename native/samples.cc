#include "samples.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include "color.h"

namespace d3d {
namespace {

template <class To, class From>
To bitCast(From from) {
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

uint32_t maskOf(unsigned bits) { return ~0u >> (32 - bits); }

double powerOfTwo(int exponent) { return bitCast<double>(static_cast<uint64_t>(exponent + 1023) << 52); }

// NaN becomes 0. A half goes away from zero.
uint32_t roundInto(double value, double least, double most) {
  const double clamped = std::isnan(value) ? 0 : std::min(std::max(value, least), most);
  return static_cast<uint32_t>(static_cast<int64_t>(clamped + std::copysign(0.5, clamped)));
}

// The floats of 16, 11 and 10 bits have five of exponent, and only the first has a sign.
constexpr int kBias = 15;
constexpr uint32_t kTopExponent = 31;

int mantissaBitsOf(unsigned bits) { return bits == 16 ? 10 : static_cast<int>(bits) - 5; }

double fromSmallFloat(uint32_t code, int mantissaBits) {
  const uint32_t one = 1u << mantissaBits, mantissa = code & (one - 1);
  const uint32_t exponent = (code >> mantissaBits) & kTopExponent;
  using Limits = std::numeric_limits<double>;
  const double special = mantissa ? Limits::quiet_NaN() : Limits::infinity();
  const double size = exponent == kTopExponent
                          ? special
                          : (exponent ? one + mantissa : 2 * mantissa) *
                                powerOfTwo(static_cast<int>(exponent) - kBias - mantissaBits);
  return code & 0x8000 ? -size : size;
}

int exponentOf(double size) { return static_cast<int>(bitCast<uint64_t>(size) >> 52) - 1023; }

uint32_t toSmallFloat(double value, unsigned bits) {
  const int mantissaBits = mantissaBitsOf(bits);
  const uint32_t infinity = kTopExponent << mantissaBits, sign = std::signbit(value) ? 0x8000 : 0;
  if (std::isnan(value)) return infinity | 1u << (mantissaBits - 1);
  if (sign && bits != 16) return 0;
  const double size = std::min(std::abs(value), powerOfTwo(kBias + 1));
  const int exponent = std::max(exponentOf(size), 1 - kBias);
  // Adding 2^52 rounds to an even integer. A mantissa that rounds up to two carries into the exponent.
  const auto mantissa =
      static_cast<uint32_t>(bitCast<uint64_t>(size * powerOfTwo(mantissaBits - exponent) + powerOfTwo(52)));
  return sign | ((static_cast<uint32_t>(exponent + kBias - 1) << mantissaBits) + mantissa);
}

// Three mantissas of nine bits, with no leading one, under one exponent.
constexpr Channel kExponent{Numeric::kUint, 27, 5};
constexpr int kSharedBias = kBias + 9;

uint32_t sharedExponentOf(const Samples& samples, size_t texel) {
  double most = 0;
  for (size_t index = 0; index < 3; index++) most = std::max(most, samples[index][texel]);
  most = std::min(most, 511 * powerOfTwo(kTopExponent - kSharedBias));
  const int exponent = std::max(exponentOf(most) + kBias + 1, 0);
  return static_cast<uint32_t>(exponent) + (most * powerOfTwo(kSharedBias - exponent) >= 511.5);
}

constexpr double kXrZero = 384, kXrOne = 510;

// Where the samples of one channel lie. A texel has whole bytes, so all of them are at the same shift.
struct Field {
  Field(const Encoding& encoding, const Channel& channel)
      : first(channel.firstBit / 8),
        stride(encoding.texelBytes),
        shift(channel.firstBit % 8),
        mask(maskOf(channel.bits)) {}

  uint32_t get(const uint8_t* plane, size_t texel) const {
    uint32_t word;
    std::memcpy(&word, plane + first + texel * stride, sizeof word);
    return (word >> shift) & mask;
  }

  void add(uint8_t* plane, size_t texel, uint32_t code) const {
    uint8_t* const place = plane + first + texel * stride;
    const uint32_t word = (code & mask) << shift;
    if (mask == ~0u) return static_cast<void>(std::memcpy(place, &word, sizeof word));
    place[0] |= static_cast<uint8_t>(word);
    if (mask << shift > 0xff) place[1] |= static_cast<uint8_t>(word >> 8);
    if (mask << shift > 0xffff) place[2] |= static_cast<uint8_t>(word >> 16);
  }

  const size_t first, stride;
  const uint32_t shift, mask;
};

const std::array<double, 256>& srgbBytes() {
  static const auto table = [] {
    std::array<double, 256> values;
    for (size_t code = 0; code < values.size(); code++)
      values[code] = toLinear(Transfer::kSrgb, static_cast<double>(code) / 255);
    return values;
  }();
  return table;
}

void unpackChannel(const Encoding& encoding, const Channel channel, const uint8_t* plane, double* values) {
  const auto each = [=, field = Field(encoding, channel)](auto valueOf) {
    const size_t owner = channel.isShared ? ~size_t{1} : ~size_t{0};
    for (size_t texel = 0; texel < kGroup; texel++) values[texel] = valueOf(field.get(plane, texel & owner));
  };
  const unsigned bits = channel.bits;
  const double most = maskOf(bits), mostSigned = maskOf(bits) >> 1;
  const auto withSign = [=](uint32_t code) { return code > mostSigned ? code - most - 1 : code; };
  switch (channel.numeric) {
    case Numeric::kUnorm:
      return each([=](uint32_t code) { return code / most; });
    case Numeric::kSnorm:
      return each([=](uint32_t code) { return std::max(withSign(code) / mostSigned, -1.0); });
    case Numeric::kSint:
      return each(withSign);
    case Numeric::kFloat:
      if (bits == 32) return each([](uint32_t code) { return bitCast<float>(code); });
      return each([=](uint32_t code) { return fromSmallFloat(code, mantissaBitsOf(bits)); });
    case Numeric::kSrgb:
      return each([&table = srgbBytes()](uint32_t code) { return table[code & 0xff]; });
    case Numeric::kXrBias:
      return each([](uint32_t code) { return (code - kXrZero) / kXrOne; });
    default:
      return each([](uint32_t code) { return code; });
  }
}

void packChannel(const Encoding& encoding, const Channel channel, const double* values, uint8_t* plane) {
  const auto each = [=, field = Field(encoding, channel)](auto codeOf) {
    if (channel.isShared) {
      for (size_t texel = 0; texel < kGroup; texel += 2)
        field.add(plane, texel, codeOf((values[texel] + values[texel + 1]) / 2));
    } else {
      for (size_t texel = 0; texel < kGroup; texel++) field.add(plane, texel, codeOf(values[texel]));
    }
  };
  const double most = maskOf(channel.bits), mostSigned = maskOf(channel.bits) >> 1;
  switch (channel.numeric) {
    case Numeric::kUnorm:
      return each([=](double value) { return roundInto(value * most, 0, most); });
    case Numeric::kSnorm:
      return each([=](double value) { return roundInto(value * mostSigned, -mostSigned, mostSigned); });
    case Numeric::kSint:
      return each([=](double value) { return roundInto(value, -mostSigned - 1, mostSigned); });
    case Numeric::kFloat:
      if (channel.bits == 32)
        return each([](double value) { return bitCast<uint32_t>(static_cast<float>(value)); });
      return each([=](double value) { return toSmallFloat(value, channel.bits); });
    case Numeric::kSrgb:
      return each([=](double value) { return roundInto(toSrgb(value) * most, 0, most); });
    case Numeric::kXrBias:
      return each([=](double value) {
        return roundInto((std::isnan(value) ? 0 : value) * kXrOne + kXrZero, 0, most);
      });
    default:
      return each([=](double value) { return roundInto(value, 0, most); });
  }
}

void packUnderSharedExponent(const Encoding& encoding, const Samples& samples, uint8_t* to) {
  for (size_t texel = 0; texel < kGroup; texel++) {
    const uint32_t exponent = sharedExponentOf(samples, texel);
    const double scale = powerOfTwo(kSharedBias - static_cast<int>(exponent));
    Field(encoding, kExponent).add(to, texel, exponent);
    for (size_t index = 0; index < 3; index++)
      Field(encoding, encoding.channels[index])
          .add(to, texel, roundInto(samples[index][texel] * scale, 0, 511));
  }
}

}  // namespace

void unpack(const Encoding& encoding, Planes from, Samples& samples) {
  for (size_t index = 0; index < 4; index++) {
    const Channel& channel = encoding.channels[index];
    if (channel.numeric == Numeric::kAbsent)
      std::fill_n(samples[index], kGroup, index == 3 ? 1 : 0);
    else
      unpackChannel(encoding, channel, from[encoding.planeOf(channel)], samples[index]);
    if (channel.numeric != Numeric::kSharedExponent) continue;
    for (size_t texel = 0; texel < kGroup; texel++)
      samples[index][texel] *=
          powerOfTwo(static_cast<int>(Field(encoding, kExponent).get(from[0], texel)) - kSharedBias);
  }
}

void pack(const Encoding& encoding, const Samples& samples, uint8_t* to) {
  if (encoding.channels[0].numeric == Numeric::kSharedExponent)
    return packUnderSharedExponent(encoding, samples, to);
  for (size_t index = 0; index < 4; index++) {
    const Channel& channel = encoding.channels[index];
    if (channel.numeric != Numeric::kAbsent) packChannel(encoding, channel, samples[index], to);
  }
}

}  // namespace d3d
