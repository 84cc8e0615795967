#pragma once

#include "memory.h"

namespace d3d {

// Makes a copy whose plan has a picture. False if that does not fit the memory or the caller's array.
bool copyPicture(const CopyPlan& plan, const Memory& memory, uint8_t* host, bool stream);

}  // namespace d3d
