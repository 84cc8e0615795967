#pragma once

#include <algorithm>

#include "com.h"
#include "decoder.h"

namespace d3d {

// Memory that a method fills: the elements of an out array, text, bytes, or a struct with data behind it.
// It is zeroed, never null, and has one element to spare, which ends a text.
template <class T>
class Filled {
 public:
  Filled(Decoder& storage, size_t length) : storage_(storage) { resize(length); }
  Filled(const Filled&) = delete;
  ~Filled() { destroy(); }

  // Drops the contents.
  void resize(size_t length) {
    destroy();
    first_ = storage_.allocate<T>(length + 1);
    length_ = capacity_ = length;
  }
  void resizeToBytes(size_t bytes) { resize((bytes + sizeof(T) - 1) / sizeof(T)); }

  // Keeps only as much as the method has reported.
  void trim(size_t length) { length_ = std::min(length_, length); }
  void trimToBytes(size_t bytes) { trim(bytes / sizeof(T)); }

  T* begin() const { return first_; }
  T* end() const { return first_ + length_; }
  size_t size() const { return length_; }

  // As the method takes it.
  template <class Pointer>
  Pointer as() const {
    return reinterpret_cast<Pointer>(first_);
  }

 private:
  void destroy() {
    if constexpr (!std::is_trivially_destructible_v<T>) {
      for (size_t index = 0; index < capacity_; index++) first_[index].~T();
    }
    capacity_ = 0;
  }

  Decoder& storage_;
  T* first_ = nullptr;
  size_t length_ = 0, capacity_ = 0;
};

}  // namespace d3d
