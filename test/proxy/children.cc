// The children of a device that no driver makes: counters and class instances.

#include <cstring>

#include "proxy.h"

namespace proxy {
namespace {

PROXY_HOOK(ID3D11Device, CreateCounter) createCounter;
PROXY_HOOK(ID3D11ClassLinkage, CreateClassInstance) createInstance;

// Each shares the reference count of the object that made it last.
ID3D11Device* device = nullptr;
ID3D11ClassLinkage* linkage = nullptr;

D3D11_COUNTER_DESC counterDesc;
D3D11_CLASS_INSTANCE_DESC instanceDesc;
std::string typeName;

template <class Child>
HRESULT queryChild(Child* child, REFIID own, REFIID id, void** result) {
  const bool has = id == own || id == IID_IUnknown || id == IID_ID3D11DeviceChild;
  *result = has ? child : nullptr;
  return has ? (child->lpVtbl->AddRef(child), S_OK) : E_NOINTERFACE;
}

// The length counts the terminator, and without a buffer is all that is given.
void giveName(const std::string& name, char* buffer, SIZE_T* length) {
  if (buffer && *length > name.size()) std::strcpy(buffer, name.c_str());
  *length = name.size() + 1;
}

ID3D11CounterVtbl counterMethods = [] {
  auto methods = unimplemented<ID3D11CounterVtbl>();
  methods.QueryInterface = [](ID3D11Counter* self, REFIID id, void** result) {
    return queryChild(self, IID_ID3D11Counter, id, result);
  };
  methods.AddRef = [](ID3D11Counter*) { return ID3D11Device_AddRef(device); };
  methods.Release = [](ID3D11Counter*) { return ID3D11Device_Release(device); };
  methods.GetDevice = [](ID3D11Counter*, ID3D11Device** result) { query(device, IID_ID3D11Device, result); };
  methods.GetDesc = [](ID3D11Counter*, D3D11_COUNTER_DESC* desc) { *desc = counterDesc; };
  return methods;
}();
ID3D11Counter counter = {&counterMethods};

ID3D11ClassInstanceVtbl instanceMethods = [] {
  using Self = ID3D11ClassInstance*;
  auto methods = unimplemented<ID3D11ClassInstanceVtbl>();
  methods.QueryInterface = [](Self self, REFIID id, void** result) {
    return queryChild(self, IID_ID3D11ClassInstance, id, result);
  };
  methods.AddRef = [](Self) { return ID3D11ClassLinkage_AddRef(linkage); };
  methods.Release = [](Self) { return ID3D11ClassLinkage_Release(linkage); };
  methods.GetDevice = [](Self, ID3D11Device** result) { ID3D11ClassLinkage_GetDevice(linkage, result); };
  methods.GetClassLinkage = [](Self, ID3D11ClassLinkage** result) {
    query(linkage, IID_ID3D11ClassLinkage, result);
  };
  methods.GetDesc = [](Self, D3D11_CLASS_INSTANCE_DESC* desc) { *desc = instanceDesc; };
  methods.GetInstanceName = [](Self, char* buffer, SIZE_T* length) { giveName("", buffer, length); };
  methods.GetTypeName = [](Self, char* buffer, SIZE_T* length) { giveName(typeName, buffer, length); };
  return methods;
}();
ID3D11ClassInstance instance = {&instanceMethods};

// Takes a device.
void emulateCounters(const Napi::CallbackInfo& info) {
  createCounter.install(
      objectAt<ID3D11Device>(info[0])->lpVtbl, &ID3D11DeviceVtbl::CreateCounter,
      +[](ID3D11Device* self, const D3D11_COUNTER_DESC* desc, ID3D11Counter** result) {
        device = self;
        counterDesc = *desc;
        return query(&counter, IID_ID3D11Counter, result);
      });
}

// Takes a class linkage.
void emulateClasses(const Napi::CallbackInfo& info) {
  createInstance.install(
      objectAt<ID3D11ClassLinkage>(info[0])->lpVtbl, &ID3D11ClassLinkageVtbl::CreateClassInstance,
      +[](ID3D11ClassLinkage* self, const char* name, UINT buffer, UINT offset, UINT texture, UINT sampler,
          ID3D11ClassInstance** result) {
        linkage = self;
        typeName = name;
        instanceDesc = {0, 0, 0, buffer, offset, texture, sampler, TRUE};
        return query(&instance, IID_ID3D11ClassInstance, result);
      });
}

}  // namespace

void addChildren(Napi::Object exports) {
  add<emulateCounters>(exports, "emulateCounters");
  add<emulateClasses>(exports, "emulateClasses");
}

}  // namespace proxy
