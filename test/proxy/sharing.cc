// Shared handles and keyed mutexes. A handle opens the very object that was shared.

#include "proxy.h"

namespace proxy {
namespace {

PROXY_HOOK(ID3D11Device1, OpenSharedResource) openLegacy;
PROXY_HOOK(ID3D11Device1, OpenSharedResource1) openNt;
PROXY_HOOK(ID3D12Device, OpenSharedHandle) openModern;
PROXY_HOOK(IUnknown, QueryInterface) queryShared;

std::map<HANDLE, IUnknown*> shared;

template <class Device>
HRESULT open(Device*, HANDLE handle, REFIID id, void** result) {
  const auto found = shared.find(handle);
  return found == shared.end() ? E_INVALIDARG : query(found->second, id, result);
}

// The mutex of the object that was shared last.
IUnknown* owner = nullptr;
bool isHeld = false;
UINT64 releasedWith = 0;

IDXGIKeyedMutexVtbl mutexMethods = [] {
  IDXGIKeyedMutexVtbl methods{};
  methods.QueryInterface = [](IDXGIKeyedMutex*, REFIID id, void** result) {
    return query(owner, id, result);
  };
  methods.AddRef = [](IDXGIKeyedMutex*) { return IUnknown_AddRef(owner); };
  methods.Release = [](IDXGIKeyedMutex*) { return IUnknown_Release(owner); };
  methods.GetDevice = [](IDXGIKeyedMutex*, REFIID, void**) { return E_NOINTERFACE; };
  methods.AcquireSync = [](IDXGIKeyedMutex*, UINT64 key, DWORD) -> HRESULT {
    if (isHeld) return E_FAIL;
    isHeld = key == releasedWith;
    return isHeld ? S_OK : WAIT_TIMEOUT;
  };
  methods.ReleaseSync = [](IDXGIKeyedMutex*, UINT64 key) -> HRESULT {
    if (isHeld) releasedWith = key;
    return std::exchange(isHeld, false) ? S_OK : E_FAIL;
  };
  return methods;
}();
IDXGIKeyedMutex mutex = {&mutexMethods};

// Takes a device and one of its objects, and gives the handle.
Napi::Value share(const Napi::CallbackInfo& info) {
  if (ID3D12Device* modern; SUCCEEDED(query(objectAt<IUnknown>(info[0]), IID_ID3D12Device, &modern))) {
    openModern.install(modern->lpVtbl, &ID3D12DeviceVtbl::OpenSharedHandle, open<ID3D12Device>);
    ID3D12Device_Release(modern);
  } else if (ID3D11Device1* device;
             SUCCEEDED(query(objectAt<IUnknown>(info[0]), IID_ID3D11Device1, &device))) {
    openLegacy.install(device->lpVtbl, &ID3D11Device1Vtbl::OpenSharedResource, open<ID3D11Device1>);
    openNt.install(device->lpVtbl, &ID3D11Device1Vtbl::OpenSharedResource1, open<ID3D11Device1>);
    ID3D11Device1_Release(device);
  }
  owner = objectAt<IUnknown>(info[1]);
  isHeld = false;
  releasedWith = 0;
  queryShared.install(owner->lpVtbl, &IUnknownVtbl::QueryInterface,
                      [](IUnknown* self, REFIID id, void** result) {
                        if (self != owner || !IsEqualIID(id, IID_IDXGIKeyedMutex))
                          return queryShared.callOriginal(self, id, result);
                        IUnknown_AddRef(self);
                        *result = &mutex;
                        return S_OK;
                      });
  const uint64_t handle = 0x100000004 + 4 * shared.size();
  shared[reinterpret_cast<HANDLE>(handle)] = owner;
  return Napi::BigInt::New(info.Env(), handle);
}

}  // namespace

void addSharing(Napi::Object exports) { exports["share"] = Napi::Function::New<share>(exports.Env()); }

}  // namespace proxy
