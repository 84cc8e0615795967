#include "addon.h"

#include "call.h"
#include "mappings.h"

namespace d3d {

// Generated: adds the functions of every module.
void exportModules(Exports& exports);
void exportObjectFunctions(Exports& exports);
void exportMappingFunctions(Exports& exports);
void exportWaitFunctions(Napi::Env env, Napi::Object target);

uint32_t Objects::adopt(IUnknown* object) {
  if (!object) return 0;
  if (vacant_.empty()) {
    slots_.push_back(object);
    return static_cast<uint32_t>(slots_.size() - 1);
  }
  const uint32_t handle = vacant_.back();
  vacant_.pop_back();
  slots_[handle] = object;
  return handle;
}

void Objects::release(uint32_t handle) {
  IUnknown* object = find(handle);
  if (!object) return;
  slots_[handle] = nullptr;
  vacant_.push_back(handle);
  object->Release();
}

void Objects::releaseAll() {
  for (auto handle = static_cast<uint32_t>(slots_.size()); handle > 0; handle--) release(handle - 1);
}

Addon::Addon(Napi::Env env) : env(env), mappings(std::make_unique<Mappings>(*this)) {
  napi_add_env_cleanup_hook(env, shutDown, this);
}

Addon::~Addon() = default;

// What another thread or the GPU may still reach is leaked, not freed.
void Addon::shutDown(void* data) {
  Addon& addon = *static_cast<Addon*>(data);
  const Napi::HandleScope scope(addon.env);
  if (addon.mappings->endAll() && !addon.gpuBusy) addon.objects.releaseAll();
}

namespace {

Napi::Object initialize(Napi::Env env, Napi::Object target) {
  auto* addon = new Addon(env);
  env.SetInstanceData(addon);
  Exports exports(*addon, target);
  exportObjectFunctions(exports);
  exportMappingFunctions(exports);
  exportWaitFunctions(env, target);
  exportModules(exports);
  return target;
}

}  // namespace

NODE_API_MODULE(d3d_bindgen, initialize)

}  // namespace d3d
