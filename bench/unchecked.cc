// The least that any binding could cost: one Node-API call for each Direct3D 11 call, with no checks, and
// with objects and arguments chosen by one integer.

#include <napi.h>
#include <windows.h>

#include <d3d11.h>

#include <cstring>
#include <vector>

namespace {

constexpr uint32_t kObjects = 16;

// As the C++ loops take them: the context first.
std::vector<uint64_t> addresses;

template <class Object>
Object* at(size_t index) {
  return reinterpret_cast<Object*>(addresses[index]);
}

void choose(const Napi::CallbackInfo& info) {
  const auto given = info[0].As<Napi::BigUint64Array>();
  addresses.assign(given.Data(), given.Data() + given.ElementLength());
}

using Body = void (*)(ID3D11DeviceContext* context, uint32_t turn, const void* data);

// (turn, data?)
template <Body body, size_t kArguments>
napi_value call(napi_env env, napi_callback_info info) {
  napi_value arguments[kArguments];
  size_t count = kArguments;
  uint32_t turn = 0;
  void* data = nullptr;
  napi_get_cb_info(env, info, &count, arguments, nullptr, nullptr);
  napi_get_value_uint32(env, arguments[0], &turn);
  if constexpr (kArguments > 1)
    napi_get_typedarray_info(env, arguments[1], nullptr, nullptr, &data, nullptr, nullptr);
  body(at<ID3D11DeviceContext>(0), turn, data);
  return nullptr;
}

void setVertexBuffer(ID3D11DeviceContext* context, uint32_t turn, const void*) {
  auto* buffer = at<ID3D11Buffer>(1 + turn % kObjects);
  const UINT stride = 16, offset = (turn & 7) * 16;
  context->IASetVertexBuffers(0, 1, &buffer, &stride, &offset);
}

void update(ID3D11DeviceContext* context, uint32_t turn, const void* data) {
  const UINT left = (turn >> 4 & 7) * 256;
  const D3D11_BOX box{left, 0, 0, left + 256, 1, 1};
  context->UpdateSubresource(at<ID3D11Buffer>(1 + turn % kObjects), 0, &box, data, 0, 0);
}

// The four calls of a draw, with the addresses of draws.cc.

void writeConstants(ID3D11DeviceContext* context, uint32_t, const void* data) {
  D3D11_MAPPED_SUBRESOURCE mapped;
  context->Map(at<ID3D11Buffer>(1), 0, D3D11_MAP_WRITE_DISCARD, 0, &mapped);
  std::memcpy(mapped.pData, data, 64);
  context->Unmap(at<ID3D11Buffer>(1), 0);
}

void setTexture(ID3D11DeviceContext* context, uint32_t turn, const void*) {
  auto* view = at<ID3D11ShaderResourceView>(2 + turn % kObjects);
  context->PSSetShaderResources(0, 1, &view);
}

void setTriangle(ID3D11DeviceContext* context, uint32_t turn, const void*) {
  auto* buffer = at<ID3D11Buffer>(2 + kObjects + turn % kObjects);
  const UINT stride = 8, offset = 0;
  context->IASetVertexBuffers(0, 1, &buffer, &stride, &offset);
}

void draw(ID3D11DeviceContext* context, uint32_t, const void*) { context->Draw(3, 0); }

template <Body body, size_t kArguments = 1>
void add(Napi::Object object, const char* name) {
  napi_value function = nullptr;
  napi_create_function(object.Env(), name, NAPI_AUTO_LENGTH, call<body, kArguments>, nullptr, &function);
  object[name] = Napi::Value(object.Env(), function);
}

}  // namespace

void addUnchecked(Napi::Object exports) {
  exports["choose"] = Napi::Function::New<choose>(exports.Env());
  add<setVertexBuffer>(exports, "setVertexBuffer");
  add<update, 2>(exports, "update");
  add<writeConstants, 2>(exports, "writeConstants");
  add<setTexture>(exports, "setTexture");
  add<setTriangle>(exports, "setTriangle");
  add<draw>(exports, "draw");
}
