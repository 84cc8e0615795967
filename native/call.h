#pragma once

#include "decoder.h"
#include "encoder.h"
#include "request.h"

namespace d3d {

// One call from JavaScript: its arguments in, its results out.
class Call {
 public:
  Call(napi_env env, const Entry& entry, const napi_value* arguments)
      : addon(*entry.addon), env(env), entry_(entry), arguments_(arguments), decoder_(addon) {}

  Napi::Value operator[](size_t index) const { return {env, arguments_[index]}; }

  template <class T>
  T argument(size_t index) {
    T value{};
    decoder_.decode((*this)[index], value);
    return value;
  }

  template <class Interface>
  Interface* self() {
    auto* object = argument<Interface*>(0);
    if (!object) fail("there is no object to call");
    return object;
  }

  // An argument that the wrapper left in the request.
  template <class T>
  D3D_INLINE T shared(size_t index) const {
    const uint32_t value = addon.request->shared[index];
    if constexpr (std::is_pointer_v<T>) {
      IUnknown* object = addon.objects.find(value);
      if (!object) fail("an object has been released");
      return static_cast<T>(object);
    } else {
      return static_cast<T>(value);
    }
  }

  // The typed array of a copy. Its size is in the request, since Node-API takes long to tell it.
  D3D_INLINE Bytes host(size_t index) const {
    void* data = nullptr;
    if (napi_get_typedarray_info(env, arguments_[index], nullptr, nullptr, &data, nullptr, nullptr) !=
        napi_ok)
      fail("expected a typed array");
    return {static_cast<uint8_t*>(data), toSize(addon.request->hostBytes)};
  }

  // Leaves the status in the request, where it costs less than as a result.
  Napi::Value answer(HRESULT status) const {
    addon.request->status = static_cast<uint32_t>(status);
    return nothing();
  }

  template <class T>
  Napi::Value result(T&& value) {
    return Encoder(addon).encode(value);
  }

  template <class... T>
  Napi::Value results(T&&... values) {
    auto array = Napi::Array::New(env, sizeof...(T));
    uint32_t index = 0;
    (array.Set(index++, result(values)), ...);
    return array;
  }

  // After a failure there are no outputs, and any objects among them are released.
  template <class... T>
  Napi::Value outcome(HRESULT status, T&&... values) {
    return FAILED(status) ? results(Status{status}) : results(Status{status}, values...);
  }

  Napi::Value nothing() const { return {}; }

  [[noreturn]] D3D_INLINE void fail(const char* cause) const { entry_.fail(cause); }

  // Direct3D's DLLs load on first use, so that a missing one breaks only its own API.
  template <class Function>
  Function* import(const char* dll, const char* function) const {
    return reinterpret_cast<Function*>(entry_.findFunction(dll, function));
  }

  Addon& addon;
  const Napi::Env env;

 private:
  const Entry& entry_;
  const napi_value* arguments_;
  Decoder decoder_;
};

using Body = Napi::Value (*)(Call&);

// Runs a body, and lets no C++ exception past. Node-API takes time for each argument that it is asked for.
template <Body body, size_t kArguments>
napi_value dispatch(napi_env env, napi_callback_info info) {
  napi_value arguments[kArguments + 1];
  size_t count = kArguments;
  void* entry = nullptr;
  if (napi_get_cb_info(env, info, &count, arguments, nullptr, &entry) != napi_ok) return nullptr;
  try {
    Call call(env, *static_cast<Entry*>(entry), arguments);
    return body(call);
  } catch (const std::exception&) {
    static_cast<Entry*>(entry)->rethrow();
    return nullptr;
  }
}

class Exports {
 public:
  Exports(Addon& addon, Napi::Object target) : addon_(addon), target_(target) {}

  // `Interface.Method` is exported as `Interface_Method`.
  template <Body body, size_t kArguments>
  void add(const char* name) {
    add(name, dispatch<body, kArguments>);
  }

  void addInterface(const char* name, const IID& id) { addon_.interfaces.emplace(name, id); }

 private:
  void add(const char* name, napi_callback callback);

  Addon& addon_;
  Napi::Object target_;
};

}  // namespace d3d
