#pragma once

#include <algorithm>

#include "addon.h"
#include "fields.h"

namespace d3d {

struct Bytes {
  uint8_t* data;
  size_t size;
};

// The memory of a typed array or an ArrayBuffer, as it is now.
Bytes bytesOf(Napi::Value value);

// Turns JavaScript values into C ones. The wrappers have checked and copied them, so no getter runs here.
// What a pointer leads to lives as long as the decoder.
class Decoder {
 public:
  explicit Decoder(Addon& addon) : addon_(addon) {}

  template <class T>
  void decode(Napi::Value from, T& to) {
    if constexpr (std::is_pointer_v<T>) {
      to = pointer<std::remove_cv_t<std::remove_pointer_t<T>>>(from);
    } else if constexpr (std::is_floating_point_v<T>) {
      to = static_cast<T>(from.As<Napi::Number>().DoubleValue());
    } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      to = static_cast<T>(integer(from));
    } else if constexpr (std::is_same_v<T, LARGE_INTEGER> || std::is_same_v<T, ULARGE_INTEGER>) {
      decode(from, to.QuadPart);
    } else if constexpr (std::is_same_v<T, GUID>) {
      to = guid(from);
    } else if constexpr (std::is_array_v<T>) {
      fixedArray(from, to);
    } else {
      FieldDecoder field{*this, from.As<Napi::Object>()};
      Fields<T>::visit(field, to);
    }
  }

 private:
  struct FieldDecoder {
    Decoder& decoder;
    Napi::Object object;

    // The members of a union that are not in use are undefined.
    template <class T>
    void operator()(const char* name, T& field) {
      const Napi::Value value = object.Get(name);
      if (!value.IsUndefined()) decoder.decode(value, field);
    }

    template <class T>
    void operator()(const char* name, Boolean<T> field) {
      (*this)(name, field.value);
    }

    // The count is taken here, where the length can no longer change.
    template <class T, class Count>
    void counted(const char* name, T*& elements, Count& count) {
      const Napi::Value value = object.Get(name);
      if (value.IsNull() || value.IsUndefined()) return;
      decoder.decode(value, elements);
      count = static_cast<Count>(value.IsArray() ? value.As<Napi::Array>().Length() : bytesOf(value).size);
    }
  };

  template <class T>
  T* pointer(Napi::Value from) {
    if constexpr (std::is_base_of_v<IUnknown, T>) {
      return static_cast<T*>(object(from));
    } else {
      if (from.IsNull()) return nullptr;
      if (from.IsBigInt()) return reinterpret_cast<T*>(integer(from));
      if (from.IsTypedArray()) return reinterpret_cast<T*>(bytesOf(from).data);
      return storage<T>(from);
    }
  }

  // Handles such as HWND point to types that have no fields to visit.
  template <class T, class = void>
  struct IsOpaque : std::is_void<T> {};
  template <class T>
  struct IsOpaque<T, std::void_t<decltype(T::unused)>> : std::true_type {};

  template <class T>
  T* storage([[maybe_unused]] Napi::Value from) {
    if constexpr (IsOpaque<T>::value) {
      throw Napi::TypeError::New(addon_.env, "expected a handle or a typed array");
    } else if constexpr (isCharacter<T>) {
      const auto characters = text<T>(from);
      T* copy = allocate<T>(characters.size() + 1);
      std::copy(characters.begin(), characters.end(), copy);
      return copy;
    } else if (from.IsArray()) {
      const auto array = from.As<Napi::Array>();
      const uint32_t length = array.Length();
      T* elements = length > 0 ? allocate<T>(length) : nullptr;
      for (uint32_t index = 0; index < length; index++) decode(array.Get(index), elements[index]);
      return elements;
    } else {
      T* value = allocate<T>(1);
      decode(from, *value);
      return value;
    }
  }

  template <class T, size_t Length>
  void fixedArray(Napi::Value from, T (&to)[Length]) {
    if constexpr (isCharacter<T>) {
      const auto characters = text<T>(from);
      std::copy_n(characters.begin(), std::min(characters.size(), Length - 1), to);
    } else {
      for (uint32_t index = 0; index < Length; index++) decode(from.As<Napi::Array>().Get(index), to[index]);
    }
  }

  template <class Character>
  static auto text(Napi::Value from) {
    if constexpr (std::is_same_v<Character, char>) {
      return from.As<Napi::String>().Utf8Value();
    } else {
      return from.As<Napi::String>().Utf16Value();
    }
  }

  // Zeroed storage.
  template <class T>
  T* allocate(size_t count) {
    return reinterpret_cast<T*>(allocations_.emplace_back(std::make_unique<char[]>(sizeof(T) * count)).get());
  }

  int64_t integer(Napi::Value from) {
    int64_t value;
    return napi_get_value_int64(addon_.env, from, &value) == napi_ok ? value : otherInteger(from);
  }

  IUnknown* object(Napi::Value from) {
    uint32_t handle;
    IUnknown* found =
        napi_get_value_uint32(addon_.env, from, &handle) == napi_ok ? addon_.objects.find(handle) : nullptr;
    return found ? found : otherObject(from);
  }

  int64_t otherInteger(Napi::Value from);
  IUnknown* otherObject(Napi::Value from);
  GUID guid(Napi::Value from);

  Addon& addon_;
  std::vector<std::unique_ptr<char[]>> allocations_;
};

}  // namespace d3d
