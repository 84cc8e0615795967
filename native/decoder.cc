#include "decoder.h"

#include <cstdlib>
#include <string>

namespace d3d {

const IID& Decoder::interfaceId() {
  const size_t index = size();
  if (index >= block_.interfaceIds.size()) fail("the interface has no id");
  return block_.interfaceIds[index];
}

napi_value Decoder::attachment() {
  const double index = word();
  if (index < 0) return nullptr;
  napi_value value = nullptr;
  require(napi_get_element(block_.env, valueOf(block_.env, block_.attachments), static_cast<uint32_t>(index),
                           &value));
  return value;
}

Bytes Decoder::attachedBytes() {
  const napi_value view = attachment();
  return view ? bytesOf(block_.env, view) : Bytes{};
}

char* Decoder::text(char) {
  const napi_value string = attachment();
  if (!string) return nullptr;
  size_t length = 0;
  require(napi_get_value_string_utf8(block_.env, string, nullptr, 0, &length));
  char* characters = allocate<char>(length + 1);
  require(napi_get_value_string_utf8(block_.env, string, characters, length + 1, nullptr));
  return characters;
}

wchar_t* Decoder::text(wchar_t) {
  const napi_value string = attachment();
  if (!string) return nullptr;
  size_t length = 0;
  require(napi_get_value_string_utf16(block_.env, string, nullptr, 0, &length));
  char16_t* characters = allocate<char16_t>(length + 1);
  require(napi_get_value_string_utf16(block_.env, string, characters, length + 1, nullptr));
  return reinterpret_cast<wchar_t*>(characters);
}

GUID Decoder::guid() {
  const char* digits = text(char{});
  if (!digits || std::strlen(digits) != 36) fail("a GUID has the wrong length");
  const auto hex = [&](size_t start, size_t count) {
    return std::stoul(std::string(digits + start, count), nullptr, 16);
  };
  GUID value{hex(0, 8), static_cast<uint16_t>(hex(9, 4)), static_cast<uint16_t>(hex(14, 4)), {}};
  for (size_t index = 0; index < 8; index++) {
    value.Data4[index] = static_cast<uint8_t>(hex((index < 2 ? 19 : 20) + 2 * index, 2));
  }
  return value;
}

void* Decoder::allocateOverflow(size_t size) {
  void* chunk = std::calloc(1, kAlignment + size);
  if (!chunk) fail("there is not enough memory for the arguments");
  *static_cast<void**>(chunk) = overflow_;
  overflow_ = chunk;
  return static_cast<char*>(chunk) + kAlignment;
}

void Decoder::freeOverflow() {
  while (void* chunk = overflow_) {
    overflow_ = *static_cast<void**>(chunk);
    std::free(chunk);
  }
}

}  // namespace d3d
