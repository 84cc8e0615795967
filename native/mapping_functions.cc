// The operations on open mappings that are the same for every API. See Core in runtime/addon.ts.

#include <cstring>

#include "kernels.h"
#include "mappings.h"

namespace d3d {
namespace {

Mapping& mappingOf(Call& call) {
  Mapping* mapping = call.addon.mappings->find(call.argument<uint32_t>(0));
  if (!mapping) call.fail("the mapping has ended");
  return *mapping;
}

Napi::Value attach(Call& call) {
  const Bytes request = bytesOf(call[0]);
  if (request.size != sizeof(Request)) call.fail("the addon and its JavaScript are from different builds");
  call.addon.requestOwner = Napi::Persistent(call[0].As<Napi::Object>());
  call.addon.request = reinterpret_cast<Request*>(request.data);
  return call.nothing();
}

// Further arguments are copies of the mapping, which get the same write.
Napi::Value copy(Call& call) {
  Memory memory = mappingOf(call).memory;
  const Bytes host = bytesOf(call[1]);
  if (const char* fault = memory.copy(*call.addon.request, host.data, host.size)) call.fail(fault);
  for (size_t index = call.count; index-- > 2;) {
    const Bytes mirror = bytesOf(call[index]);
    memory.data = mirror.data;
    if (mirror.size == memory.size) memory.copy(*call.addon.request, host.data, host.size);
  }
  return call.nothing();
}

Napi::Value unmap(Call& call) {
  if (mappingOf(call).reachable) call.fail("a view of the mapping is still attached");
  const Request& request = *call.addon.request;
  return call.result(
      Status{call.addon.mappings->close(call.argument<uint32_t>(0), {request.rangeBegin, request.rangeEnd})});
}

Napi::Value createView(Call& call) {
  const auto size = call.argument<size_t>(1);
  if (size > mappingOf(call).memory.size) call.fail("the view would be larger than the mapping");
  return call.addon.mappings->createView(call.argument<uint32_t>(0), size);
}

Napi::Value detachView(Call& call) { return call.result(call.addon.mappings->detachView(mappingOf(call))); }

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
  exports.add<attach>("attach");
  exports.add<copy>("copy");
  exports.add<unmap>("unmap");
  exports.add<createView>("createView");
  exports.add<detachView>("detachView");
  exports.add<watchView>("watchView");
  exports.add<detach>("detach");
  exports.add<pushChanges>("pushChanges");
  exports.add<pull>("pull");
}

}  // namespace d3d
