#include "exit_watch.h"

namespace d3d {

void ExitWatch::renew(Napi::Env env) {
  // JavaScript never sees the buffer, so its one byte may be our own first.
  napi_value buffer = nullptr;
  void* serial = reinterpret_cast<void*>(serial_ + 1);
  NAPI_THROW_IF_FAILED_VOID(env,
                            napi_create_external_arraybuffer(env, this, 1, onFinalized, serial, &buffer));
  serial_++;
  if (!buffer_.IsEmpty()) napi_detach_arraybuffer(env, buffer_.Value());
  buffer_ = Napi::Persistent(Napi::ArrayBuffer(env, buffer));
}

void ExitWatch::onFinalized(napi_env env, void* data, void* serial) {
  const auto& watch = *static_cast<ExitWatch*>(data);
  if (reinterpret_cast<uintptr_t>(serial) == watch.serial_) watch.listener_(Addon::of(env));
}

}  // namespace d3d
