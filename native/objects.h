#pragma once

#include <vector>

#include "platform.h"

namespace d3d {

// The references that JavaScript holds. A handle is an index, which is far cheaper to pass than a wrapped
// object. Handle 0 is the null pointer.
class Objects {
 public:
  struct Slot {
    void* pointer = nullptr;
    // What counts the reference: the object itself, or the owner of one that is no IUnknown.
    IUnknown* counted = nullptr;
  };

  // Takes over one reference to `slot.counted`.
  uint32_t adopt(Slot slot);
  void release(uint32_t handle);
  void releaseAll();
  size_t count() const { return slots_.size() - 1 - vacant_.size(); }

  D3D_INLINE const Slot& at(uint32_t handle) const {
    if (handle >= slots_.size() || (handle != 0 && !slots_[handle].pointer))
      fail("an object has been released");
    return slots_[handle];
  }

 private:
  std::vector<Slot> slots_{Slot{}};
  std::vector<uint32_t> vacant_;
};

// Equal for all interfaces of one object: the address of its IUnknown, as COM defines it.
double identityOf(Objects::Slot slot);

}  // namespace d3d
