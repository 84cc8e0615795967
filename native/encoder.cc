#include "encoder.h"

#include <cstdio>

namespace d3d {
namespace {

template <class Character>
size_t lengthOf(const Character* text, size_t most) {
  size_t length = 0;
  while (length < most && text[length]) length++;
  return length;
}

}  // namespace

void Encoder::object(Objects::Slot slot) {
  if (slot.pointer && slot.counted) slot.counted->AddRef();
  word(block_.objects.adopt(slot));
  word(identityOf(slot));
}

void Encoder::attach(napi_value value) {
  require(napi_set_element(block_.env, valueOf(block_.env, block_.attachments), attached_, value));
  word(attached_++);
}

void Encoder::attachText(const char* from, size_t most) {
  if (!from) return word(-1);
  napi_value string = nullptr;
  require(napi_create_string_utf8(block_.env, from, lengthOf(from, most), &string));
  attach(string);
}

void Encoder::attachText(const wchar_t* from, size_t most) {
  if (!from) return word(-1);
  napi_value string = nullptr;
  require(napi_create_string_utf16(block_.env, reinterpret_cast<const char16_t*>(from), lengthOf(from, most),
                                   &string));
  attach(string);
}

void Encoder::attachBytes(const void* from, size_t size) {
  napi_value buffer = nullptr;
  void* data = nullptr;
  require(napi_create_arraybuffer(block_.env, from ? size : 0, &data, &buffer));
  if (from && size > 0) std::memcpy(data, from, size);
  attach(buffer);
}

void Encoder::guid(const GUID& from) {
  char text[37];
  const unsigned char* tail = from.Data4;
  std::snprintf(text, sizeof text, "%08lx-%04x-%04x-%02x%02x-%02x%02x%02x%02x%02x%02x", from.Data1,
                from.Data2, from.Data3, tail[0], tail[1], tail[2], tail[3], tail[4], tail[5], tail[6],
                tail[7]);
  attachText(text, sizeof text);
}

void Encoder::grow() {
  const napi_value function = valueOf(block_.env, block_.grow);
  require(napi_call_function(block_.env, function, function, 0, nullptr, nullptr));
}

}  // namespace d3d
