#pragma once

#include <cstring>

#include "block.h"
#include "fields.h"

namespace d3d {

// Reads the arguments of a call from the block, in the order in which its wrapper put them there.
// What a pointer leads to lives as long as the decoder.
class Decoder {
 public:
  explicit Decoder(Block& block) : block_(block), next_(block.words) {}
  Decoder(const Decoder&) = delete;
  ~Decoder() {
    if (overflow_) freeOverflow();
  }

  D3D_INLINE double word() { return *next_++; }
  D3D_INLINE size_t size() { return toSize(word()); }
  D3D_INLINE const Objects::Slot& slot() { return block_.objects.at(static_cast<uint32_t>(size())); }
  const IID& interfaceId();
  // Passes over words that are decoded later, and gives the first.
  const double* skip(size_t words) { return (next_ += words) - words; }

  // The members below are the ways in which `Fields` visits a field.

  template <class T>
  D3D_INLINE void operator()(T& to) {
    if constexpr (std::is_pointer_v<T>) {
      to = pointer<Pointee<T>>();
    } else if constexpr (std::is_floating_point_v<T>) {
      to = static_cast<T>(word());
    } else if constexpr (isLargeInteger<T> || (std::is_integral_v<T> && sizeof(T) == 8)) {
      std::memcpy(&to, next_++, sizeof to);
    } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      to = static_cast<T>(static_cast<int64_t>(word()));
    } else if constexpr (std::is_same_v<T, GUID>) {
      to = guid();
    } else {
      Fields<T>::visit(*this, to);
    }
  }

  template <class T, size_t kLength>
  void operator()(T (&to)[kLength]) {
    if constexpr (isCharacter<T>) {
      const T* from = text(T{});
      for (size_t index = 0; from && from[index] && index + 1 < kLength; index++) to[index] = from[index];
    } else {
      if (size() != kLength) fail("an array has the wrong length");
      for (T& element : to) (*this)(element);
    }
  }

  // Whether this member of a union is the one in use.
  bool holds(bool) { return word() != 0; }

  // A bit field has no address, so it comes by value with a way to set it.
  template <class T, class Setter>
  void bits(T value, Setter set) {
    (*this)(value);
    set(value);
  }

  template <class T>
  void optional(T& to) {
    if (word() != 0) (*this)(to);
  }

  // Gives the length. An empty array is a null pointer.
  template <class T>
  size_t array(T*& to) {
    const size_t length = size();
    if (length > 0) to = elements<std::remove_cv_t<T>>(length, length);
    return length;
  }

  // An array with a zeroed element after its last.
  template <class T>
  void terminated(T*& to) {
    const size_t length = size();
    to = elements<std::remove_cv_t<T>>(length, length + 1);
  }

  // Gives the size.
  template <class T>
  size_t bytes(T*& to) {
    const Bytes memory = attachedBytes();
    to = reinterpret_cast<T*>(memory.data);
    return memory.size;
  }

  // These set the count here, where the length can no longer change. Several pointers may share one.
  template <class T, class Count>
  void counted(T*& to, Count& count, size_t scale = 1) {
    if (const size_t length = array(to)) count = narrow<Count>(length * scale);
  }

  template <class T, class Count>
  void countedBytes(T*& to, Count& count) {
    if (const size_t length = bytes(to)) count = narrow<Count>(length);
  }

  template <class Count>
  static Count narrow(size_t count) {
    if (static_cast<size_t>(static_cast<Count>(count)) != count) fail("an array is too long for its count");
    return static_cast<Count>(count);
  }

  // Zeroed storage.
  template <class T>
  T* allocate(size_t count) {
    return static_cast<T*>(std::memset(reserve<T>(count), 0, elementSizeOf<T> * count));
  }

 private:
  static constexpr size_t kAlignment = 16;

  template <class T>
  D3D_INLINE T* pointer() {
    if constexpr (isOpaque<T>) {
      uint64_t address;
      (*this)(address);
      return reinterpret_cast<T*>(address);
    } else if constexpr (isInterface<T>) {
      return static_cast<T*>(slot().pointer);
    } else if constexpr (isCharacter<T>) {
      return text(T{});
    } else {
      return elements<T>(1, 1);
    }
  }

  template <class T>
  D3D_INLINE void* reserve(size_t count) {
    const size_t size = (elementSizeOf<T> * count + kAlignment - 1) / kAlignment * kAlignment;
    if (size > sizeof arena_ - used_) return allocateOverflow(size);
    used_ += size;
    return arena_ + used_ - size;
  }

  // Each is zeroed by itself, which the compiler does without a call.
  template <class T>
  T* elements(size_t length, size_t capacity) {
    T* first = static_cast<T*>(reserve<T>(capacity));
    for (size_t index = 0; index < capacity; index++) {
      std::memset(static_cast<void*>(first + index), 0, sizeof(T));
      if (index < length) (*this)(first[index]);
    }
    return first;
  }

  napi_value attachment();
  Bytes attachedBytes();
  char* text(char);
  wchar_t* text(wchar_t);
  GUID guid();
  void* allocateOverflow(size_t size);
  void freeOverflow();

  Block& block_;
  const double* next_;
  size_t used_ = 0;
  // The latest allocation that did not fit the arena. Each starts with the address of the one before.
  void* overflow_ = nullptr;
  alignas(kAlignment) unsigned char arena_[1024];
};

}  // namespace d3d
