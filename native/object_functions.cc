// The operations on handles that are the same for every interface. See Core in runtime/addon.ts.

#include "addon.h"

namespace d3d {
namespace {

using Info = const Napi::CallbackInfo&;

Objects::Slot slotOf(Addon& addon, Info info) {
  const Objects::Slot slot = addon.objects.at(uint32Of(info[0]));
  if (!slot.pointer) fail("an object has been released");
  return slot;
}

void* addressIn(Napi::Value value) {
  bool lossless;
  return reinterpret_cast<void*>(value.As<Napi::BigInt>().Uint64Value(&lossless));
}

Napi::Value queried(Addon& addon, IUnknown* object, Napi::Value interfaceIndex) {
  const uint32_t index = uint32Of(interfaceIndex);
  Com<IUnknown> other;
  if (object && index < addon.interfaceIds.size())
    object->QueryInterface(addon.interfaceIds[index], other.putVoid());
  IUnknown* found = other.take();
  return Napi::Number::New(addon.env, addon.objects.adopt({found, found}));
}

bool isReadable(const void* address, DWORD protections) {
  MEMORY_BASIC_INFORMATION region;
  return VirtualQuery(address, &region, sizeof region) && region.State == MEM_COMMIT &&
         (region.Protect & protections) && !(region.Protect & PAGE_GUARD);
}

// Catches the plain mistakes: a number that is no address, or memory that starts with no table of functions.
bool looksLikeObject(void* address) {
  constexpr DWORD kCode = PAGE_EXECUTE_READ | PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY;
  constexpr DWORD kData = kCode | PAGE_READONLY | PAGE_READWRITE | PAGE_WRITECOPY;
  for (int level = 0; level < 2; level++) {
    if (reinterpret_cast<uintptr_t>(address) % sizeof address != 0 || !isReadable(address, kData))
      return false;
    address = *static_cast<void**>(address);
  }
  return isReadable(address, kCode | PAGE_EXECUTE);
}

Napi::Value identity(Addon& addon, Info info) {
  return Napi::Number::New(addon.env, identityOf(slotOf(addon, info)));
}

Napi::Value address(Addon& addon, Info info) {
  return Napi::BigInt::New(addon.env,
                           static_cast<uint64_t>(reinterpret_cast<uintptr_t>(slotOf(addon, info).pointer)));
}

Napi::Value clone(Addon& addon, Info info) {
  const Objects::Slot slot = slotOf(addon, info);
  if (slot.counted) slot.counted->AddRef();
  return Napi::Number::New(addon.env, addon.objects.adopt(slot));
}

Napi::Value query(Addon& addon, Info info) {
  const Objects::Slot slot = slotOf(addon, info);
  return queried(addon, slot.pointer == slot.counted ? slot.counted : nullptr, info[1]);
}

Napi::Value queryAddress(Addon& addon, Info info) {
  void* object = addressIn(info[0]);
  if (!looksLikeObject(object)) return Napi::Number::New(addon.env, -1);
  return queried(addon, static_cast<IUnknown*>(object), info[1]);
}

void release(Addon& addon, Info info) { addon.objects.release(uint32Of(info[0])); }

Napi::Value liveObjects(Addon& addon, Info) {
  return Napi::Number::New(addon.env, static_cast<double>(addon.objects.count()));
}

void setGpuBusy(Addon& addon, Info info) { addon.gpuBusy = info[0].As<Napi::Boolean>(); }

Napi::Value isModule(Addon& addon, Info info) {
  void* claimed = addressIn(info[0]);
  HMODULE found = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                     static_cast<LPCWSTR>(claimed), &found);
  return Napi::Boolean::New(addon.env, found == claimed);
}

}  // namespace

void exportObjectFunctions(Napi::Object exports) {
  exportPlain<identity>(exports, "identity");
  exportPlain<address>(exports, "address");
  exportPlain<clone>(exports, "clone");
  exportPlain<query>(exports, "query");
  exportPlain<queryAddress>(exports, "queryAddress");
  exportPlain<release>(exports, "release");
  exportPlain<liveObjects>(exports, "liveObjects");
  exportPlain<setGpuBusy>(exports, "setGpuBusy");
  exportPlain<isModule>(exports, "isModule");
}

}  // namespace d3d
