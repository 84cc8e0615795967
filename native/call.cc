#include "call.h"

namespace d3d {

void Entry::fail(const char* cause) const { throw Napi::Error::New(addon->env, name + ": " + cause + "."); }

void* Entry::findFunction(const char* dll, const char* function) const {
  // Only the system's copy, never one that lies in the current folder.
  const HMODULE library = LoadLibraryExA(dll, nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
  if (!library)
    fail((std::string(dll) + " could not be loaded (error " + std::to_string(GetLastError()) + ")").c_str());
  const FARPROC address = GetProcAddress(library, function);
  if (!address) fail((std::string("this system's ") + dll + " does not have the function").c_str());
  return reinterpret_cast<void*>(address);
}

void Entry::rethrow() const {
  try {
    throw;
  } catch (const Napi::Error& error) {
    // Not ThrowAsJavaScriptException: that throws again in a thread that is being stopped.
    napi_throw(addon->env, error.Value());
  } catch (const std::exception& error) {
    napi_throw_error(addon->env, nullptr, (name + ": " + error.what()).c_str());
  }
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
