// The duplication of a monitor, with the answers that Microsoft's pages give for each misuse.

#include "desktop.h"

namespace proxy {
namespace {

struct Duplication {
  IDXGIOutputDuplication face;
  ULONG references;
  std::shared_ptr<Monitor> monitor;
  ID3D11DeviceContext* context;
  // One surface serves every frame.
  ID3D11Texture2D* surface;
  DXGI_OUTDUPL_DESC desc;
  std::optional<Update> frame;

  ~Duplication() {
    monitor->isDuplicated = false;
    ID3D11Texture2D_Release(surface);
    ID3D11DeviceContext_Release(context);
  }

  static Duplication& of(IDXGIOutputDuplication* face) { return *reinterpret_cast<Duplication*>(face); }

  HRESULT requireFrame() const {
    return monitor->isLost ? DXGI_ERROR_ACCESS_LOST : frame ? S_OK : DXGI_ERROR_INVALID_CALL;
  }
};

template <class Element>
UINT bytesOf(const std::vector<Element>& elements) {
  return static_cast<UINT>(elements.size() * sizeof(Element));
}

template <class Element>
HRESULT give(IDXGIOutputDuplication* face, std::vector<Element> Update::* list, UINT room, void* buffer,
             UINT* needed) {
  const Duplication& self = Duplication::of(face);
  if (!buffer || !needed) return E_INVALIDARG;
  if (FAILED(self.requireFrame())) return self.requireFrame();
  const std::vector<Element>& elements = (*self.frame).*list;
  *needed = bytesOf(elements);
  if (room < *needed) return DXGI_ERROR_MORE_DATA;
  std::copy(elements.begin(), elements.end(), static_cast<Element*>(buffer));
  return S_OK;
}

HRESULT acquireNextFrame(IDXGIOutputDuplication* face, UINT, DXGI_OUTDUPL_FRAME_INFO* info,
                         IDXGIResource** resource) {
  Duplication& self = Duplication::of(face);
  Monitor& monitor = *self.monitor;
  if (script.failsNow()) return script.failure;
  if (monitor.isLost) return DXGI_ERROR_ACCESS_LOST;
  if (self.frame) return DXGI_ERROR_INVALID_CALL;
  monitor.pending.hasPicture |= monitor.isRestless;
  if (!monitor.pending.hasPicture && !monitor.pending.pointer) return DXGI_ERROR_WAIT_TIMEOUT;
  const Update& frame = self.frame.emplace(std::exchange(monitor.pending, {}));
  *info = {};
  if (frame.hasPicture && !monitor.mappedFormat) {
    ID3D11DeviceContext_UpdateSubresource(self.context, reinterpret_cast<ID3D11Resource*>(self.surface), 0,
                                          nullptr, monitor.pixels.data(), monitor.pitch, 0);
    info->LastPresentTime.QuadPart = 1LL << 40;
    info->AccumulatedFrames = 1;
  }
  if (frame.pointer) info->LastMouseUpdateTime.QuadPart = 1LL << 40, info->PointerPosition = *frame.pointer;
  info->TotalMetadataBufferSize = bytesOf(frame.dirty) + bytesOf(frame.moves);
  info->PointerShapeBufferSize = bytesOf(frame.shape);
  return query(self.surface, IID_IDXGIResource, resource);
}

IDXGIOutputDuplicationVtbl methods = [] {
  using Face = IDXGIOutputDuplication;
  auto table = unimplemented<IDXGIOutputDuplicationVtbl>();
  countReferences<Duplication>(table);
  table.QueryInterface = [](Face* face, REFIID id, void** result) {
    if (!isAmong(id, {IID_IUnknown, IID_IDXGIObject, IID_IDXGIOutputDuplication})) return E_NOINTERFACE;
    Duplication::of(face).references++;
    *result = face;
    return S_OK;
  };
  table.GetDesc = [](Face* face, DXGI_OUTDUPL_DESC* desc) { *desc = Duplication::of(face).desc; };
  table.AcquireNextFrame = acquireNextFrame;
  table.ReleaseFrame = [](Face* face) {
    const HRESULT status = Duplication::of(face).requireFrame();
    Duplication::of(face).frame.reset();
    return status;
  };
  table.GetFrameDirtyRects = [](Face* face, UINT room, RECT* buffer, UINT* needed) {
    return give(face, &Update::dirty, room, buffer, needed);
  };
  table.GetFrameMoveRects = [](Face* face, UINT room, DXGI_OUTDUPL_MOVE_RECT* buffer, UINT* needed) {
    return give(face, &Update::moves, room, buffer, needed);
  };
  table.GetFramePointerShape = [](Face* face, UINT room, void* buffer, UINT* needed,
                                  DXGI_OUTDUPL_POINTER_SHAPE_INFO* info) {
    const HRESULT status = info ? give(face, &Update::shape, room, buffer, needed) : E_INVALIDARG;
    if (SUCCEEDED(status)) *info = Duplication::of(face).frame->shapeInfo;
    return status;
  };
  table.MapDesktopSurface = [](Face* face, DXGI_MAPPED_RECT* mapped) {
    const Duplication& self = Duplication::of(face);
    if (FAILED(self.requireFrame())) return self.requireFrame();
    script.maps++;
    *mapped = {static_cast<INT>(self.monitor->pitch), self.monitor->pixels.data()};
    return S_OK;
  };
  table.UnMapDesktopSurface = [](Face*) {
    script.unmaps++;
    return S_OK;
  };
  return table;
}();

// 64 x 48 pixels, of which the one at (x, y) has blue 4x, green 5y and red 200.
std::shared_ptr<Monitor> plainMonitor() {
  auto monitor = std::make_shared<Monitor>();
  monitor->desc.DesktopCoordinates = {0, 0, 64, 48};
  monitor->desc.Rotation = DXGI_MODE_ROTATION_IDENTITY;
  monitor->isRestless = true;
  monitor->pitch = 320;
  for (UINT y = 0; y < 48; y++) {
    for (UINT x = 0; x < monitor->pitch / 4; x++)
      monitor->pixels.insert(monitor->pixels.end(),
                             {static_cast<BYTE>(4 * x), static_cast<BYTE>(5 * y), 200, 255});
  }
  return monitor;
}

PROXY_HOOK(IDXGIOutput1, DuplicateOutput) duplicateReal;

// Lets the machine's own outputs be duplicated, each as a plain monitor.
void emulateDuplication(const Napi::CallbackInfo& info) {
  IDXGIOutput1* output;
  query(objectAt<IUnknown>(info[0]), IID_IDXGIOutput1, &output);
  duplicateReal.install(output->lpVtbl, &IDXGIOutput1Vtbl::DuplicateOutput,
                        [](IDXGIOutput1*, IUnknown* device, IDXGIOutputDuplication** result) {
                          return duplicate(plainMonitor(), device, false, result);
                        });
  IDXGIOutput1_Release(output);
}

}  // namespace

HRESULT duplicate(const std::shared_ptr<Monitor>& monitor, IUnknown* unknown, bool takesHdr,
                  IDXGIOutputDuplication** result) {
  ID3D11Device* device;
  if (FAILED(query(unknown, IID_ID3D11Device, &device))) return E_INVALIDARG;
  ID3D11Device_Release(device);
  if (adapterOf(device) != monitor->adapter || monitor->isDuplicated) return E_INVALIDARG;
  // Windows would convert the picture, which is not emulated.
  if (monitor->isHdr() && !takesHdr) return E_NOTIMPL;

  const RECT& place = monitor->desc.DesktopCoordinates;
  const UINT width = place.right - place.left, height = place.bottom - place.top;
  const DXGI_MODE_ROTATION rotation = monitor->desc.Rotation;
  const bool isOnItsSide =
      rotation == DXGI_MODE_ROTATION_ROTATE90 || rotation == DXGI_MODE_ROTATION_ROTATE270;
  const DXGI_FORMAT format = monitor->isHdr() ? DXGI_FORMAT_R16G16B16A16_FLOAT : DXGI_FORMAT_B8G8R8A8_UNORM;
  D3D11_TEXTURE2D_DESC texture = {
      width, height, 1, 1, format, {1, 0}, D3D11_USAGE_DEFAULT, D3D11_BIND_SHADER_RESOURCE, 0, 0};
  if (isOnItsSide) std::swap(texture.Width, texture.Height);

  auto* self = new Duplication{
      {&methods}, 1, monitor, nullptr, nullptr, {{width, height, {60, 1}, format, {}, {}}, rotation, TRUE},
      {}};
  if (monitor->mappedFormat) self->desc.ModeDesc.Format = monitor->mappedFormat;
  ID3D11Device_GetImmediateContext(device, &self->context);
  ID3D11Device_CreateTexture2D(device, &texture, nullptr, &self->surface);
  monitor->isDuplicated = monitor->pending.hasPicture = true;
  *result = &self->face;
  return S_OK;
}

void addDuplication(Napi::Object exports) {
  add<emulateDuplication>(exports, "emulateDuplication");
  addDesktop(exports);
}

}  // namespace proxy
