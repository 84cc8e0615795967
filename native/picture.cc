#include "picture.h"

#include <cstring>

#include "rotation.h"

namespace d3d {
namespace {

// The rows that a quarter turn gathers, so that it writes whole cache lines.
constexpr size_t kBandRows = 32;

// Not zeroed, unlike a vector.
std::unique_ptr<uint8_t[]> scratch(size_t bytes) { return std::unique_ptr<uint8_t[]>(new uint8_t[bytes]); }

ptrdiff_t times(size_t count, ptrdiff_t pitch) { return static_cast<ptrdiff_t>(count) * pitch; }

}  // namespace

// Gives the rows of the rectangle one after the other, converted.
class PictureCopier::RowReader {
 public:
  RowReader(const PictureCopier& copier, const Picture& picture)
      : copier_(copier),
        picture_(picture),
        texelBytes_(copier.from_.texelBytes),
        skipped_(copier.from_.hasPairs() ? picture.x % 2 : 0),
        end_(skipped_ + picture.width),
        rowBytes_((end_ + (copier.from_.hasPairs() ? end_ % 2 : 0)) * texelBytes_),
        y_(picture.y),
        chroma_(copier.from_.hasChromaPlane ? scratch(rowBytes_) : nullptr) {}

  void readInto(uint8_t* to, bool stream) {
    const size_t offset = (picture_.x - skipped_) * texelBytes_;
    const uint8_t* const row = picture_.from[0] + times(y_, picture_.fromPitch) + offset;
    // Two rows share a row of chroma, which is kept for the second.
    if (chroma_ && (y_ % 2 == 0 || y_ == picture_.y))
      std::memcpy(chroma_.get(), picture_.from[1] + times(y_ / 2, picture_.fromPitch) + offset, rowBytes_);
    y_++;
    if (copier_.converter_)
      convert({row, chroma_ ? chroma_.get() : row}, to, stream);
    else
      copyRows({to, row, 0, 0, rowBytes_, 1, copier_.swapRedBlue_, stream}, copier_.kernel_);
  }

 private:
  Planes at(Planes row, size_t texel) const {
    return {row[0] + texel * texelBytes_, row[1] + texel * texelBytes_};
  }

  // Whole groups are converted in place. They start on a cache line of the destination where they can.
  void convert(Planes row, uint8_t* to, bool stream) const {
    const size_t toBytes = copier_.toBytes_, gap = bytesBeforeLine(to);
    stream = stream && toBytes == 4 && gap % 4 == 0 && (skipped_ + gap / 4) % 2 == 0;
    const size_t first = std::min(end_, skipped_ + (stream ? gap / 4 : skipped_));
    const size_t spare = (kOverread + texelBytes_ - 1) / texelBytes_;
    const size_t groups = (end_ - std::min(end_, first + spare)) / kGroup, last = first + groups * kGroup;
    convertEdge(row, skipped_, first, to);
    if (groups > 0)
      copier_.converter_->convert(at(row, first), to + (first - skipped_) * toBytes, groups, stream);
    convertEdge(row, last, end_, to + (last - skipped_) * toBytes);
  }

  // By way of padded copies, so that a texel's result does not depend on its place.
  void convertEdge(Planes row, size_t begin, size_t end, uint8_t* to) const {
    while (begin < end) {
      uint8_t padded[2][kGroup * kMostTexelBytes + kOverread], result[kGroup * kMostTexelBytes];
      const size_t start = begin - begin % 2, count = std::min(end, start + kGroup) - begin;
      const size_t groupBytes = kGroup * texelBytes_,
                   bytes = std::min(groupBytes, rowBytes_ - start * texelBytes_);
      for (size_t plane = 0; plane < 2; plane++) {
        std::memcpy(padded[plane], plane == 0 || chroma_ ? at(row, start)[plane] : padded[0], bytes);
        std::memset(padded[plane] + bytes, 0, groupBytes + kOverread - bytes);
      }
      copier_.converter_->convert({padded[0], padded[1]}, result, 1, false);
      std::memcpy(to, result + (begin - start) * copier_.toBytes_, count * copier_.toBytes_);
      to += count * copier_.toBytes_;
      begin += count;
    }
  }

