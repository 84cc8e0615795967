// A duplicated desktop of 64 x 48 pixels. The pixel at (x, y) has blue 4x, green 5y and red 200.

#include <vector>

#include "proxy.h"

namespace proxy {
namespace {

constexpr UINT kWidth = 64, kHeight = 48, kPitch = 320;

struct Duplication {
  IDXGIOutputDuplication face;
  ULONG references;
  ID3D11Device* device;
  std::vector<BYTE> pixels;

  static Duplication& of(IDXGIOutputDuplication* face) { return *reinterpret_cast<Duplication*>(face); }
};

HRESULT acquireNextFrame(IDXGIOutputDuplication* face, UINT, DXGI_OUTDUPL_FRAME_INFO* info,
                         IDXGIResource** resource) {
  if (script.failsNow()) return script.failure;
  const D3D11_TEXTURE2D_DESC desc = {kWidth,
                                     kHeight,
                                     1,
                                     1,
                                     DXGI_FORMAT_B8G8R8A8_UNORM,
                                     {1, 0},
                                     D3D11_USAGE_DEFAULT,
                                     D3D11_BIND_SHADER_RESOURCE,
                                     0,
                                     0};
  const D3D11_SUBRESOURCE_DATA data = {Duplication::of(face).pixels.data(), kPitch, 0};
  ID3D11Texture2D* texture;
  ID3D11Device_CreateTexture2D(Duplication::of(face).device, &desc, &data, &texture);
  query(texture, IID_IDXGIResource, resource);
  ID3D11Texture2D_Release(texture);
  info->LastPresentTime.QuadPart = 1LL << 40;
  info->AccumulatedFrames = 1;
  return S_OK;
}

IDXGIOutputDuplicationVtbl methods = [] {
  using Face = IDXGIOutputDuplication;
  IDXGIOutputDuplicationVtbl table{};
  table.QueryInterface = [](Face* face, REFIID id, void** result) {
    if (!IsEqualIID(id, IID_IUnknown) && !IsEqualIID(id, IID_IDXGIObject) &&
        !IsEqualIID(id, IID_IDXGIOutputDuplication))
      return E_NOINTERFACE;
    Duplication::of(face).references++;
    *result = face;
    return S_OK;
  };
  table.AddRef = [](Face* face) { return ++Duplication::of(face).references; };
  table.Release = [](Face* face) {
    const ULONG left = --Duplication::of(face).references;
    if (left > 0) return left;
    ID3D11Device_Release(Duplication::of(face).device);
    delete &Duplication::of(face);
    return left;
  };
  table.GetDesc = [](Face*, DXGI_OUTDUPL_DESC* desc) {
    *desc = {
        {kWidth, kHeight, {60, 1}, DXGI_FORMAT_B8G8R8A8_UNORM, {}, {}}, DXGI_MODE_ROTATION_IDENTITY, TRUE};
  };
  table.AcquireNextFrame = acquireNextFrame;
  table.ReleaseFrame = [](Face*) { return S_OK; };
  table.MapDesktopSurface = [](Face* face, DXGI_MAPPED_RECT* mapped) {
    script.maps++;
    *mapped = {kPitch, Duplication::of(face).pixels.data()};
    return S_OK;
  };
  table.UnMapDesktopSurface = [](Face*) {
    script.unmaps++;
    return S_OK;
  };
  return table;
}();

PROXY_HOOK(IDXGIOutput1, DuplicateOutput) duplicate;

HRESULT duplicateOutput(IDXGIOutput1*, IUnknown* unknown, IDXGIOutputDuplication** result) {
  ID3D11Device* device;
  if (FAILED(query(unknown, IID_ID3D11Device, &device))) return E_INVALIDARG;
  auto* duplication = new Duplication{{&methods}, 1, device, std::vector<BYTE>(kPitch * kHeight)};
  for (UINT y = 0; y < kHeight; y++) {
    for (UINT x = 0; x < kWidth; x++) {
      const BYTE pixel[] = {static_cast<BYTE>(4 * x), static_cast<BYTE>(5 * y), 200, 255};
      std::copy_n(pixel, 4, &duplication->pixels[y * kPitch + x * 4]);
    }
  }
  *result = &duplication->face;
  return S_OK;
}

void emulateDuplication(const Napi::CallbackInfo& info) {
  IDXGIOutput1* output;
  query(objectAt<IUnknown>(info[0]), IID_IDXGIOutput1, &output);
  duplicate.install(output->lpVtbl, &IDXGIOutput1Vtbl::DuplicateOutput, duplicateOutput);
  IDXGIOutput1_Release(output);
}

}  // namespace

void addDuplication(Napi::Object exports) { add<emulateDuplication>(exports, "emulateDuplication"); }

}  // namespace proxy
