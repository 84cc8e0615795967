#include "rotation.h"

#include <cstring>

#include "simd.h"

namespace d3d {
namespace {

template <size_t kBytes>
struct Texel {
  uint8_t bytes[kBytes];
};

// Calls `work` with a texel of that size, so that its copies are single moves.
template <class Work>
void withTexel(size_t bytes, Work work) {
  switch (bytes) {
    case 1:
      return work(uint8_t{});
    case 2:
      return work(uint16_t{});
    case 4:
      return work(uint32_t{});
    case 8:
      return work(uint64_t{});
    case 12:
      return work(Texel<12>{});
    case 16:
      return work(Texel<16>{});
  }
}

template <class Byte>
Byte* rowAt(Byte* first, ptrdiff_t pitch, size_t row) {
  return first + static_cast<ptrdiff_t>(row) * pitch;
}

void transposePortably(const Transposition block, size_t firstColumn, size_t firstRow) {
  withTexel(block.texelBytes, [&](auto texel) {
    for (size_t column = firstColumn; column < block.columns; column++) {
      uint8_t* const to = rowAt(block.to, block.toPitch, column);
      for (size_t row = firstRow; row < block.rows; row++)
        std::memcpy(to + row * sizeof texel, rowAt(block.from, block.fromPitch, row) + column * sizeof texel,
                    sizeof texel);
    }
  });
}

#ifdef D3D_X64

// A tile's columns each fill a cache line.
constexpr size_t kTileColumns = 4, kTileRows = 16;

struct Columns {
  __m256i a, b, c, d;
};

// Eight rows of four texels.
D3D_AVX2_INLINE Columns columnsOf(const uint8_t* from, ptrdiff_t pitch) {
  const __m256i a = loadHalves(from, 4 * pitch), b = loadHalves(from + pitch, 4 * pitch);
  const __m256i c = loadHalves(from + 2 * pitch, 4 * pitch), d = loadHalves(from + 3 * pitch, 4 * pitch);
  const __m256i ab = _mm256_unpacklo_epi32(a, b), cd = _mm256_unpacklo_epi32(c, d);
  const __m256i abHigh = _mm256_unpackhi_epi32(a, b), cdHigh = _mm256_unpackhi_epi32(c, d);
  return {_mm256_unpacklo_epi64(ab, cd), _mm256_unpackhi_epi64(ab, cd), _mm256_unpacklo_epi64(abHigh, cdHigh),
          _mm256_unpackhi_epi64(abHigh, cdHigh)};
}

D3D_AVX2_INLINE void storeLine(uint8_t* to, __m256i front, __m256i back, bool stream) {
  store256(to, front, stream);
  store256(to + sizeof front, back, stream);
}

D3D_AVX2 void transposeTiles(const Transposition block) {
  const bool stream = block.stream && bytesBeforeLine(block.to) == 0 &&
                      block.toPitch % static_cast<ptrdiff_t>(kCacheLine) == 0;
  for (size_t column = 0; column + kTileColumns <= block.columns; column += kTileColumns) {
    for (size_t row = 0; row + kTileRows <= block.rows; row += kTileRows) {
      const uint8_t* const from = rowAt(block.from, block.fromPitch, row) + 4 * column;
      const Columns top = columnsOf(from, block.fromPitch),
                    bottom = columnsOf(from + 8 * block.fromPitch, block.fromPitch);
      uint8_t* const to = rowAt(block.to, block.toPitch, column) + 4 * row;
      storeLine(to, top.a, bottom.a, stream);
      storeLine(to + block.toPitch, top.b, bottom.b, stream);
      storeLine(to + 2 * block.toPitch, top.c, bottom.c, stream);
      storeLine(to + 3 * block.toPitch, top.d, bottom.d, stream);
    }
  }
  _mm256_zeroupper();
}

#endif

}  // namespace

void transpose(const Transposition& block, [[maybe_unused]] Kernel kernel) {
#ifdef D3D_X64
  if (kernel == Kernel::kAvx2 && block.texelBytes == 4) {
    transposeTiles(block);
    Transposition tiled = block;
    tiled.columns -= block.columns % kTileColumns;
    transposePortably(tiled, 0, block.rows - block.rows % kTileRows);
    return transposePortably(block, tiled.columns, 0);
  }
#endif
  transposePortably(block, 0, 0);
}

void reverse(uint8_t* row, size_t texels, size_t texelBytes) {
  withTexel(texelBytes, [&](auto texel) {
    auto* const first = reinterpret_cast<decltype(texel)*>(row);
    std::reverse(first, first + texels);
  });
}

}  // namespace d3d
