#include "call.h"

namespace d3d {

void Call::fail(const std::string& cause) const { throw Napi::Error::New(env, name + ": " + cause + "."); }

void* Call::findFunction(const char* dll, const char* function) const {
  // Only the system's copy, never one that lies in the current folder.
  const HMODULE library = LoadLibraryExA(dll, nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
  if (!library)
    fail(std::string(dll) + " could not be loaded (error " + std::to_string(GetLastError()) + ")");
  const FARPROC address = GetProcAddress(library, function);
  if (!address) fail(std::string("this system's ") + dll + " does not have the function");
  return reinterpret_cast<void*>(address);
}

napi_value dispatch(napi_env env, napi_callback_info info, Body body) {
  napi_value arguments[Call::kMostArguments];
  size_t count = Call::kMostArguments;
  void* entry = nullptr;
  if (napi_get_cb_info(env, info, &count, arguments, nullptr, &entry) != napi_ok) return nullptr;
  try {
    Call call(*static_cast<Entry*>(entry), arguments, count);
    return body(call);
  } catch (const Napi::Error& error) {
    // Not ThrowAsJavaScriptException: that throws again in a thread that is being stopped.
    napi_throw(env, error.Value());
  } catch (const std::exception& error) {
    napi_throw_error(env, nullptr, (static_cast<Entry*>(entry)->name + ": " + error.what()).c_str());
  }
  return nullptr;
}

void Exports::add(const char* name, napi_callback callback) {
  std::string key = name;
  std::replace(key.begin(), key.end(), '.', '_');
  Entry& entry = addon_.entries.emplace_back(Entry{&addon_, name});
  napi_value function = nullptr;
  NAPI_THROW_IF_FAILED_VOID(
      addon_.env, napi_create_function(addon_.env, name, NAPI_AUTO_LENGTH, callback, &entry, &function));
  target_.DefineProperty(Napi::PropertyDescriptor::Value(key, function, napi_enumerable));
}

}  // namespace d3d
