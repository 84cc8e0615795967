#pragma once

#include <utility>
#include <vector>

namespace d3d {

// Owns an interface pointer from an out parameter until JavaScript takes it.
template <class Interface>
class Com {
 public:
  Com() = default;
  Com(Com&& other) noexcept : pointer_(other.take()) {}
  ~Com() { reset(); }

  Interface** put() {
    reset();
    return &pointer_;
  }
  void** putVoid() { return reinterpret_cast<void**>(put()); }
  Interface* get() const { return pointer_; }
  Interface* take() { return std::exchange(pointer_, nullptr); }

 private:
  void reset() {
    if (pointer_) take()->Release();
  }

  Interface* pointer_ = nullptr;
};

// The storage of an out array. A Com is as large as its pointer, so an array of one is an array of the other.
template <class T>
T* elementsOf(std::vector<T>& values) {
  return values.data();
}

template <class Interface>
Interface** elementsOf(std::vector<Com<Interface>>& objects) {
  static_assert(sizeof(Com<Interface>) == sizeof(Interface*));
  return reinterpret_cast<Interface**>(objects.data());
}

}  // namespace d3d
