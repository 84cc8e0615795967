#pragma once

#include "call.h"
// After the platform's headers.
#include <napi.h>

#include <deque>
#include <memory>
#include <stdexcept>

namespace d3d {

class Mappings;

// The state of the addon in one thread.
class Addon : public Block {
 public:
  explicit Addon(napi_env env);
  ~Addon();

  static Addon& of(Napi::Env env) { return *env.GetInstanceData<Addon>(); }
  static Addon& of(Call& call) { return static_cast<Addon&>(call.block); }

  // The JavaScript function of a method whose values cross in the block.
  Napi::Value functionOf(const Method& method);

  Registry registry;
  std::unique_ptr<Mappings> mappings;
  Napi::ObjectReference memory;
  bool isWorker = true;
  // Set while the GPU may be using objects of this thread.
  bool gpuBusy = false;

 private:
  struct Entry {
    Addon* addon;
    Method method;
  };

  template <size_t kArguments>
  static napi_value dispatch(napi_env env, napi_callback_info info);
  static void shutDown(void* addon);

  std::deque<Entry> entries_;
};

// Exports a function that takes and gives JavaScript values, and so may run while the block is in use.
template <auto function>
void exportPlain(Napi::Object exports, const char* name) {
  const auto guarded = [](const Napi::CallbackInfo& info) {
    try {
      return function(Addon::of(info.Env()), info);
    } catch (const std::runtime_error& error) {
      throw Napi::Error::New(info.Env(), error.what());
    }
  };
  exports[name] = Napi::Function::New(exports.Env(), guarded, name);
}

inline uint32_t uint32Of(Napi::Value value) { return value.As<Napi::Number>().Uint32Value(); }

}  // namespace d3d
