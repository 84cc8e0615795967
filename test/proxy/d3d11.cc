#include <cstring>

#include "proxy.h"

namespace proxy {
namespace {

PROXY_HOOK(ID3D11DeviceContext, Map) map;
PROXY_HOOK(ID3D11DeviceContext, Unmap) unmap;
PROXY_HOOK(ID3D11Device, GetDeviceRemovedReason) removedReason;
PROXY_HOOK(ID3D11Device, CheckFeatureSupport) checkFeature;

// The maps that the driver has not seen.
std::set<std::pair<void*, UINT>> pretended;

HRESULT mapByScript(ID3D11DeviceContext* context, ID3D11Resource* resource, UINT subresource, D3D11_MAP type,
                    UINT flags, D3D11_MAPPED_SUBRESOURCE* mapped) {
  if (script.failsNow()) return script.failure;
  script.maps++;
  if (!mapped || !script.serves) return map.callOriginal(context, resource, subresource, type, flags, mapped);
  *mapped = {script.memory, script.rowPitch, script.depthPitch};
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

}  // namespace

void addD3D11(Napi::Object exports) {
  add<interceptD3D11>(exports, "interceptD3D11");
  add<hideFeatures>(exports, "hideFeatures");
}

}  // namespace proxy
