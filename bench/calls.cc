// The ordinary calls of calls.ts in plain C++. Each takes the addresses of its objects, and how often to
// call.

#include <napi.h>
#include <windows.h>

#include <d3d11.h>
#include <d3d12.h>

#include <cstring>

namespace {

constexpr uint32_t kObjects = 16;

// The object to call, and those to pass in turn.
template <class Self, class Object>
struct Scene {
  explicit Scene(const Napi::CallbackInfo& info)
      : addresses(info[0].As<Napi::BigUint64Array>().Data()), times(info[1].ToNumber()) {}

  Self* self() const { return reinterpret_cast<Self*>(addresses[0]); }
  Object* object(uint32_t turn) const { return reinterpret_cast<Object*>(addresses[1 + turn % kObjects]); }

  const uint64_t* addresses;
  const uint32_t times;
};

void copyBufferRegion(const Napi::CallbackInfo& info) {
  const Scene<ID3D12GraphicsCommandList, ID3D12Resource> scene(info);
  for (uint32_t turn = 0; turn < scene.times; turn++) {
    const uint32_t offset = (turn >> 3 & 7) * 256;
    scene.self()->CopyBufferRegion(scene.object(turn & 7), offset, scene.object(8 + (turn & 7)), offset, 256);
  }
}

void resourceBarrier(const Napi::CallbackInfo& info) {
  const Scene<ID3D12GraphicsCommandList, ID3D12Resource> scene(info);
  const D3D12_RESOURCE_STATES states[] = {D3D12_RESOURCE_STATE_COMMON, D3D12_RESOURCE_STATE_COPY_DEST};
  for (uint32_t turn = 0; turn < scene.times; turn++) {
    D3D12_RESOURCE_BARRIER barrier{};
    barrier.Transition = {scene.object(turn), 0, states[turn >> 4 & 1], states[~turn >> 4 & 1]};
    scene.self()->ResourceBarrier(1, &barrier);
  }
}

void setVertexBuffers(const Napi::CallbackInfo& info) {
  const Scene<ID3D11DeviceContext, ID3D11Buffer> scene(info);
  for (uint32_t turn = 0; turn < scene.times; turn++) {
    ID3D11Buffer* buffer = scene.object(turn);
    const UINT stride = 16, offset = (turn & 7) * 16;
    scene.self()->IASetVertexBuffers(0, 1, &buffer, &stride, &offset);
  }
}

// (context): the address of the buffer in slot 0, and its offset.
Napi::Value boundVertexBuffer(const Napi::CallbackInfo& info) {
  ID3D11Buffer* buffer = nullptr;
  UINT stride = 0, offset = 0;
  Scene<ID3D11DeviceContext, ID3D11Buffer>(info).self()->IAGetVertexBuffers(0, 1, &buffer, &stride, &offset);
  if (buffer) buffer->Release();
  auto result = Napi::Array::New(info.Env());
  result.Set(0u, Napi::BigInt::New(info.Env(), reinterpret_cast<uint64_t>(buffer)));
  result.Set(1u, offset);
  return result;
}

// Gives the sum of the widths.
Napi::Value getDesc(const Napi::CallbackInfo& info) {
  const Scene<ID3D11DeviceContext, ID3D11Buffer> scene(info);
  double sum = 0;
  for (uint32_t turn = 0; turn < scene.times; turn++) {
    D3D11_BUFFER_DESC desc;
    scene.object(turn)->GetDesc(&desc);
    sum += desc.ByteWidth;
  }
  return Napi::Number::New(info.Env(), sum);
}

// (addresses, times, data)
void updateSubresource(const Napi::CallbackInfo& info) {
  const Scene<ID3D11DeviceContext, ID3D11Buffer> scene(info);
  const uint8_t* data = info[2].As<Napi::Uint8Array>().Data();
  for (uint32_t turn = 0; turn < scene.times; turn++) {
    const UINT left = (turn >> 4 & 7) * 256;
    const D3D11_BOX box{left, 0, 0, left + 256, 1, 1};
    scene.self()->UpdateSubresource(scene.object(turn), 0, &box, data, 0, 0);
  }
}

// (addresses, times, data)
void writeInTurn(const Napi::CallbackInfo& info) {
  const Scene<void, ID3D12Resource> scene(info);
  const auto data = info[2].As<Napi::Uint8Array>();
  const uint8_t* source = data.Data();
  const size_t size = data.ByteLength();
  for (uint32_t turn = 0; turn < scene.times; turn++) {
    const size_t offset = (turn >> 4 & 7) * 256;
    const D3D12_RANGE nothing{0, 0}, written{offset, offset + size};
    void* memory;
    scene.object(turn)->Map(0, &nothing, &memory);
    std::memcpy(static_cast<uint8_t*>(memory) + offset, source, size);
    scene.object(turn)->Unmap(0, &written);
  }
}

}  // namespace

void addCalls(Napi::Object exports) {
  const Napi::Env env = exports.Env();
  exports["copyBufferRegion"] = Napi::Function::New<copyBufferRegion>(env);
  exports["resourceBarrier"] = Napi::Function::New<resourceBarrier>(env);
  exports["setVertexBuffers"] = Napi::Function::New<setVertexBuffers>(env);
  exports["boundVertexBuffer"] = Napi::Function::New<boundVertexBuffer>(env);
  exports["getDesc"] = Napi::Function::New<getDesc>(env);
  exports["updateSubresource"] = Napi::Function::New<updateSubresource>(env);
  exports["writeInTurn"] = Napi::Function::New<writeInTurn>(env);
}
