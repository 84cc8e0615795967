#pragma once

#include "addon.h"

namespace d3d {

// When a thread exits, Node detaches its external buffers, after which one that had been transferred cannot
// be told from the others. It takes the newest first, and since Node 22 does so before any clean-up hook.
// So the way to be called earlier is to own a buffer that is newer still.
class ExitWatch {
 public:
  using Listener = void (*)(Addon& addon);

  explicit ExitWatch(Listener listener) : listener_(listener) {}

  // Has the listener called at exit before Node touches any buffer made so far.
  void renew(Napi::Env env);

 private:
  static void onFinalized(napi_env env, void* watch, void* serial);

  Listener listener_;
  Napi::Reference<Napi::ArrayBuffer> buffer_;
  // Tells the buffer from those that it has replaced.
  uintptr_t serial_ = 0;
};

}  // namespace d3d
