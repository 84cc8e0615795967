#pragma once

#include "conversion.h"

namespace d3d {

// The values of a group of texels, by channel.
using Samples = double[4][kGroup];

// Gives the values that a shader would load.
void unpack(const Encoding& encoding, Planes from, Samples& samples);

// Clamps and rounds to the nearest. `to` must be zeroed.
void pack(const Encoding& encoding, const Samples& samples, uint8_t* to);

}  // namespace d3d
