#pragma once

#include "conversion.h"
#include "kernels.h"

namespace d3d {

// A copy of a rectangle of texels that converts them, turns them, or both. The two sides do not overlap,
// the source is read once from its first row to its last, and the destination is never read.
struct Picture {
  // The start of the source's row 0 in each plane, and the rectangle within it.
  Planes from;
  ptrdiff_t fromPitch;
  size_t x, y, width, height;

  uint8_t* to;
  ptrdiff_t toPitch;
  // Clockwise.
  unsigned quarterTurns;
  // Stores past the cache.
  bool stream;
};

class PictureCopier {
 public:
  PictureCopier(const Conversion& conversion, Kernel kernel);
  // Keeps the texels as they are, or swaps their first and third bytes.
  PictureCopier(size_t texelBytes, bool swapRedBlue, Kernel kernel);

  void copy(const Picture& picture) const;

 private:
  class RowReader;

  void turnHalf(const Picture& picture, RowReader& reader) const;
  void turnQuarter(const Picture& picture, RowReader& reader) const;

  std::unique_ptr<Converter> converter_;
  Encoding from_;
  size_t toBytes_;
  bool swapRedBlue_ = false;
  Kernel kernel_;
};

}  // namespace d3d
