#include "proxy.h"

namespace proxy {
namespace {

PROXY_HOOK(ID3D12Resource, Map) map;
PROXY_HOOK(ID3D12Resource, Unmap) unmap;
PROXY_HOOK(ID3D12Device, GetDeviceRemovedReason) removedReason;
PROXY_HOOK(ID3D12Fence, GetCompletedValue) completedValue;
PROXY_HOOK(ID3D12Device, CheckFeatureSupport) checkFeature;

// The maps that the driver has not seen.
std::multiset<void*> pretended;

Range rangeOf(const D3D12_RANGE* range) { return range ? Range{false, range->Begin, range->End} : Range{}; }

HRESULT mapByScript(ID3D12Resource* resource, UINT subresource, const D3D12_RANGE* range, void** data) {
  if (script.failsNow()) return script.failure;
  script.maps++;
  script.read = rangeOf(range);
  if (data && !script.serves) return map.callOriginal(resource, subresource, range, data);
  if (data) *data = script.memory;
  pretended.insert(resource);
  return S_OK;
}

void unmapByScript(ID3D12Resource* resource, UINT subresource, const D3D12_RANGE* range) {
  script.unmaps++;
  script.written = rangeOf(range);
  if (const auto found = pretended.find(resource); found != pretended.end()) {
    pretended.erase(found);
  } else {
    unmap.callOriginal(resource, subresource, range);
  }
}

// Takes a resource, and intercepts all resources and fences of its kind, and its device.
void interceptD3D12(const Napi::CallbackInfo& info) {
  auto* resource = objectAt<ID3D12Resource>(info[0]);
  map.install(resource->lpVtbl, &ID3D12ResourceVtbl::Map, mapByScript);
  unmap.install(resource->lpVtbl, &ID3D12ResourceVtbl::Unmap, unmapByScript);
  ID3D12Device* device;
  ID3D12Fence* fence;
  ID3D12Resource_GetDevice(resource, IID_ID3D12Device, reinterpret_cast<void**>(&device));
  ID3D12Device_CreateFence(device, 0, D3D12_FENCE_FLAG_NONE, IID_ID3D12Fence,
                           reinterpret_cast<void**>(&fence));
  removedReason.install(device->lpVtbl, &ID3D12DeviceVtbl::GetDeviceRemovedReason, [](ID3D12Device* self) {
    return script.removedReason != S_OK ? script.removedReason : removedReason.callOriginal(self);
  });
  completedValue.install(fence->lpVtbl, &ID3D12FenceVtbl::GetCompletedValue, [](ID3D12Fence* self) -> UINT64 {
    return script.removedReason != S_OK ? UINT64_MAX : completedValue.callOriginal(self);
  });
  ID3D12Fence_Release(fence);
  ID3D12Device_Release(device);
}

HRESULT checkByScript(ID3D12Device* device, D3D12_FEATURE feature, void* data, UINT size) {
  const auto found = script.options.find(device);
  const bool isOptions = feature == D3D12_FEATURE_D3D12_OPTIONS2 || feature >= D3D12_FEATURE_D3D12_OPTIONS8;
  if (found == script.options.end() || !isOptions)
    return checkFeature.callOriginal(device, feature, data, size);
  std::fill_n(static_cast<BOOL*>(data), size / sizeof(BOOL), found->second);
  return S_OK;
}

// Takes a device, which then gives one answer about all of its newer options.
template <bool answer>
void answerOptions(const Napi::CallbackInfo& info) {
  auto* device = objectAt<ID3D12Device>(info[0]);
  checkFeature.install(device->lpVtbl, &ID3D12DeviceVtbl::CheckFeatureSupport, checkByScript);
  script.options[device] = answer;
}

}  // namespace

void addD3D12(Napi::Object exports) {
  add<interceptD3D12>(exports, "interceptD3D12");
  add<answerOptions<true>>(exports, "affirmOptions");
  add<answerOptions<false>>(exports, "denyOptions");
}

}  // namespace proxy
