#pragma once

#include <new>

#include "call.h"
#include "memory.h"

// A Pair is generated for each mapping of the DSL. Made from the arguments of the acquiring call, it has:
//   HRESULT acquire(Memory* memory, Range read) const;   with null memory to decline the pointer
//   HRESULT release(Range written) const;

namespace d3d {

// A byte range for the driver. A negative start stands for null, which is everything.
struct Range {
  int64_t begin, end;

  static Range from(Decoder& in) {
    return {static_cast<int64_t>(in.word()), static_cast<int64_t>(in.word())};
  }

  template <class Struct, class Offset>
  const Struct* as(Struct& storage, Offset Struct::* beginField, Offset Struct::* endField) const {
    if (begin < 0) return nullptr;
    storage.*beginField = static_cast<Offset>(begin);
    storage.*endField = static_cast<Offset>(end);
    return &storage;
  }
};

inline constexpr Range kEmptyRange{0, 0}, kWholeRange{-1, -1};

// A copy of a pair of any type, kept for the releasing call.
struct StoredPair {
  StoredPair() = default;

  template <class Pair>
  explicit StoredPair(const Pair& pair)
      : release([](const void* stored, Range written) {
          return static_cast<const Pair*>(stored)->release(written);
        }) {
    static_assert(sizeof(Pair) <= sizeof arguments && std::is_trivially_copyable_v<Pair>);
    new (arguments) Pair(pair);
  }

  HRESULT (*release)(const void* arguments, Range written) = nullptr;
  alignas(void*) unsigned char arguments[96]{};
};

// Gives the id of the new mapping.
uint32_t openMapping(Call& call, const StoredPair& pair, const Memory& memory);

// Checks what the driver gave. What cannot be used is given back, so that the Map is balanced.
template <class Pair>
D3D_INLINE void measureOrRelease(const Pair& pair, const Extent& extent, Memory& memory,
                                 const char* member = nullptr) {
  if (const char* fault = memory.measure(extent)) {
    pair.release(kEmptyRange);
    fail(fault, member);
  }
}

// Maps, and answers with the mapping's id, its pitches and the alignment of its address.
template <class Pair>
void map(Call& call) {
  const Pair pair(call);
  const Range read = Range::from(call.in);
  const bool wantsPointer = call.read<bool>();
  const Extent extent = wantsPointer ? Extent(call.in) : Extent();
  Memory memory;
  const HRESULT status = pair.acquire(wantsPointer ? &memory : nullptr, read);
  if (FAILED(status)) return call.give(status);
  if (wantsPointer) measureOrRelease(pair, extent, memory);
  const uintptr_t address = reinterpret_cast<uintptr_t>(memory.data) | 16;
  call.give(status, openMapping(call, StoredPair(pair), memory), static_cast<double>(memory.rowPitch),
            static_cast<double>(memory.depthPitch), static_cast<uint32_t>(address & (0 - address)));
}

// The one-step `write` and `read`: maps, copies from or to the call's typed array, and unmaps.
template <class Pair>
void mapAndCopy(Call& call) {
  const Pair pair(call);
  const Extent extent(call.in);
  const CopyPlan plan(call.in);
  auto* host = call.argument<uint8_t*>();
  const bool writes = plan.flags & kToMapping;
  const char* member = writes ? "write" : "read";
  const Range range = extent.isBuffer() ? Range{static_cast<int64_t>(plan.offset),
                                                static_cast<int64_t>(plan.offset + plan.bytes)}
                                        : kWholeRange;
  Memory memory;
  const HRESULT status = pair.acquire(&memory, writes ? kEmptyRange : range);
  if (FAILED(status)) return call.give(status);
  measureOrRelease(pair, extent, memory, member);
  const char* fault = memory.copy(plan, host);
  const HRESULT released = pair.release(writes ? range : kEmptyRange);
  if (fault) fail(fault, member);
  call.give(released);
}

}  // namespace d3d
