#include <cstring>

#include "color.h"

namespace d3d {
namespace {

class Reference : public Converter {
 public:
  explicit Reference(const Conversion& conversion) : conversion_(conversion) {}

  // The channels are picked from copies, since mapped memory may be uncached.
  void convert(Planes from, uint8_t* to, size_t groups, bool) const override {
    const size_t fromBytes = kGroup * conversion_.from.texelBytes,
                 toBytes = kGroup * conversion_.to.texelBytes;
    uint8_t source[kGroup * kMostTexelBytes + kOverread] = {}, result[kGroup * kMostTexelBytes];
    Samples samples;
    for (size_t group = 0; group < groups; group++) {
      std::memcpy(source, from[0] + group * fromBytes, fromBytes);
      unpack(conversion_.from, {source, from[1] + group * fromBytes}, samples);
      convertToSrgb(conversion_.color, samples);
      std::memset(result, 0, toBytes);
      pack(conversion_.to, samples, result);
      std::memcpy(to + group * toBytes, result, toBytes);
    }
  }

 private:
  const Conversion conversion_;
};

}  // namespace

std::unique_ptr<Converter> referenceConverter(const Conversion& conversion) {
  return std::make_unique<Reference>(conversion);
}

}  // namespace d3d
