#pragma once

#include "samples.h"

namespace d3d {

// A curve takes a signal from 0 to 1, and clamps any other. For PQ, 1 is 10,000 nits.
double toLinear(Transfer transfer, double signal);

// Goes on above 1, and is mirrored below 0.
double toSrgb(double linear);

void convertToSrgb(const Color& color, Samples& samples);

}  // namespace d3d
