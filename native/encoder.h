#pragma once

#include <algorithm>
#include <cstdio>

#include "addon.h"
#include "com.h"
#include "fields.h"

namespace d3d {

// An HRESULT on its way to JavaScript, where it is unsigned.
struct Status {
  HRESULT value;
};

// Turns C values into JavaScript ones.
class Encoder {
 public:
  explicit Encoder(Addon& addon) : addon_(addon) {}

  template <class T>
  Napi::Value encode(T& from) {
    using Plain = std::remove_cv_t<T>;
    const Napi::Env env = addon_.env;
    if constexpr (std::is_same_v<Plain, Status>) {
      return number(static_cast<uint32_t>(from.value));
    } else if constexpr (std::is_same_v<Plain, bool>) {
      return Napi::Boolean::New(env, from);
    } else if constexpr (std::is_pointer_v<Plain>) {
      return Napi::BigInt::New(env, static_cast<uint64_t>(reinterpret_cast<uintptr_t>(from)));
    } else if constexpr (std::is_integral_v<Plain> && sizeof(Plain) == 8) {
      return Napi::BigInt::New(
          env, static_cast<std::conditional_t<std::is_signed_v<Plain>, int64_t, uint64_t>>(from));
    } else if constexpr (std::is_arithmetic_v<Plain> || std::is_enum_v<Plain>) {
      return Napi::Number::New(env, static_cast<double>(from));
    } else if constexpr (std::is_same_v<Plain, LARGE_INTEGER> || std::is_same_v<Plain, ULARGE_INTEGER>) {
      return encode(from.QuadPart);
    } else if constexpr (std::is_same_v<Plain, GUID>) {
      return guid(from);
    } else if constexpr (std::is_array_v<Plain>) {
      return elements(std::begin(from), std::end(from));
    } else {
      FieldEncoder field{*this, Napi::Object::New(env)};
      Fields<Plain>::visit(field, const_cast<Plain&>(from));
      return field.object;
    }
  }

  template <class Interface>
  Napi::Value encode(Com<Interface>& from) {
    return number(addon_.objects.adopt(from.take()));
  }

  template <class T>
  Napi::Value encode(std::vector<T>& from) {
    return elements(from.data(), from.data() + from.size());
  }

 private:
  struct FieldEncoder {
    Encoder& encoder;
    Napi::Object object;

    template <class T>
    void operator()(const char* name, T& field) {
      object.Set(name, encoder.encode(field));
    }

    template <class T>
    void operator()(const char* name, Boolean<T> field) {
      object.Set(name, field.value != 0);
    }
  };

  Napi::Value number(uint32_t value) {
    napi_value result = nullptr;
    napi_create_uint32(addon_.env, value, &result);
    return {addon_.env, result};
  }

  template <class T>
  Napi::Value elements(T* begin, T* end) {
    if constexpr (std::is_same_v<T, wchar_t>) {
      return Napi::String::New(addon_.env, std::u16string(begin, std::find(begin, end, 0)));
    } else if constexpr (std::is_same_v<T, char>) {
      return Napi::String::New(addon_.env, std::string(begin, std::find(begin, end, 0)));
    } else {
      auto array = Napi::Array::New(addon_.env);
      for (uint32_t index = 0; begin + index != end; index++) array.Set(index, encode(begin[index]));
      return array;
    }
  }

  Napi::Value guid(const GUID& from) {
    char text[37];
    const unsigned char* tail = from.Data4;
    std::snprintf(text, sizeof text, "%08lx-%04x-%04x-%02x%02x-%02x%02x%02x%02x%02x%02x", from.Data1,
                  from.Data2, from.Data3, tail[0], tail[1], tail[2], tail[3], tail[4], tail[5], tail[6],
                  tail[7]);
    return Napi::String::New(addon_.env, text);
  }

  Addon& addon_;
};

}  // namespace d3d
