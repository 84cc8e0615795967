#include "picture_plan.h"

#include "picture.h"

namespace d3d {
namespace {

struct Words {
  double number() { return *next++; }
  size_t size() { return toSize(number()); }
  unsigned small() { return static_cast<unsigned>(size()); }

  const double* next;
};

Encoding readEncoding(Words& in) {
  Encoding encoding;
  encoding.texelBytes = in.size();
  encoding.hasChromaPlane = in.size() != 0;
  for (Channel& channel : encoding.channels)
    channel = {static_cast<Numeric>(in.small()), in.small(), in.small(), in.size() != 0};
  return encoding;
}

template <size_t kColumns>
void readMatrix(Words& in, double (&matrix)[3][kColumns]) {
  for (auto& row : matrix) std::generate_n(row, kColumns, [&] { return in.number(); });
}

Color readColor(Words& in) {
  Color color;
  color.hasMatrix = in.size() != 0;
  if (color.hasMatrix) readMatrix(in, color.matrix);
  color.transfer = static_cast<Transfer>(in.small());
  if (color.transfer != Transfer::kNone) readMatrix(in, color.gamut);
  return color;
}

// As `planPicture` in runtime/mapping/plan-picture.ts describes it.
struct PicturePlan {
  explicit PicturePlan(Words in)
      : texelBytes(in.size()),
        chromaRow(in.size()),
        quarterTurns(in.small()),
        swapRedBlue(in.size() != 0),
        converts(in.size() != 0) {
    conversion.from.texelBytes = conversion.to.texelBytes = texelBytes;
    if (converts) conversion = {readEncoding(in), readEncoding(in), readColor(in)};
  }

  size_t texelBytes, chromaRow;
  unsigned quarterTurns;
  bool swapRedBlue, converts;
  Conversion conversion;
};

// Makes the rows run from the last to the first.
template <class Byte>
void flip(Byte*& first, ptrdiff_t& pitch, size_t rows) {
  first += static_cast<ptrdiff_t>(rows - 1) * pitch;
  pitch = -pitch;
}

}  // namespace

bool copyPicture(const CopyPlan& plan, const Memory& memory, uint8_t* host, bool stream) {
  const PicturePlan picture(Words{plan.picture});
  const Conversion& conversion = picture.conversion;
  const bool writes = plan.flags & kToMapping, isUpright = picture.quarterTurns % 2 == 0;
  const size_t x = plan.offset / picture.texelBytes, y = plan.firstRow,
               width = plan.bytes / picture.texelBytes, height = plan.rows;
  if (height == 0 || plan.slices == 0) return true;

  const size_t hostRows = isUpright ? height : width, lastRow = y + height - 1;
  const size_t hostRowBytes =
      (isUpright ? width : height) * (writes ? conversion.from : conversion.to).texelBytes;
  const size_t hostEnd =
      (plan.slices - 1) * plan.hostDepthPitch + (hostRows - 1) * plan.hostRowPitch + hostRowBytes;
  const size_t pitch = static_cast<size_t>(memory.rowPitch),
               slicePitch = static_cast<size_t>(memory.depthPitch);
  const size_t rowEnd = (x + width + (conversion.from.hasPairs() ? (x + width) % 2 : 0)) * picture.texelBytes;
  const size_t mappedEnd = (plan.firstSlice + plan.slices - 1) * slicePitch +
                           (picture.chromaRow > 0 ? picture.chromaRow + lastRow / 2 : lastRow) * pitch +
                           rowEnd;
  if (hostEnd > plan.hostBytes || mappedEnd > memory.size) return false;

  const PictureCopier copier = picture.converts
                                   ? PictureCopier(conversion, bestKernel())
                                   : PictureCopier(picture.texelBytes, picture.swapRedBlue, bestKernel());
  for (size_t slice = 0; slice < plan.slices; slice++) {
    uint8_t* const mapped = memory.data + (plan.firstSlice + slice) * slicePitch;
    uint8_t* array = host + slice * plan.hostDepthPitch;
    auto arrayPitch = static_cast<ptrdiff_t>(plan.hostRowPitch);
    if (plan.flags & kFlipY) flip(array, arrayPitch, hostRows);
    if (writes)
      copier.copy({{array, array},
                   arrayPitch,
                   0,
                   0,
                   width,
                   height,
                   mapped + y * pitch + plan.offset,
                   memory.rowPitch,
                   0,
                   stream});
    else
      copier.copy({{mapped, mapped + picture.chromaRow * pitch},
                   memory.rowPitch,
                   x,
                   y,
                   width,
                   height,
                   array,
                   arrayPitch,
                   picture.quarterTurns,
                   stream});
  }
  return true;
}

}  // namespace d3d
