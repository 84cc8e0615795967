// The operations on open mappings that are the same for every API. See Core in runtime/addon.ts.

#include <cstring>

#include "kernels.h"
#include "mappings.h"

namespace d3d {
namespace {

using Info = const Napi::CallbackInfo&;

Mapping& mappingOf(Addon& addon, uint32_t id) {
  Mapping* mapping = addon.mappings->find(id);
  if (!mapping) fail("the mapping has ended");
  return *mapping;
}

void copy(Call& call) {
  const Memory& memory = mappingOf(Addon::of(call), call.read<uint32_t>()).memory;
  if (const char* fault = memory.copy(CopyPlan(call.in), call.argument<uint8_t*>())) fail(fault);
}

// Copies as if a mapped buffer held a texture, whose rows are at their fixed pitch.
void copyAs(Call& call) {
  const Memory& buffer = mappingOf(Addon::of(call), call.read<uint32_t>()).memory;
  Memory texture;
  texture.report(buffer.data);
  if (const char* fault = texture.measure(Extent(call.in))) fail(fault);
  texture.size = std::min(texture.size, buffer.size);
  if (const char* fault = texture.copy(CopyPlan(call.in), call.argument<uint8_t*>())) fail(fault);
}

void unmap(Call& call) {
  Addon& addon = Addon::of(call);
  const auto id = call.read<uint32_t>();
  if (mappingOf(addon, id).reachable) fail("a view of the mapping is still attached");
  call.give(addon.mappings->close(id, Range::from(call.in)));
}

Napi::Value createView(Addon& addon, Info info) {
  const uint32_t id = uint32Of(info[0]);
  const size_t size = toSize(info[1].As<Napi::Number>());
  if (size > mappingOf(addon, id).memory.size) fail("the view would be larger than the mapping");
  return addon.mappings->createView(id, size);
}

Napi::Value detachView(Addon& addon, Info info) {
  return Napi::Boolean::New(addon.env,
                            addon.mappings->detachView(mappingOf(addon, uint32Of(info[0])), info[1]));
}

Napi::Value watchView(Addon& addon, Info info) {
  Mapping& mapping = mappingOf(addon, uint32Of(info[0]));
  mapping.onUnreachable = Napi::Persistent(info[1].As<Napi::Function>());
  return Napi::Boolean::New(addon.env, !mapping.reachable);
}

void detach(Addon&, Info info) { info[0].As<Napi::ArrayBuffer>().Detach(); }

// A span of a mapping, of the copy that stands in for its view, and of what that copy last agreed on with it.
struct Shadowed {
  Shadowed(Addon& addon, Info info)
      : memory(mappingOf(addon, uint32Of(info[0])).memory),
        shadow(bytesOf(addon.env, info[1])),
        baseline(bytesOf(addon.env, info[2])),
        end(shadow.size == memory.size ? std::min(toSize(info[4].As<Napi::Number>()), memory.size) : 0),
        begin(std::min(toSize(info[3].As<Napi::Number>()), end)) {}

  bool hasBaseline() const { return baseline.size == memory.size; }

  const Memory& memory;
  const Bytes shadow, baseline;
  const size_t end, begin;
};

// Writes the bytes in which the shadow differs from its baseline, and no others.
void pushChanges(Addon& addon, Info info) {
  constexpr size_t kChunk = 256;
  const Shadowed span(addon, info);
  uint8_t *shadow = span.shadow.data, *baseline = span.baseline.data;
  for (size_t start = span.begin; span.hasBaseline() && start < span.end; start += kChunk) {
    const size_t end = std::min(start + kChunk, span.end);
    if (std::memcmp(shadow + start, baseline + start, end - start) == 0) continue;
    for (size_t at = start; at < end; at++) {
      if (shadow[at] != baseline[at]) span.memory.data[at] = baseline[at] = shadow[at];
    }
  }
}

void pull(Addon& addon, Info info) {
  const Shadowed span(addon, info);
  const size_t size = span.end - span.begin;
  if (size == 0) return;
  copyFromUncached(span.shadow.data + span.begin, span.memory.data + span.begin, size, bestKernel());
  if (span.hasBaseline()) std::memcpy(span.baseline.data + span.begin, span.shadow.data + span.begin, size);
}

}  // namespace

void exportMappingFunctions(Napi::Object exports) {
  Addon& addon = Addon::of(exports.Env());
  exports["copy"] = addon.functionOf({"copy", copy, true});
  exports["copyAs"] = addon.functionOf({"copy", copyAs, true});
  exports["unmap"] = addon.functionOf({"unmap", unmap});
  exportPlain<createView>(exports, "createView");
  exportPlain<detachView>(exports, "detachView");
  exportPlain<watchView>(exports, "watchView");
  exportPlain<detach>(exports, "detach");
  exportPlain<pushChanges>(exports, "pushChanges");
  exportPlain<pull>(exports, "pull");
}

}  // namespace d3d
