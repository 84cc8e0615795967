#pragma once

#include <cstring>

#include "block.h"
#include "com.h"
#include "fields.h"
#include "filled.h"

namespace d3d {

// Writes the outputs of a call into the block, in the order in which its wrapper takes them.
class Encoder {
 public:
  // `owner` keeps alive what the call returns that is no IUnknown.
  Encoder(Block& block, IUnknown* owner) : block_(block), owner_(owner) {}

  D3D_INLINE void word(double value) { block_.words[next_++] = value; }

  // The members below are the ways in which `Fields` visits a field.

  template <class T>
  D3D_INLINE void operator()(const T& from) {
    if constexpr (std::is_pointer_v<T>) {
      pointer(const_cast<Pointee<T>*>(from));
    } else if constexpr (isLargeInteger<T> || (std::is_integral_v<T> && sizeof(T) == 8)) {
      std::memcpy(block_.words + next_++, &from, sizeof from);
    } else if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
      word(static_cast<double>(from));
    } else if constexpr (std::is_same_v<T, GUID>) {
      guid(from);
    } else {
      Fields<T>::visit(*this, const_cast<T&>(from));
    }
  }

  template <class T, size_t kLength>
  void operator()(const T (&from)[kLength]) {
    elementsOrText(from, kLength);
  }

  template <class T>
  void operator()(const Filled<T>& from) {
    elementsOrText(from.begin(), from.size());
  }

  template <class Interface>
  void operator()(const Com<Interface>& from) {
    pointer(from.get());
  }

  void operator()(Bytes from) { attachBytes(from.data, from.size); }

  bool holds(bool isInUse) {
    word(isInUse);
    return isInUse;
  }

  template <class T, class Setter>
  void bits(T value, Setter) {
    (*this)(value);
  }

  template <class T>
  void optional(T* from) {
    if (holds(from != nullptr)) (*this)(from);
  }

  template <class T, class Count>
  void counted(T* from, Count count, size_t scale = 1) {
    elements(from, from ? static_cast<size_t>(count) / scale : 0);
  }

  template <class T, class Count>
  void countedBytes(T* from, Count count) {
    attachBytes(from, from ? static_cast<size_t>(count) : 0);
  }

 private:
  template <class T>
  void pointer(T* from) {
    if constexpr (isOpaque<T>) {
      (*this)(static_cast<uint64_t>(reinterpret_cast<uintptr_t>(from)));
    } else if constexpr (isCharacter<T>) {
      attachText(from, SIZE_MAX);
    } else if constexpr (!isInterface<T>) {
      if (!from) fail("the driver returned a null pointer where there must be a value");
      (*this)(*from);
    } else if constexpr (isCounted<T>) {
      object({from, from});
    } else {
      object({from, owner_});
    }
  }

  template <class T>
  void elementsOrText(const T* first, size_t length) {
    if constexpr (isCharacter<T>) {
      attachText(first, length);
    } else {
      elements(first, length);
    }
  }

  template <class T>
  void elements(const T* first, size_t length) {
    word(static_cast<double>(length));
    for (size_t index = 0; index < length; index++) {
      if (next_ + Block::kHeadroom > block_.capacity) grow();
      (*this)(first[index]);
    }
  }

  // JavaScript gets a reference of its own.
  void object(Objects::Slot slot);
  // Up to the first NUL, or `most` characters.
  void attachText(const char* from, size_t most);
  void attachText(const wchar_t* from, size_t most);
  void attachBytes(const void* from, size_t size);
  void attach(napi_value value);
  void guid(const GUID& from);
  void grow();

  Block& block_;
  IUnknown* owner_;
  size_t next_ = 0;
  uint32_t attached_ = 0;
};

}  // namespace d3d
