#pragma once

#include "addon.h"
#include "exit_watch.h"
#include "pair.h"

namespace d3d {

// A Map that has not been balanced yet.
struct Mapping {
  StoredPair pair;
  Memory memory;
  // For the exit of a worker. Weak, so that the view can be collected.
  Napi::Reference<Napi::ArrayBuffer> view;
  // Set while JavaScript may reach the memory, through the view or through a buffer transferred from it.
  bool reachable = false;
  Napi::FunctionReference onUnreachable;
  // Tells this mapping from earlier ones in the same slot, whose views may be finalized late.
  uint32_t generation = 0;
};

class Mappings {
 public:
  explicit Mappings(Addon& addon) : addon_(addon) {}

  uint32_t open(const StoredPair& pair, const Memory& memory);

  Mapping* find(uint32_t id) const {
    return id < slots_.size() && slots_[id]->pair.release ? slots_[id].get() : nullptr;
  }
  HRESULT close(uint32_t id, Range written);

  // Null where the host forbids buffers over foreign memory.
  Napi::Value createView(uint32_t id, size_t size);
  // False when the view has been transferred or cannot be found, so that the memory must stay.
  bool detachView(Mapping& mapping, napi_value buffer);
  // At thread exit. False when a mapping had to be left.
  bool endAll();

 private:
  uint32_t reserve();
  static void onViewFinalized(napi_env env, void* data, void* hint);

  Addon& addon_;
  ExitWatch exitWatch_{[](Addon& addon) { addon.mappings->endAll(); }};
  std::vector<std::unique_ptr<Mapping>> slots_;
  std::vector<uint32_t> vacant_;
};

}  // namespace d3d
