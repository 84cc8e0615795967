#pragma once

#include <new>

#include "call.h"
#include "exit_watch.h"
#include "memory.h"

namespace d3d {

// A byte range for the driver, or null for everything.
struct Range {
  double begin, end;

  template <class Struct, class Offset>
  const Struct* as(Struct& storage, Offset Struct::* beginField, Offset Struct::* endField) const {
    if (begin < 0) return nullptr;
    storage.*beginField = static_cast<Offset>(toSize(begin));
    storage.*endField = static_cast<Offset>(toSize(end));
    return &storage;
  }
};

inline constexpr Range kEmptyRange{0, 0}, kWholeRange{-1, -1};

// A Map that has not been balanced yet.
struct Mapping {
  // A copy of the generated pair, which has the arguments for the releasing call.
  alignas(void*) unsigned char pair[96];
  HRESULT (*release)(const void* pair, Range written) = nullptr;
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

  template <class Pair>
  uint32_t open(const Pair& pair, const Memory& memory) {
    static_assert(sizeof(Pair) <= sizeof(Mapping::pair) && std::is_trivially_destructible_v<Pair>);
    const uint32_t id = reserve();
    Mapping& mapping = *slots_[id];
    new (mapping.pair) Pair(pair);
    mapping.release = [](const void* stored, Range written) {
      return static_cast<const Pair*>(stored)->release(written);
    };
    mapping.memory = memory;
    return id;
  }

  Mapping* find(uint32_t id) const {
    return id < slots_.size() && slots_[id]->release ? slots_[id].get() : nullptr;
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

// A Pair is generated for each mapping of the DSL. It reads the arguments of the acquiring call, and has
//   static constexpr size_t kArguments;                  how many of them are not in the request
//   HRESULT acquire(Memory* memory, Range read) const;   with null memory to decline the pointer
//   HRESULT release(Range written) const;

// Checks what the driver gave. What cannot be used is given back, so that the Map is balanced.
template <class Pair>
D3D_INLINE void measureOrRelease(Call& call, const Pair& pair, Memory& memory) {
  if (const char* fault = memory.measure(*call.addon.request)) {
    pair.release(kEmptyRange);
    call.fail(fault);
  }
}

// Maps, and leaves the mapping's id and pitches in the request.
template <class Pair>
D3D_INLINE Napi::Value map(Call& call) {
  Request& request = *call.addon.request;
  const Pair pair(call);
  Memory memory;
  const HRESULT status =
      pair.acquire(request.wantsPointer ? &memory : nullptr, {request.rangeBegin, request.rangeEnd});
  if (FAILED(status)) return call.answer(status);
  if (request.wantsPointer) measureOrRelease(call, pair, memory);
  const uintptr_t address = reinterpret_cast<uintptr_t>(memory.data) | 16;
  request.mappingId = call.addon.mappings->open(pair, memory);
  request.rowPitch = static_cast<double>(memory.rowPitch);
  request.depthPitch = static_cast<double>(memory.depthPitch);
  request.alignment = static_cast<uint32_t>(address & (0 - address));
  return call.answer(status);
}

// Maps, copies to or from the argument after the pair's, and unmaps.
template <class Pair>
D3D_INLINE Napi::Value mapAndCopy(Call& call) {
  const Request& request = *call.addon.request;
  const Pair pair(call);
  const Bytes host = call.host(Pair::kArguments);
  const bool writes = request.copyFlags & kToMapping;
  const Range range =
      request.isBuffer ? Range{request.copyOffset, request.copyOffset + request.copyBytes} : kWholeRange;
  Memory memory;
  const HRESULT status = pair.acquire(&memory, writes ? kEmptyRange : range);
  if (FAILED(status)) return call.answer(status);
  measureOrRelease(call, pair, memory);
  const char* fault = memory.copy(request, host.data, host.size);
  const HRESULT released = pair.release(writes ? range : kEmptyRange);
  if (fault) call.fail(fault);
  return call.answer(released);
}

template <class Pair>
void exportPair(Exports& exports, const char* name, const char* copyingName) {
  exports.add<map<Pair>, Pair::kArguments>(name);
  exports.add<mapAndCopy<Pair>, Pair::kArguments + 1>(copyingName);
}

}  // namespace d3d
