#pragma once

#include <vector>

#include "objects.h"

namespace d3d {

// The memory through which arguments and outputs cross. runtime/crossing/block.ts is its other side, and
// describes the encoding.
struct Block {
  // Any struct fits in this many words, so only the elements of arrays need to ask for room.
  static constexpr size_t kHeadroom = 1024;

  napi_env env = nullptr;
  double* words = nullptr;
  size_t capacity = 0;

  // What words stand for by index: objects, interfaces, and the strings and typed arrays of a call.
  Objects objects;
  std::vector<IID> interfaceIds;
  napi_ref attachments = nullptr;

  // A JavaScript function that doubles the capacity.
  napi_ref grow = nullptr;
};

struct Bytes {
  uint8_t* data;
  size_t size;
};

inline Bytes bytesAt(const void* address, size_t size) {
  return {static_cast<uint8_t*>(const_cast<void*>(address)), size};
}

// The memory of a typed array or an ArrayBuffer, as it is now.
Bytes bytesOf(napi_env env, napi_value value);

// By way of a signed integer, which is one instruction.
inline size_t toSize(double value) { return static_cast<size_t>(static_cast<int64_t>(value)); }

// Throws unless a Node-API call has succeeded.
void require(napi_status status);

napi_value valueOf(napi_env env, napi_ref reference);

}  // namespace d3d
