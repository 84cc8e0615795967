#include <cstring>

#include "proxy.h"

namespace proxy {
namespace {

PROXY_HOOK(ID3D11DeviceContext, Map) map;
PROXY_HOOK(ID3D11DeviceContext, Unmap) unmap;
PROXY_HOOK(ID3D11Device, GetDeviceRemovedReason) removedReason;
PROXY_HOOK(ID3D11Device, CheckFeatureSupport) checkFeature;
PROXY_HOOK(ID3D11Device, QueryInterface) queryDevice;

// The maps that the driver has not seen.
std::set<std::pair<void*, UINT>> pretended;

HRESULT mapByScript(ID3D11DeviceContext* context, ID3D11Resource* resource, UINT subresource, D3D11_MAP type,
                    UINT flags, D3D11_MAPPED_SUBRESOURCE* mapped) {
  if (script.failsNow()) return script.failure;
  script.maps++;
  if (mapped && !script.serves) return map.callOriginal(context, resource, subresource, type, flags, mapped);
  if (mapped) *mapped = {script.memory, script.rowPitch, script.depthPitch};
  pretended.emplace(resource, subresource);
  return S_OK;
}

void unmapByScript(ID3D11DeviceContext* context, ID3D11Resource* resource, UINT subresource) {
  script.unmaps++;
  if (pretended.erase({resource, subresource}) == 0) unmap.callOriginal(context, resource, subresource);
}

HRESULT checkFeatureByScript(ID3D11Device* device, D3D11_FEATURE feature, void* data, UINT size) {
  script.featureQueries++;
  if (script.featureless.count(device) == 0) return checkFeature.callOriginal(device, feature, data, size);
  std::memset(data, 0, size);
  return S_OK;
}

void intercept(ID3D11Device* device) {
  removedReason.install(device->lpVtbl, &ID3D11DeviceVtbl::GetDeviceRemovedReason, [](ID3D11Device* self) {
    return script.removedReason != S_OK ? script.removedReason : removedReason.callOriginal(self);
  });
  checkFeature.install(device->lpVtbl, &ID3D11DeviceVtbl::CheckFeatureSupport, checkFeatureByScript);
  ID3D11DeviceContext* context;
  ID3D11Device_GetImmediateContext(device, &context);
  map.install(context->lpVtbl, &ID3D11DeviceContextVtbl::Map, mapByScript);
  unmap.install(context->lpVtbl, &ID3D11DeviceContextVtbl::Unmap, unmapByScript);
  ID3D11DeviceContext_Release(context);
}

void interceptD3D11(const Napi::CallbackInfo& info) { intercept(objectAt<ID3D11Device>(info[0])); }

void hideFeatures(const Napi::CallbackInfo& info) {
  interceptD3D11(info);
  script.featureless.insert(objectAt<void>(info[0]));
}

void emulateMappableDefault(const Napi::CallbackInfo& info) {
  ID3D11Device* device;
  ID3D11DeviceChild_GetDevice(objectAt<ID3D11DeviceChild>(info[0]), &device);
  intercept(device);
  ID3D11Device_Release(device);
}

void writeToSubresource(ID3D11Device3* device, ID3D11Resource* resource, UINT subresource,
                        const D3D11_BOX* box, const void* data, UINT rowPitch, UINT depthPitch) {
  ID3D11DeviceContext* context;
  ID3D11Device3_GetImmediateContext(device, &context);
  ID3D11DeviceContext_UpdateSubresource(context, resource, subresource, box, data, rowPitch, depthPitch);
  ID3D11DeviceContext_Release(context);
}

// For 2D textures of 4 bytes a texel, with one subresource.
void readFromSubresource(ID3D11Device3* device, void* data, UINT rowPitch, UINT, ID3D11Resource* resource,
                         UINT, const D3D11_BOX* box) {
  D3D11_TEXTURE2D_DESC desc;
  ID3D11Texture2D_GetDesc(reinterpret_cast<ID3D11Texture2D*>(resource), &desc);
  desc.Usage = D3D11_USAGE_STAGING;
  desc.BindFlags = 0;
  const D3D11_BOX part = box ? *box : D3D11_BOX{0, 0, 0, desc.Width, desc.Height, 1};
  if (part.left >= part.right || part.front >= part.back) return;
  ID3D11Resource* staging;
  ID3D11DeviceContext* context;
  D3D11_MAPPED_SUBRESOURCE mapped;
  ID3D11Device3_CreateTexture2D(device, &desc, nullptr, reinterpret_cast<ID3D11Texture2D**>(&staging));
  ID3D11Device3_GetImmediateContext(device, &context);
  ID3D11DeviceContext_CopyResource(context, staging, resource);
  map.callOriginal(context, staging, 0, D3D11_MAP_READ, 0, &mapped);
  for (UINT row = part.top; row < part.bottom; row++) {
    std::memcpy(static_cast<char*>(data) + (row - part.top) * rowPitch,
                static_cast<char*>(mapped.pData) + row * mapped.RowPitch + part.left * 4,
                (part.right - part.left) * 4);
  }
  unmap.callOriginal(context, staging, 0);
  ID3D11Resource_Release(staging);
  ID3D11DeviceContext_Release(context);
}

// Gives the device a longer method table, unless it has the interface already.
void emulateDevice3(const Napi::CallbackInfo& info) {
  static ID3D11Device3Vtbl methods;
  auto* device = objectAt<ID3D11Device>(info[0]);
  intercept(device);
  if (ID3D11Device3* real; SUCCEEDED(query(device, IID_ID3D11Device3, &real))) {
    ID3D11Device3_Release(real);
    if (!methods.Release) return;
  }
  queryDevice.install(
      device->lpVtbl, &ID3D11DeviceVtbl::QueryInterface, [](ID3D11Device* self, REFIID id, void** result) {
        const bool isEmulated =
            static_cast<const void*>(self->lpVtbl) == &methods && IsEqualIID(id, IID_ID3D11Device3);
        return queryDevice.callOriginal(self, isEmulated ? IID_ID3D11Device2 : id, result);
      });
  std::memmove(&methods, device->lpVtbl, sizeof(ID3D11Device2Vtbl));
  methods.WriteToSubresource = writeToSubresource;
  methods.ReadFromSubresource = readFromSubresource;
  reinterpret_cast<ID3D11Device3*>(device)->lpVtbl = &methods;
}

}  // namespace

void addD3D11(Napi::Object exports) {
  add<interceptD3D11>(exports, "interceptD3D11");
  add<hideFeatures>(exports, "hideFeatures");
  add<emulateMappableDefault>(exports, "emulateMappableDefault");
  add<emulateDevice3>(exports, "emulateDevice3");
}

}  // namespace proxy
