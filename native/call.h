#pragma once

#include "decoder.h"
#include "encoder.h"

namespace d3d {

// One call from JavaScript: its arguments in, its results out.
class Call {
 public:
  static constexpr size_t kMostArguments = 16;

  Call(const Entry& entry, const napi_value* arguments, size_t count)
      : addon(*entry.addon),
        env(addon.env),
        name(entry.name),
        count(count),
        arguments_(arguments),
        decoder_(addon) {}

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

  [[noreturn]] void fail(const std::string& cause) const;

  // Direct3D's DLLs load on first use, so that a missing one breaks only its own API.
  template <class Function>
  Function* import(const char* dll, const char* function) const {
    return reinterpret_cast<Function*>(findFunction(dll, function));
  }

  Addon& addon;
  const Napi::Env env;
  const std::string& name;
  const size_t count;

 private:
  void* findFunction(const char* dll, const char* function) const;

  const napi_value* arguments_;
  Decoder decoder_;
};

using Body = Napi::Value (*)(Call&);

// Runs a body, and lets no C++ exception past.
napi_value dispatch(napi_env env, napi_callback_info info, Body body);

class Exports {
 public:
  Exports(Addon& addon, Napi::Object target) : addon_(addon), target_(target) {}

  // `Interface.Method` is exported as `Interface_Method`.
  template <Body body>
  void add(const char* name) {
    add(name, [](napi_env env, napi_callback_info info) { return dispatch(env, info, body); });
  }

  void addInterface(const char* name, const IID& id) { addon_.interfaces.emplace(name, id); }

 private:
  void add(const char* name, napi_callback callback);

  Addon& addon_;
  Napi::Object target_;
};

}  // namespace d3d
