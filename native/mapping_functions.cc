// The operations on open mappings that are the same for every API. See Core in runtime/addon.ts.

#include <cstring>

#include "kernels.h"
#include "mappings.h"

namespace d3d {
namespace {

D3D_INLINE Mapping& mappingOf(Call& call, uint32_t id) {
  Mapping* mapping = call.addon.mappings->find(id);
  if (!mapping) call.fail("the mapping has ended");
  return *mapping;
}

Mapping& mappingOf(Call& call) { return mappingOf(call, call.argument<uint32_t>(0)); }

Napi::Value attach(Call& call) {
  const Bytes request = bytesOf(call[0]);
  if (request.size != sizeof(Request)) call.fail("the addon and its JavaScript are from different builds");
  call.addon.requestOwner = Napi::Persistent(call[0].As<Napi::Object>());
  call.addon.request = reinterpret_cast<Request*>(request.data);
  call.addon.isWorker = call.argument<int>(1) != 0;
  return call.nothing();
}

D3D_INLINE Napi::Value copy(Call& call) {
  const Bytes host = call.host(0);
  const Memory& memory = mappingOf(call, call.addon.request->mappingId).memory;
  if (const char* fault = memory.copy(*call.addon.request, host.data, host.size)) call.fail(fault);
  return call.nothing();
}

// Repeats the write that `copy` has just made, in a copy of the mapping.
Napi::Value mirror(Call& call) {
  Memory memory = mappingOf(call).memory;
  const Bytes host = call.host(1), shadow = bytesOf(call[2]);
  memory.data = shadow.data;
  if (shadow.size == memory.size) memory.copy(*call.addon.request, host.data, host.size);
  return call.nothing();
}

D3D_INLINE Napi::Value unmap(Call& call) {
  const Request& request = *call.addon.request;
  if (mappingOf(call, request.mappingId).reachable) call.fail("a view of the mapping is still attached");
  return call.answer(call.addon.mappings->close(request.mappingId, {request.rangeBegin, request.rangeEnd}));
}

Napi::Value createView(Call& call) {
  const auto size = call.argument<size_t>(1);
  if (size > mappingOf(call).memory.size) call.fail("the view would be larger than the mapping");
  return call.addon.mappings->createView(call.argument<uint32_t>(0), size);
}

Napi::Value detachView(Call& call) {
  return call.result(call.addon.mappings->detachView(mappingOf(call), call[1]));
}

Napi::Value watchView(Call& call) {
  Mapping& mapping = mappingOf(call);
  mapping.onUnreachable = Napi::Persistent(call[1].As<Napi::Function>());
  return call.result(!mapping.reachable);
}

Napi::Value detach(Call& call) {
  auto buffer = call[0].As<Napi::ArrayBuffer>();
  const bool isAttached = !buffer.IsDetached();
  if (isAttached) buffer.Detach();
  return call.result(isAttached);
}

// Writes the bytes in which the shadow differs from its baseline, and no others.
Napi::Value pushChanges(Call& call) {
  constexpr size_t kChunk = 256;
  const Memory& memory = mappingOf(call).memory;
  const Bytes shadow = bytesOf(call[1]), baseline = bytesOf(call[2]);
  if (shadow.size != memory.size || baseline.size != memory.size) return call.nothing();
  for (size_t start = 0; start < memory.size; start += kChunk) {
    const size_t end = std::min(start + kChunk, memory.size);
    if (std::memcmp(shadow.data + start, baseline.data + start, end - start) == 0) continue;
    for (size_t at = start; at < end; at++) {
      if (shadow.data[at] != baseline.data[at]) memory.data[at] = baseline.data[at] = shadow.data[at];
    }
  }
  return call.nothing();
}

Napi::Value pull(Call& call) {
  const Memory& memory = mappingOf(call).memory;
  const Bytes shadow = bytesOf(call[1]), baseline = bytesOf(call[2]);
  if (shadow.size != memory.size) return call.nothing();
  copyFromUncached(shadow.data, memory.data, memory.size, bestKernel());
  if (baseline.size == memory.size) std::memcpy(baseline.data, shadow.data, memory.size);
  return call.nothing();
}

}  // namespace

void exportMappingFunctions(Exports& exports) {
  exports.add<attach, 2>("attach");
  exports.add<copy, 1>("copy");
  exports.add<mirror, 3>("mirror");
  exports.add<unmap, 0>("unmap");
  exports.add<createView, 2>("createView");
  exports.add<detachView, 2>("detachView");
  exports.add<watchView, 2>("watchView");
  exports.add<detach, 1>("detach");
  exports.add<pushChanges, 3>("pushChanges");
  exports.add<pull, 3>("pull");
}

}  // namespace d3d
