// The same work in plain C++ and through bare Node-API calls, on the same objects: the floors that the
// bindings are measured against.

#include <napi.h>
#include <windows.h>
#include <d3d11.h>
#include <d3d12.h>

#include <cstring>

void addCalls(Napi::Object exports);
void addDraws(Napi::Object exports);
void addUnchecked(Napi::Object exports);

namespace {

template <class Interface>
Interface* objectAt(const Napi::Value& address) {
  bool lossless;
  return reinterpret_cast<Interface*>(address.As<Napi::BigInt>().Uint64Value(&lossless));
}

// What the small writes go to.
ID3D12Resource* upload;
ID3D11DeviceContext* dynamicContext;
ID3D11Resource* dynamicBuffer;

// (resource)
void choose12(const Napi::CallbackInfo& info) { upload = objectAt<ID3D12Resource>(info[0]); }

// (context, buffer)
void choose11(const Napi::CallbackInfo& info) {
  dynamicContext = objectAt<ID3D11DeviceContext>(info[0]);
  dynamicBuffer = objectAt<ID3D11Resource>(info[1]);
}

using Write = void (*)(const void* source, size_t size);

void write12(const void* source, size_t size) {
  const D3D12_RANGE nothing{0, 0}, written{0, size};
  void* memory;
  upload->Map(0, &nothing, &memory);
  std::memcpy(memory, source, size);
  upload->Unmap(0, &written);
}

void write11(const void* source, size_t size) {
  D3D11_MAPPED_SUBRESOURCE mapped;
  dynamicContext->Map(dynamicBuffer, 0, D3D11_MAP_WRITE_NO_OVERWRITE, 0, &mapped);
  std::memcpy(mapped.pData, source, size);
  dynamicContext->Unmap(dynamicBuffer, 0);
}

// (data, times)
template <Write write>
void loop(const Napi::CallbackInfo& info) {
  const auto data = info[0].As<Napi::Uint8Array>();
  const uint8_t* source = data.Data();
  const size_t size = data.ByteLength();
  for (uint32_t left = info[1].ToNumber(); left > 0; left--) write(source, size);
}

napi_value firstArgument(napi_env env, napi_callback_info info) {
  napi_value argument;
  size_t count = 1;
  napi_get_cb_info(env, info, &count, &argument, nullptr, nullptr);
  return argument;
}

// The least that any binding must do: it checks nothing, and is not even told the object.
template <Write write>
napi_value unchecked(napi_env env, napi_callback_info info) {
  void* source;
  size_t size;
  napi_get_typedarray_info(env, firstArgument(env, info), nullptr, &size, &source, nullptr, nullptr);
  write(source, size);
  return nullptr;
}

napi_value mapView(napi_env env, napi_callback_info info) {
  void* memory;
  uint32_t size;
  napi_value buffer;
  napi_get_value_uint32(env, firstArgument(env, info), &size);
  upload->Map(0, nullptr, &memory);
  napi_create_external_arraybuffer(env, memory, size, nullptr, nullptr, &buffer);
  return buffer;
}

napi_value unmapView(napi_env env, napi_callback_info info) {
  napi_detach_arraybuffer(env, firstArgument(env, info));
  upload->Unmap(0, nullptr);
  return nullptr;
}

// (context, texture, into, rowBytes, rows, times)
void readRows(const Napi::CallbackInfo& info) {
  auto* context = objectAt<ID3D11DeviceContext>(info[0]);
  auto* texture = objectAt<ID3D11Resource>(info[1]);
  uint8_t* into = info[2].As<Napi::Uint8Array>().Data();
  const size_t rowBytes = info[3].ToNumber().Uint32Value(), rows = info[4].ToNumber().Uint32Value();
  for (uint32_t left = info[5].ToNumber(); left > 0; left--) {
    D3D11_MAPPED_SUBRESOURCE mapped;
    context->Map(texture, 0, D3D11_MAP_READ, 0, &mapped);
    for (size_t row = 0; row < rows; row++) {
      std::memcpy(into + row * rowBytes, static_cast<uint8_t*>(mapped.pData) + row * mapped.RowPitch,
                  rowBytes);
    }
    context->Unmap(texture, 0);
  }
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  const auto addBare = [&](const char* name, napi_callback callback) {
    napi_value function;
    napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, nullptr, &function);
    exports[name] = function;
  };
  addBare("unchecked12", unchecked<write12>);
  addBare("unchecked11", unchecked<write11>);
  addBare("mapView", mapView);
  addBare("unmapView", unmapView);
  exports["choose12"] = Napi::Function::New<choose12>(env);
  exports["choose11"] = Napi::Function::New<choose11>(env);
  exports["loop12"] = Napi::Function::New<loop<write12>>(env);
  exports["loop11"] = Napi::Function::New<loop<write11>>(env);
  exports["readRows"] = Napi::Function::New<readRows>(env);
  addCalls(exports);
  addDraws(exports);
  addUnchecked(exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(baseline, initialize)
