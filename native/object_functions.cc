// The operations on handles that are the same for every interface. See Core in runtime/addon.ts.

#include "call.h"

namespace d3d {
namespace {

Napi::Value identity(Call& call) {
  auto* object = call.self<IUnknown>();
  Com<IUnknown> unknown;
  object->QueryInterface(__uuidof(IUnknown), unknown.putVoid());
  return call.result(
      static_cast<double>(reinterpret_cast<uintptr_t>(unknown.get() ? unknown.get() : object)));
}

Napi::Value address(Call& call) { return call.result(call.self<IUnknown>()); }

Napi::Value clone(Call& call) {
  auto* object = call.self<IUnknown>();
  object->AddRef();
  return call.result(call.addon.objects.adopt(object));
}

Napi::Value query(Call& call) {
  Com<IUnknown> other;
  call.self<IUnknown>()->QueryInterface(call.argument<GUID>(1), other.putVoid());
  return call.result(other);
}

Napi::Value release(Call& call) {
  call.addon.objects.release(call.argument<uint32_t>(0));
  return call.nothing();
}

Napi::Value liveObjects(Call& call) { return call.result(static_cast<double>(call.addon.objects.count())); }

Napi::Value setGpuBusy(Call& call) {
  call.addon.gpuBusy = call.argument<int>(0) != 0;
  return call.nothing();
}

Napi::Value isModule(Call& call) {
  const auto claimed = call.argument<HMODULE>(0);
  HMODULE found = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                     reinterpret_cast<LPCWSTR>(claimed), &found);
  return call.result(found == claimed);
}

}  // namespace

void exportObjectFunctions(Exports& exports) {
  exports.add<identity, 1>("identity");
  exports.add<address, 1>("address");
  exports.add<clone, 1>("clone");
  exports.add<query, 2>("query");
  exports.add<release, 1>("release");
  exports.add<liveObjects, 0>("liveObjects");
  exports.add<setGpuBusy, 1>("setGpuBusy");
  exports.add<isModule, 1>("isModule");
}

}  // namespace d3d
