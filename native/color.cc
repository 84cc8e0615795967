#include "color.h"

#include <algorithm>
#include <cmath>

namespace d3d {
namespace {

// SMPTE ST 2084.
double fromPq(double signal) {
  constexpr double m1 = 2610. / 16384, m2 = 2523. / 32, c1 = 3424. / 4096, c2 = 2413. / 128, c3 = 2392. / 128;
  const double root = std::pow(signal, 1 / m2);
  return std::pow(std::max(root - c1, 0.0) / (c2 - c3 * root), 1 / m1);
}

// A factor of 0 keeps out even an infinity or a NaN of another channel.
double dot(const double* row, const double (&values)[3]) {
  double sum = 0;
  for (size_t index = 0; index < 3; index++) sum += row[index] == 0 ? 0 : row[index] * values[index];
  return sum;
}

}  // namespace

double toLinear(Transfer transfer, double signal) {
  if (transfer == Transfer::kLinear) return signal;
  signal = signal > 0 ? std::min(signal, 1.0) : 0;
  if (transfer == Transfer::kPq) return fromPq(signal);
  if (transfer == Transfer::kGamma24) return std::pow(signal, 2.4);
  return signal <= 0.04045 ? signal / 12.92 : std::pow((signal + 0.055) / 1.055, 2.4);
}

double toSrgb(double linear) {
  const double size = std::abs(linear);
  return size > 0.0031308 ? std::copysign(1.055 * std::pow(size, 1 / 2.4) - 0.055, linear) : 12.92 * linear;
}

void convertToSrgb(const Color& color, Samples& samples) {
  for (size_t texel = 0; color.hasMatrix && texel < kGroup; texel++) {
    const double stored[] = {samples[0][texel], samples[1][texel], samples[2][texel]};
    for (size_t index = 0; index < 3; index++)
      samples[index][texel] = dot(color.matrix[index], stored) + color.matrix[index][3];
  }
  for (size_t texel = 0; color.transfer != Transfer::kNone && texel < kGroup; texel++) {
    double light[3];
    for (size_t index = 0; index < 3; index++) light[index] = toLinear(color.transfer, samples[index][texel]);
    for (size_t index = 0; index < 3; index++) samples[index][texel] = toSrgb(dot(color.gamut[index], light));
  }
}

}  // namespace d3d