  const PictureCopier& copier_;
  const Picture& picture_;
  // A row is read from the start of a pair to the end of one, and its first texel may then be skipped.
  const size_t texelBytes_, skipped_, end_, rowBytes_;
  size_t y_;
  const std::unique_ptr<uint8_t[]> chroma_;
};

PictureCopier::PictureCopier(const Conversion& conversion, Kernel kernel)
    : from_(conversion.from), toBytes_(conversion.to.texelBytes), kernel_(kernel) {
  if (kernel == Kernel::kAvx2) converter_ = integerConverter(conversion);
  if (kernel == Kernel::kAvx2 && !converter_) converter_ = floatConverter(conversion);
  if (!converter_) converter_ = referenceConverter(conversion);
}

PictureCopier::PictureCopier(size_t texelBytes, bool swapRedBlue, Kernel kernel)
    : toBytes_(texelBytes), swapRedBlue_(swapRedBlue), kernel_(kernel) {
  from_.texelBytes = texelBytes;
}

void PictureCopier::copy(const Picture& picture) const {
  RowReader reader(*this, picture);
  if (picture.quarterTurns % 2 == 1)
    turnQuarter(picture, reader);
  else if (picture.quarterTurns == 2)
    turnHalf(picture, reader);
  else
    for (size_t y = 0; y < picture.height; y++)
      reader.readInto(picture.to + times(y, picture.toPitch), picture.stream);
  if (picture.stream) finishStreaming();
}

void PictureCopier::turnHalf(const Picture& picture, RowReader& reader) const {
  const size_t bytes = picture.width * toBytes_;
  const auto row = scratch(bytes);
  for (size_t y = picture.height; y-- > 0;) {
    reader.readInto(row.get(), false);
    reverse(row.get(), picture.width, toBytes_);
    copyRows({picture.to + times(y, picture.toPitch), row.get(), 0, 0, bytes, 1, false, picture.stream},
             kernel_);
  }
}

// Clockwise, the first row becomes the last column. The other way, the first column becomes the last row.
void PictureCopier::turnQuarter(const Picture& picture, RowReader& reader) const {
  const bool isClockwise = picture.quarterTurns == 1;
  uint8_t* const to = isClockwise ? picture.to : picture.to + times(picture.width - 1, picture.toPitch);
  const ptrdiff_t toPitch = isClockwise ? picture.toPitch : -picture.toPitch;
  // An odd number of cache lines, so that a column does not crowd into one set of the cache.
  const size_t pitch = ((picture.width * toBytes_ + kCacheLine - 1) / kCacheLine | 1) * kCacheLine;
  const auto band = scratch(pitch * std::min(kBandRows, picture.height));

  // The first band is cut short, so that the others start on a cache line of the destination.
  const size_t gap = bytesBeforeLine(isClockwise ? to + picture.height * toBytes_ : to);
  const size_t firstRows = (isClockwise ? (kCacheLine - gap) % kCacheLine : gap) / toBytes_ % kBandRows;
  for (size_t y = 0, rows; y < picture.height; y += rows) {
    rows = std::min(y == 0 && firstRows > 0 ? firstRows : kBandRows, picture.height - y);
    for (size_t row = 0; row < rows; row++)
      reader.readInto(band.get() + (isClockwise ? rows - 1 - row : row) * pitch, false);
    const size_t column = isClockwise ? picture.height - y - rows : y;
    transpose({to + column * toBytes_, band.get(), toPitch, static_cast<ptrdiff_t>(pitch), picture.width,
               rows, toBytes_, picture.stream},
              kernel_);
  }
}

}  // namespace d3d
