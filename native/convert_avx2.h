#pragma once

#include <algorithm>

#include "conversion.h"
#include "simd.h"

// What the vector converters share.

namespace d3d {

// RGBA or BGRA with 8 bits a channel.
inline bool isFourBytes(const Encoding& encoding) {
  const auto isByte = [](const Channel& channel) {
    return channel.numeric == Numeric::kUnorm && channel.bits == 8;
  };
  return std::all_of(encoding.channels.begin(), encoding.channels.end(), isByte) &&
         encoding.channels[1].firstBit == 8 && encoding.channels[3].firstBit == 24;
}

// The channel that goes into a byte of the result.
inline size_t channelInByte(const Encoding& result, size_t byte) {
  return byte % 2 == 0 && result.channels[0].firstBit != 0 ? byte ^ 2 : byte;
}

// Whether each channel is missing, or is UNORM and lies within two bytes.
inline bool hasUnormsUpTo(const Encoding& encoding, unsigned bits) {
  return std::all_of(encoding.channels.begin(), encoding.channels.end(), [&](const Channel& channel) {
    return channel.numeric == Numeric::kAbsent ||
           (channel.numeric == Numeric::kUnorm && channel.bits <= bits &&
            channel.firstBit % 8 + channel.bits <= 16);
  });
}

// The control of a byte shuffle. A byte that is not set becomes zero.
struct Shuffle {
  Shuffle() { std::fill_n(bytes, sizeof bytes, uint8_t{0x80}); }

  // Fills the word at `place` with the one or two bytes that hold a sample.
  void pick(size_t place, const Encoding& encoding, const Channel& channel, size_t texel) {
    const size_t bit =
        channel.firstBit + (channel.isShared ? texel & ~size_t{1} : texel) * encoding.texelBytes * 8;
    if (channel.bits > 0) bytes[place] = static_cast<uint8_t>(bit / 8);
    if (bit % 8 + channel.bits > 8) bytes[place + 1] = static_cast<uint8_t>(bit / 8 + 1);
  }

  uint8_t bytes[16];
};

}  // namespace d3d
