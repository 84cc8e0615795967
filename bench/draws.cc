// The frame of draws.ts in plain C++.

#include <napi.h>
#include <windows.h>

#include <d3d11.h>

#include <cstring>

namespace {

constexpr uint32_t kObjects = 16;

// (addresses, draws): those of the context, the constant buffer, 16 views and 16 vertex buffers.
void drawFrame(const Napi::CallbackInfo& info) {
  const uint64_t* addresses = info[0].As<Napi::BigUint64Array>().Data();
  auto* context = reinterpret_cast<ID3D11DeviceContext*>(addresses[0]);
  auto* constants = reinterpret_cast<ID3D11Buffer*>(addresses[1]);
  auto* views = reinterpret_cast<ID3D11ShaderResourceView* const*>(addresses + 2);
  auto* vertices = reinterpret_cast<ID3D11Buffer* const*>(addresses + 2 + kObjects);
  const UINT stride = 8, offset = 0;
  float values[16] = {};
  for (uint32_t draw = 0, draws = info[1].ToNumber(); draw < draws; draw++) {
    values[0] = static_cast<float>(draw);
    D3D11_MAPPED_SUBRESOURCE mapped;
    context->Map(constants, 0, D3D11_MAP_WRITE_DISCARD, 0, &mapped);
    std::memcpy(mapped.pData, values, sizeof values);
    context->Unmap(constants, 0);
    context->PSSetShaderResources(0, 1, views + draw % kObjects);
    context->IASetVertexBuffers(0, 1, vertices + draw % kObjects, &stride, &offset);
    context->Draw(3, 0);
  }
}

}  // namespace

void addDraws(Napi::Object exports) { exports["drawFrame"] = Napi::Function::New<drawFrame>(exports.Env()); }
