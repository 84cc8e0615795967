#include "block.h"

namespace d3d {
namespace {

size_t elementSize(napi_typedarray_type type) {
  switch (type) {
    case napi_int8_array:
    case napi_uint8_array:
    case napi_uint8_clamped_array:
      return 1;
    case napi_int32_array:
    case napi_uint32_array:
    case napi_float32_array:
      return 4;
    case napi_float64_array:
    case napi_bigint64_array:
    case napi_biguint64_array:
      return 8;
    default:
      return 2;
  }
}

}  // namespace

void require(napi_status status) {
  if (status != napi_ok) fail("a value could not cross between JavaScript and the addon");
}

napi_value valueOf(napi_env env, napi_ref reference) {
  napi_value value = nullptr;
  require(napi_get_reference_value(env, reference, &value));
  return value;
}

Bytes bytesOf(napi_env env, napi_value value) {
  // Node leaves the type as it is for a Float16Array, which is newer than this version of Node-API.
  napi_typedarray_type type = napi_uint16_array;
  size_t length = 0;
  void* data = nullptr;
  if (napi_get_typedarray_info(env, value, &type, &length, &data, nullptr, nullptr) == napi_ok) {
    return {static_cast<uint8_t*>(data), length * elementSize(type)};
  }
  require(napi_get_arraybuffer_info(env, value, &data, &length));
  return {static_cast<uint8_t*>(data), length};
}

}  // namespace d3d
