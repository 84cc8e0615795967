// A desktop that a test lays out and draws on, as Microsoft's pages on duplication describe one.

#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "proxy.h"
// After the macros of proxy.h.
#include <dxgi1_6.h>

namespace proxy {

// What has happened on a monitor since its last frame was acquired.
struct Update {
  bool hasPicture = false;
  std::vector<RECT> dirty;
  std::vector<DXGI_OUTDUPL_MOVE_RECT> moves;
  std::optional<DXGI_OUTDUPL_POINTER_POSITION> pointer;
  DXGI_OUTDUPL_POINTER_SHAPE_INFO shapeInfo{};
  std::vector<BYTE> shape;
};

struct Monitor {
  DXGI_OUTPUT_DESC1 desc{};
  UINT adapter = 0;
  // Has nothing after IDXGIOutput1.
  bool isOld = false;
  // Has a new picture whenever it is asked.
  bool isRestless = false;
  bool isDuplicated = false;
  bool isLost = false;

  // The surface, which is not rotated: BGRA, or half floats in HDR.
  std::vector<BYTE> pixels;
  UINT pitch = 0;
  // Another format for the pixels, which are then only for mapping. It needs no driver that has the format.
  DXGI_FORMAT mappedFormat = DXGI_FORMAT_UNKNOWN;
  Update pending;

  bool isHdr() const { return desc.ColorSpace == DXGI_COLOR_SPACE_RGB_FULL_G2084_NONE_P2020; }
};

HRESULT duplicate(const std::shared_ptr<Monitor>& monitor, IUnknown* device, bool takesHdr,
                  IDXGIOutputDuplication** result);

// The place of a device's adapter in the list.
UINT adapterOf(void* device);

// For an object whose first member is its interface, and which counts its `references`.
template <class Object, class Table>
void countReferences(Table& table) {
  table.AddRef = [](auto* face) -> ULONG { return ++reinterpret_cast<Object*>(face)->references; };
  table.Release = [](auto* face) -> ULONG {
    auto* object = reinterpret_cast<Object*>(face);
    const ULONG left = --object->references;
    if (left == 0) delete object;
    return left;
  };
}

inline bool isAmong(REFIID id, std::initializer_list<IID> ids) {
  return std::any_of(ids.begin(), ids.end(), [&](const IID& each) { return IsEqualIID(id, each); });
}

// Zero for what is left out.
inline int numberIn(const Napi::Object& object, const char* key) {
  return object.Get(key).ToNumber().Int32Value();
}

template <class Element>
std::vector<Element> elementsIn(const Napi::Object& object, const char* key) {
  if (!object.Get(key).IsTypedArray()) return {};
  const auto array = object.Get(key).As<Napi::TypedArray>();
  const auto* first =
      reinterpret_cast<const Element*>(static_cast<BYTE*>(array.ArrayBuffer().Data()) + array.ByteOffset());
  return {first, first + array.ByteLength() / sizeof(Element)};
}

void addDesktop(Napi::Object exports);

}  // namespace proxy
