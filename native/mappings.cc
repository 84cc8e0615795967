#include "mappings.h"

namespace d3d {

uint32_t Mappings::reserve() {
  if (vacant_.empty()) {
    slots_.push_back(std::make_unique<Mapping>());
    return static_cast<uint32_t>(slots_.size() - 1);
  }
  const uint32_t id = vacant_.back();
  vacant_.pop_back();
  return id;
}

uint32_t Mappings::open(const StoredPair& pair, const Memory& memory) {
  const uint32_t id = reserve();
  slots_[id]->pair = pair;
  slots_[id]->memory = memory;
  return id;
}

uint32_t openMapping(Call& call, const StoredPair& pair, const Memory& memory) {
  return Addon::of(call).mappings->open(pair, memory);
}

HRESULT Mappings::close(uint32_t id, Range written) {
  Mapping& mapping = *slots_[id];
  const HRESULT status = std::exchange(mapping.pair.release, nullptr)(mapping.pair.arguments, written);
  mapping.generation++;
  mapping.view.Reset();
  mapping.onUnreachable.Reset();
  vacant_.push_back(id);
  return status;
}

Napi::Value Mappings::createView(uint32_t id, size_t size) {
  Mapping& mapping = *slots_[id];
  void* hint = reinterpret_cast<void*>(uintptr_t{mapping.generation} << 32 | id);
  napi_value buffer = nullptr;
  const napi_status status =
      napi_create_external_arraybuffer(addon_.env, mapping.memory.data, size, onViewFinalized, hint, &buffer);
  if (status == napi_no_external_buffers_allowed) return Napi::Env(addon_.env).Null();
  NAPI_THROW_IF_FAILED(addon_.env, status, Napi::Value());
  mapping.reachable = true;
  // A buffer transferred from the view may outlive a worker, so its exit has to look at the view. The main
  // thread outlives all others, and saves itself the trouble.
  if (addon_.isWorker) {
    mapping.view = Napi::Weak(Napi::ArrayBuffer(addon_.env, buffer));
    exitWatch_.renew(addon_.env);
  }
  return {addon_.env, buffer};
}

// Runs when the memory's last buffer is gone, which after a transfer is the survivor.
void Mappings::onViewFinalized(napi_env env, void*, void* hint) {
  const auto key = reinterpret_cast<uintptr_t>(hint);
  Mapping* mapping = Addon::of(env).mappings->find(static_cast<uint32_t>(key));
  if (!mapping || mapping->generation != key >> 32) return;
  mapping->reachable = false;
  if (mapping->onUnreachable.IsEmpty()) return;
  const Napi::Function callback = mapping->onUnreachable.Value();
  napi_call_function(env, callback, callback, 0, nullptr, nullptr);
}

bool Mappings::detachView(Mapping& mapping, napi_value buffer) {
  if (!mapping.reachable) return true;
  bool detached = true;
  if (buffer) napi_is_detached_arraybuffer(addon_.env, buffer, &detached);
  mapping.reachable = detached || napi_detach_arraybuffer(addon_.env, buffer) != napi_ok;
  return !mapping.reachable;
}

bool Mappings::endAll() {
  bool endedAll = true;
  for (auto id = static_cast<uint32_t>(slots_.size()); id-- > 0;) {
    Mapping* mapping = find(id);
    if (!mapping) continue;
    mapping->onUnreachable.Reset();
    if (detachView(*mapping, mapping->view.Value())) {
      close(id, kWholeRange);
    } else {
      // Node is about to finalize the view, although its memory is still in reach.
      mapping->generation++;
      endedAll = false;
    }
  }
  return endedAll;
}

}  // namespace d3d
