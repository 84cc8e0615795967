#include "proxy.h"

#include <atomic>

namespace proxy {

Script script;

namespace {

void reset(const Napi::CallbackInfo&) {
  script = {};
  forgetShared();
}

// Later maps get this memory, or a null pointer, and do not reach the driver.
void serve(const Napi::CallbackInfo& info) {
  script.serves = true;
  script.memory = info[0].IsNull() ? nullptr : info[0].As<Napi::Uint8Array>().Data();
  script.rowPitch = info[1].ToNumber();
  script.depthPitch = info[2].ToNumber();
}

void fail(const Napi::CallbackInfo& info) {
  script.failure = static_cast<HRESULT>(info[0].ToNumber().Uint32Value());
  script.failuresLeft = info[1].ToNumber();
}

void removeDevice(const Napi::CallbackInfo& info) {
  script.removedReason = static_cast<HRESULT>(info[0].ToNumber().Uint32Value());
}

Napi::Value rangeOf(Napi::Env env, const Range& range) {
  if (range.isNull) return env.Null();
  auto pair = Napi::Array::New(env);
  pair[0u] = static_cast<double>(range.begin);
  pair[1u] = static_cast<double>(range.end);
  return pair;
}

Napi::Value seen(const Napi::CallbackInfo& info) {
  auto result = Napi::Object::New(info.Env());
  result["maps"] = script.maps;
  result["unmaps"] = script.unmaps;
  result["featureQueries"] = script.featureQueries;
  result["read"] = rangeOf(info.Env(), script.read);
  result["written"] = rangeOf(info.Env(), script.written);
  return result;
}

// Private data of an object, which Direct3D releases when the object dies.
std::atomic<int> watchedAlive = 0;
IUnknownVtbl sentinelMethods = {
    [](IUnknown*, REFIID, void**) { return E_NOINTERFACE; },
    [](IUnknown*) { return static_cast<ULONG>(++watchedAlive); },
    [](IUnknown*) { return static_cast<ULONG>(--watchedAlive); },
};
IUnknown sentinel = {&sentinelMethods};

void watch(const Napi::CallbackInfo& info) {
  auto* object = objectAt<IUnknown>(info[0]);
  if (ID3D12Object* modern; SUCCEEDED(query(object, IID_ID3D12Object, &modern))) {
    ID3D12Object_SetPrivateDataInterface(modern, IID_IUnknown, &sentinel);
    ID3D12Object_Release(modern);
  } else {
    ID3D11DeviceChild_SetPrivateDataInterface(objectAt<ID3D11DeviceChild>(info[0]), IID_IUnknown, &sentinel);
  }
}

napi_status refuseExternalBuffer(napi_env, void*, size_t, napi_finalize, void*, napi_value*) {
  return napi_no_external_buffers_allowed;
}

// Makes the host answer the given addon as Electron does, by replacing the addon's import.
void forbidExternalBuffers(const Napi::CallbackInfo& info) {
  auto* base = reinterpret_cast<char*>(GetModuleHandleA(info[0].ToString().Utf8Value().c_str()));
  auto* headers =
      reinterpret_cast<IMAGE_NT_HEADERS*>(base + reinterpret_cast<IMAGE_DOS_HEADER*>(base)->e_lfanew);
  auto* real =
      reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(nullptr), "napi_create_external_arraybuffer"));
  IMAGE_SECTION_HEADER* section = IMAGE_FIRST_SECTION(headers);
  for (int index = 0; index < headers->FileHeader.NumberOfSections; index++, section++) {
    if (!(section->Characteristics & IMAGE_SCN_MEM_WRITE)) continue;
    auto** begin = reinterpret_cast<void**>(base + section->VirtualAddress);
    std::replace(begin, begin + section->Misc.VirtualSize / sizeof(void*), real,
                 reinterpret_cast<void*>(refuseExternalBuffer));
  }
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  add<reset>(exports, "reset");
  add<serve>(exports, "serve");
  add<fail>(exports, "fail");
  add<removeDevice>(exports, "removeDevice");
  add<watch>(exports, "watch");
  add<forbidExternalBuffers>(exports, "forbidExternalBuffers");
  exports["seen"] = Napi::Function::New<seen>(env);
  exports["alive"] = Napi::Function::New(
      env, [](const Napi::CallbackInfo& info) { return Napi::Number::New(info.Env(), watchedAlive); });
  exports["module"] = Napi::Function::New(env, [](const Napi::CallbackInfo& info) {
    return Napi::BigInt::New(info.Env(), reinterpret_cast<uint64_t>(GetModuleHandleW(L"kernel32.dll")));
  });
  addD3D11(exports);
  addD3D12(exports);
  addPipeline(exports);
  addChildren(exports);
  addSharing(exports);
  addDuplication(exports);
  addFaults(exports);
  addKernels(exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(proxy, initialize)

}  // namespace proxy
