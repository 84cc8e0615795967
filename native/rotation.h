#pragma once

#include "kernels.h"

namespace d3d {

// Rows that become columns. Either pitch may be negative.
struct Transposition {
  uint8_t* to;
  const uint8_t* from;
  ptrdiff_t toPitch, fromPitch;
  size_t columns, rows, texelBytes;
  // Stores past the cache, where whole cache lines allow it.
  bool stream;
};

// Texels have 1, 2, 4, 8, 12 or 16 bytes.
void transpose(const Transposition& block, Kernel kernel);
void reverse(uint8_t* row, size_t texels, size_t texelBytes);

}  // namespace d3d
