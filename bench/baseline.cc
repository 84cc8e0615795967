// The same work in plain C++, on the same objects, as the floor that the bindings are measured against.

#include <napi.h>
#include <windows.h>
#include <d3d11.h>
#include <d3d12.h>

#include <cstring>

namespace {

template <class Interface>
Interface* objectAt(const Napi::Value& address) {
  bool lossless;
  return reinterpret_cast<Interface*>(address.As<Napi::BigInt>().Uint64Value(&lossless));
}

// (resource, data, times)
void write12(const Napi::CallbackInfo& info) {
  auto* resource = objectAt<ID3D12Resource>(info[0]);
  const auto data = info[1].As<Napi::Uint8Array>();
  const uint8_t* source = data.Data();
  const D3D12_RANGE nothing{0, 0}, written{0, data.ByteLength()};
  for (uint32_t left = info[2].ToNumber(); left > 0; left--) {
    void* memory;
    resource->Map(0, &nothing, &memory);
    std::memcpy(memory, source, written.End);
    resource->Unmap(0, &written);
  }
}

// (context, buffer, data, times)
void write11(const Napi::CallbackInfo& info) {
  auto* context = objectAt<ID3D11DeviceContext>(info[0]);
  auto* buffer = objectAt<ID3D11Resource>(info[1]);
  const auto data = info[2].As<Napi::Uint8Array>();
  const uint8_t* source = data.Data();
  const size_t size = data.ByteLength();
  for (uint32_t left = info[3].ToNumber(); left > 0; left--) {
    D3D11_MAPPED_SUBRESOURCE mapped;
    context->Map(buffer, 0, D3D11_MAP_WRITE_NO_OVERWRITE, 0, &mapped);
    std::memcpy(mapped.pData, source, size);
    context->Unmap(buffer, 0);
  }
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
  exports["write12"] = Napi::Function::New<write12>(env);
  exports["write11"] = Napi::Function::New<write11>(env);
  exports["readRows"] = Napi::Function::New<readRows>(env);
  return exports;
}

}  // namespace

NODE_API_MODULE(baseline, initialize)
