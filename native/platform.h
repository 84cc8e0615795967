#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif

#include <node_api.h>
#include <windows.h>

#include <unknwn.h>

#include <cstddef>
#include <cstdint>

// For the few functions between JavaScript and the driver, where a call costs as much as what it does.
#ifdef _MSC_VER
#define D3D_INLINE __forceinline
#else
#define D3D_INLINE [[gnu::always_inline]] inline
#endif

namespace d3d {

// Ends the call with a JavaScript error that names the method and this cause. A function that serves several
// methods of an interface says which `member` was called.
[[noreturn]] void fail(const char* cause, const char* member = nullptr);

}  // namespace d3d
