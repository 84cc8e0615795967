#include "addon.h"

#include <algorithm>
#include <string>

#include "mappings.h"

namespace d3d {

// Generated.
void registerModules(Registry& registry);
extern const char* const kFingerprint;

void exportObjectFunctions(Napi::Object exports);
void exportMappingFunctions(Napi::Object exports);
void exportWaitFunctions(Napi::Object exports);

namespace {

struct Failure : std::runtime_error {
  Failure(const char* cause, const char* member) : runtime_error(cause), member(member) {}

  const char* member;
};

void throwError(napi_env env, const char* method, const char* cause, const char* member = nullptr) {
  std::string name = method;
  if (member) name = name.substr(0, name.find('.') + 1) + member;
  napi_throw_error(env, nullptr, (name + ": " + cause + ".").c_str());
}

}  // namespace

void fail(const char* cause, const char* member) { throw Failure(cause, member); }

Addon::Addon(napi_env environment) : mappings(std::make_unique<Mappings>(*this)) {
  env = environment;
  registerModules(registry);
  for (const InterfaceId& each : registry.interfaces) interfaceIds.push_back(each.id);
  napi_add_env_cleanup_hook(env, shutDown, this);
}

Addon::~Addon() = default;

// What another thread or the GPU may still reach is leaked, not freed.
void Addon::shutDown(void* data) {
  Addon& addon = *static_cast<Addon*>(data);
  const Napi::HandleScope scope(addon.env);
  if (addon.mappings->endAll() && !addon.gpuBusy) addon.objects.releaseAll();
  for (const napi_ref reference : {addon.attachments, addon.grow}) {
    if (reference) napi_delete_reference(addon.env, reference);
  }
}

// Runs a method, and lets no C++ exception past. Node-API takes time for each argument that it is asked for.
template <size_t kArguments>
napi_value Addon::dispatch(napi_env env, napi_callback_info info) {
  napi_value argument = nullptr;
  size_t count = kArguments;
  void* data = nullptr;
  if (napi_get_cb_info(env, info, &count, kArguments > 0 ? &argument : nullptr, nullptr, &data) != napi_ok)
    return nullptr;
  const Entry& entry = *static_cast<Entry*>(data);
  try {
    Call call(*entry.addon, argument);
    entry.method.body(call);
  } catch (const Failure& failure) {
    throwError(env, entry.method.name, failure.what(), failure.member);
  } catch (const std::exception& error) {
    throwError(env, entry.method.name, error.what());
  }
  return nullptr;
}

Napi::Value Addon::functionOf(const Method& method) {
  napi_value function = nullptr;
  require(napi_create_function(env, method.name, NAPI_AUTO_LENGTH,
                               method.takesArgument ? dispatch<1> : dispatch<0>,
                               &entries_.emplace_back(Entry{this, method}), &function));
  return {env, function};
}

namespace {

void setMemory(Addon& addon, const Napi::CallbackInfo& info) {
  const Bytes memory = bytesOf(addon.env, info[0]);
  addon.memory = Napi::Persistent(info[0].As<Napi::Object>());
  addon.words = reinterpret_cast<double*>(memory.data);
  addon.capacity = memory.size / sizeof(double);
}

void attach(Addon& addon, const Napi::CallbackInfo& info) {
  setMemory(addon, info);
  require(napi_create_reference(addon.env, info[1], 1, &addon.attachments));
  require(napi_create_reference(addon.env, info[2], 1, &addon.grow));
  addon.isWorker = info[3].As<Napi::Boolean>();
}

template <class Named>
auto findNamed(const std::vector<Named>& list, const std::string& name) {
  return std::find_if(list.begin(), list.end(), [&](const Named& each) { return name == each.name; });
}

Napi::Value method(Addon& addon, const Napi::CallbackInfo& info) {
  const std::string name = info[0].As<Napi::String>();
  const auto found = findNamed(addon.registry.methods, name);
  if (found == addon.registry.methods.end()) fail(("The addon has no " + name).c_str());
  return addon.functionOf(*found);
}

Napi::Value interfaceIndex(Addon& addon, const Napi::CallbackInfo& info) {
  const auto& interfaces = addon.registry.interfaces;
  const auto index = findNamed(interfaces, info[0].As<Napi::String>()) - interfaces.begin();
  return Napi::Number::New(addon.env, static_cast<double>(index));
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  env.SetInstanceData(new Addon(env));
  exports["fingerprint"] = kFingerprint;
  exportPlain<attach>(exports, "attach");
  exportPlain<setMemory>(exports, "setMemory");
  exportPlain<method>(exports, "method");
  exportPlain<interfaceIndex>(exports, "interfaceIndex");
  exportObjectFunctions(exports);
  exportMappingFunctions(exports);
  exportWaitFunctions(exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(d3d_bindgen, initialize)

}  // namespace d3d
