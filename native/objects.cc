#include "objects.h"

#include "com.h"

namespace d3d {

uint32_t Objects::adopt(Slot slot) {
  if (!slot.pointer) return 0;
  if (vacant_.empty()) {
    slots_.push_back(slot);
    return static_cast<uint32_t>(slots_.size() - 1);
  }
  const uint32_t handle = vacant_.back();
  vacant_.pop_back();
  slots_[handle] = slot;
  return handle;
}

void Objects::release(uint32_t handle) {
  if (handle >= slots_.size() || !slots_[handle].pointer) return;
  IUnknown* counted = std::exchange(slots_[handle], Slot{}).counted;
  vacant_.push_back(handle);
  if (counted) counted->Release();
}

void Objects::releaseAll() {
  for (auto handle = static_cast<uint32_t>(slots_.size()); handle > 0; handle--) release(handle - 1);
}

double identityOf(Objects::Slot slot) {
  Com<IUnknown> unknown;
  if (slot.pointer && slot.pointer == slot.counted)
    slot.counted->QueryInterface(__uuidof(IUnknown), unknown.putVoid());
  return static_cast<double>(reinterpret_cast<uintptr_t>(unknown.get() ? unknown.get() : slot.pointer));
}

}  // namespace d3d
