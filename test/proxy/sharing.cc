// Shared handles and keyed mutexes.

#include "desktop.h"

namespace proxy {
namespace {

PROXY_HOOK(ID3D11Device1, OpenSharedResource) openLegacy;
PROXY_HOOK(ID3D11Device1, OpenSharedResource1) openNt;
PROXY_HOOK(ID3D12Device, OpenSharedHandle) openModern;
PROXY_HOOK(IUnknown, QueryInterface) queryShared;

PROXY_HOOK(ID3D11Texture2D, GetDesc) describe;
PROXY_HOOK(ID3D12Device, CreateSharedHandle) createModern;
PROXY_HOOK(IDXGIResource1, CreateSharedHandle) createNt;
PROXY_HOOK(ID3D11Fence, CreateSharedHandle) createForFence;
PROXY_HOOK(ID3D11Device5, OpenSharedFence) openFence;

// A handle opens the very object that was shared, or makes a texture like one of another process.
struct Shared {
  IUnknown* object;
  D3D11_TEXTURE2D_DESC desc;
  std::vector<BYTE> pixels;
  UINT pitch, adapter;
  bool hasMutex;
};

std::map<HANDLE, Shared> shared;

// The mutex of the object that was shared last.
IUnknown* owner = nullptr;
bool isHeld = false;
UINT64 releasedWith = 0;

IDXGIKeyedMutexVtbl mutexMethods = [] {
  auto methods = unimplemented<IDXGIKeyedMutexVtbl>();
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

void giveMutexTo(IUnknown* object) {
  owner = object;
  queryShared.install(owner->lpVtbl, &IUnknownVtbl::QueryInterface,
                      [](IUnknown* self, REFIID id, void** result) {
                        if (self != owner || !IsEqualIID(id, IID_IDXGIKeyedMutex))
                          return queryShared.callOriginal(self, id, result);
                        IUnknown_AddRef(self);
                        *result = &mutex;
                        return S_OK;
                      });
}

void describeWithMutex(ID3D11Texture2D* texture, D3D11_TEXTURE2D_DESC* desc) {
  describe.callOriginal(texture, desc);
  UINT flags = 0, size = sizeof flags;
  ID3D11Texture2D_GetPrivateData(texture, IID_IDXGIKeyedMutex, &size, &flags);
  desc->MiscFlags |= flags;
}

HRESULT openForeign(ID3D11Device1* device, const Shared& foreign, REFIID id, void** result) {
  if (adapterOf(device) != foreign.adapter) return E_INVALIDARG;
  const D3D11_SUBRESOURCE_DATA data = {foreign.pixels.data(), foreign.pitch, 0};
  const bool isStaging = foreign.desc.Usage == D3D11_USAGE_STAGING;
  ID3D11Texture2D* texture;
  if (const HRESULT status =
          ID3D11Device1_CreateTexture2D(device, &foreign.desc, isStaging ? nullptr : &data, &texture);
      FAILED(status))
    return status;
  if (foreign.hasMutex) {
    const UINT flags = D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX;
    ID3D11Texture2D_SetPrivateData(texture, IID_IDXGIKeyedMutex, sizeof flags, &flags);
    describe.install(texture->lpVtbl, &ID3D11Texture2DVtbl::GetDesc, describeWithMutex);
    giveMutexTo(reinterpret_cast<IUnknown*>(texture));
  }
  const HRESULT status = query(texture, id, result);
  ID3D11Texture2D_Release(texture);
  return status;
}

template <class Device>
HRESULT open(Device* device, HANDLE handle, REFIID id, void** result) {
  const auto found = shared.find(handle);
  if (DWORD flags; found == shared.end() || !GetHandleInformation(handle, &flags)) return E_INVALIDARG;
  if (found->second.object) return query(found->second.object, id, result);
  return openForeign(reinterpret_cast<ID3D11Device1*>(device), found->second, id, result);
}

// A handle of the kernel's, so that it can really be closed.
HANDLE handleFor(Shared thing) {
  const HANDLE handle = CreateEventW(nullptr, FALSE, FALSE, nullptr);
  // Windows gives the number of a closed handle out again.
  if (IUnknown* earlier = std::exchange(shared[handle], std::move(thing)).object) IUnknown_Release(earlier);
  isHeld = false;
  releasedWith = 0;
  return handle;
}

// As on Windows, the object lasts for its handle's sake.
HANDLE handleFor(void* object) {
  IUnknown_AddRef(static_cast<IUnknown*>(object));
  return handleFor({static_cast<IUnknown*>(object), {}, {}, 0, 0, false});
}

// Lets an object, and all of its class, make or open handles.
void emulateSharing(const Napi::CallbackInfo& info) {
  auto* const object = objectAt<IUnknown>(info[0]);
  if (ID3D12Device* modern; SUCCEEDED(query(object, IID_ID3D12Device, &modern))) {
    openModern.install(modern->lpVtbl, &ID3D12DeviceVtbl::OpenSharedHandle, open<ID3D12Device>);
    createModern.install(modern->lpVtbl, &ID3D12DeviceVtbl::CreateSharedHandle,
                         [](ID3D12Device*, ID3D12DeviceChild* child, const SECURITY_ATTRIBUTES*, DWORD access,
                            const WCHAR*, HANDLE* handle) {
                           return access == GENERIC_ALL ? (*handle = handleFor(child), S_OK)
                                                        : DXGI_ERROR_INVALID_CALL;
                         });
    ID3D12Device_Release(modern);
  } else if (ID3D11Device1* device; SUCCEEDED(query(object, IID_ID3D11Device1, &device))) {
    openLegacy.install(device->lpVtbl, &ID3D11Device1Vtbl::OpenSharedResource, open<ID3D11Device1>);
    openNt.install(device->lpVtbl, &ID3D11Device1Vtbl::OpenSharedResource1, open<ID3D11Device1>);
    ID3D11Device1_Release(device);
  } else if (IDXGIResource1* resource; SUCCEEDED(query(object, IID_IDXGIResource1, &resource))) {
    createNt.install(
        resource->lpVtbl, &IDXGIResource1Vtbl::CreateSharedHandle,
        [](IDXGIResource1* self, const SECURITY_ATTRIBUTES*, DWORD, const WCHAR*, HANDLE* handle) {
          *handle = handleFor(self);
          return S_OK;
        });
    IDXGIResource1_Release(resource);
  } else if (ID3D11Fence* fence; SUCCEEDED(query(object, IID_ID3D11Fence, &fence))) {
    createForFence.install(
        fence->lpVtbl, &ID3D11FenceVtbl::CreateSharedHandle,
        [](ID3D11Fence* self, const SECURITY_ATTRIBUTES*, DWORD, const WCHAR*, HANDLE* handle) {
          *handle = handleFor(self);
          return S_OK;
        });
    ID3D11Device* maker;
    ID3D11Fence_GetDevice(fence, &maker);
    openFence.install(reinterpret_cast<ID3D11Device5*>(maker)->lpVtbl, &ID3D11Device5Vtbl::OpenSharedFence,
                      open<ID3D11Device5>);
    ID3D11Device_Release(maker);
    ID3D11Fence_Release(fence);
  }
}

Napi::Value toBigInt(const Napi::CallbackInfo& info, HANDLE handle) {
  return Napi::BigInt::New(info.Env(), reinterpret_cast<uint64_t>(handle));
}

// Takes a device and one of its objects, and gives the handle.
Napi::Value share(const Napi::CallbackInfo& info) {
  emulateSharing(info);
  giveMutexTo(objectAt<IUnknown>(info[1]));
  return toBigInt(info, handleFor(owner));
}

// Takes any device and a texture's description, and gives the handle. A staging texture gets its pixels from
// `serve`.
Napi::Value shareForeign(const Napi::CallbackInfo& info) {
  emulateSharing(info);
  const auto given = info[1].ToObject();
  const auto number = [&](const char* key) { return static_cast<UINT>(numberIn(given, key)); };
  D3D11_TEXTURE2D_DESC desc = {number("width"),
                               number("height"),
                               1,
                               1,
                               static_cast<DXGI_FORMAT>(number("format")),
                               {1, 0},
                               D3D11_USAGE_DEFAULT,
                               D3D11_BIND_SHADER_RESOURCE,
                               0,
                               0};
  if (number("isStaging"))
    desc.Usage = D3D11_USAGE_STAGING, desc.BindFlags = 0, desc.CPUAccessFlags = D3D11_CPU_ACCESS_READ;
  return toBigInt(info, handleFor({nullptr, desc, elementsIn<BYTE>(given, "pixels"), number("pitch"),
                                   number("adapter"), number("hasMutex") != 0}));
}

// As the other side would.
void releaseMutexWith(const Napi::CallbackInfo& info) { releasedWith = info[0].ToNumber().Uint32Value(); }

}  // namespace

void forgetShared() {
  for (const auto& [handle, thing] : std::exchange(shared, {})) {
    if (thing.object) IUnknown_Release(thing.object);
  }
}

void addSharing(Napi::Object exports) {
  add<emulateSharing>(exports, "emulateSharing");
  add<releaseMutexWith>(exports, "releaseMutexWith");
  exports["share"] = Napi::Function::New<share>(exports.Env());
  exports["shareForeign"] = Napi::Function::New<shareForeign>(exports.Env());
  exports["isMutexHeld"] = Napi::Function::New(
      exports.Env(), [](const Napi::CallbackInfo& info) { return Napi::Boolean::New(info.Env(), isHeld); });
}

}  // namespace proxy
