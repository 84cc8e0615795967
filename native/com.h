#pragma once

#include <type_traits>
#include <utility>

#include "platform.h"

namespace d3d {

template <class Interface>
inline constexpr bool isCounted = std::is_base_of_v<IUnknown, Interface>;

// Owns an interface pointer from an out parameter until JavaScript takes it. It is as large as the pointer,
// so an array of one is an array of the other.
template <class Interface>
class Com {
 public:
  Com() = default;
  explicit Com(Interface* pointer) : pointer_(pointer) {}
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
    [[maybe_unused]] Interface* held = take();
    if constexpr (isCounted<Interface>) {
      if (held) held->Release();
    }
  }

  Interface* pointer_ = nullptr;
};

}  // namespace d3d
