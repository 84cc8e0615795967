#include "decoder.h"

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

Bytes bytesOf(Napi::Value value) {
  // Node leaves the type as it is for a Float16Array, which is newer than this version of Node-API.
  napi_typedarray_type type = napi_uint16_array;
  size_t length = 0;
  void* data = nullptr;
  if (napi_get_typedarray_info(value.Env(), value, &type, &length, &data, nullptr, nullptr) == napi_ok) {
    return {static_cast<uint8_t*>(data), length * elementSize(type)};
  }
  auto buffer = value.As<Napi::ArrayBuffer>();
  return {static_cast<uint8_t*>(buffer.Data()), buffer.ByteLength()};
}

int64_t Decoder::otherInteger(Napi::Value from) {
  if (from.IsBoolean()) return from.As<Napi::Boolean>().Value();
  bool lossless;
  return static_cast<int64_t>(from.As<Napi::BigInt>().Uint64Value(&lossless));
}

// Inside a struct or an array, an object is a reference that has the handle.
IUnknown* Decoder::otherObject(Napi::Value from) {
  if (from.IsNull()) return nullptr;
  if (from.IsObject()) return object(from.As<Napi::Object>().Get("handle").As<Napi::Number>());
  throw Napi::TypeError::New(addon_.env, "an object has been released");
}

// The name of an interface, or a GUID in digits.
GUID Decoder::guid(Napi::Value from) {
  const std::string text = from.As<Napi::String>();
  if (const auto known = addon_.interfaces.find(text); known != addon_.interfaces.end()) return known->second;
  if (text.size() != 36) throw Napi::TypeError::New(addon_.env, "unknown interface " + text);
  const auto hex = [&](size_t start, size_t digits) {
    return std::stoul(text.substr(start, digits), nullptr, 16);
  };
  GUID value{hex(0, 8), static_cast<uint16_t>(hex(9, 4)), static_cast<uint16_t>(hex(14, 4)), {}};
  for (size_t index = 0; index < 8; index++) {
    value.Data4[index] = static_cast<uint8_t>(hex((index < 2 ? 19 : 20) + 2 * index, 2));
  }
  return value;
}

}  // namespace d3d
