// The adapters and monitors of a desktop. A machine's first adapter stands in for any that it lacks.

#include "desktop.h"

namespace proxy {
namespace {

std::vector<std::shared_ptr<Monitor>> monitors;
// While this is 0, the machine shows its own.
UINT adapterCount = 0;
HRESULT refusal = S_OK;
int refusalsLeft = 0;

// The key under which an adapter carries its place in the list.
const GUID& kPlace = IID_IDXGIOutput6;

// Nothing for one that Wine has made for itself, which must go on seeing the real outputs.
std::optional<UINT> placeOf(IDXGIAdapter* adapter) {
  UINT place = 0, size = sizeof place;
  if (FAILED(IDXGIAdapter_GetPrivateData(adapter, kPlace, &size, &place))) return std::nullopt;
  return place;
}

struct Output {
  IDXGIOutput6 face;
  ULONG references;
  std::shared_ptr<Monitor> monitor;

  static Monitor& monitorOf(IDXGIOutput6* face) { return *reinterpret_cast<Output*>(face)->monitor; }
};

HRESULT duplicateOutput(IDXGIOutput6* face, IUnknown* device, bool takesHdr,
                        IDXGIOutputDuplication** result) {
  if (refusalsLeft > 0 && refusalsLeft-- > 0) return refusal;
  return duplicate(reinterpret_cast<Output*>(face)->monitor, device, takesHdr, result);
}

IDXGIOutput6Vtbl outputMethods = [] {
  using Face = IDXGIOutput6;
  auto table = unimplemented<IDXGIOutput6Vtbl>();
  countReferences<Output>(table);
  table.QueryInterface = [](Face* face, REFIID id, void** result) {
    const bool isNew = !Output::monitorOf(face).isOld && isAmong(id, {IID_IDXGIOutput5, IID_IDXGIOutput6});
    if (!isNew && !isAmong(id, {IID_IUnknown, IID_IDXGIObject, IID_IDXGIOutput, IID_IDXGIOutput1}))
      return E_NOINTERFACE;
    face->lpVtbl->AddRef(face);
    *result = face;
    return S_OK;
  };
  table.GetDesc = [](Face* face, DXGI_OUTPUT_DESC* desc) {
    memcpy(desc, &Output::monitorOf(face).desc, sizeof *desc);
    return S_OK;
  };
  table.GetDesc1 = [](Face* face, DXGI_OUTPUT_DESC1* desc) {
    *desc = Output::monitorOf(face).desc;
    return S_OK;
  };
  table.DuplicateOutput = [](Face* face, IUnknown* device, IDXGIOutputDuplication** result) {
    return duplicateOutput(face, device, false, result);
  };
  table.DuplicateOutput1 = [](Face* face, IUnknown* device, UINT, UINT count, const DXGI_FORMAT* formats,
                              IDXGIOutputDuplication** result) {
    return duplicateOutput(face, device,
                           std::count(formats, formats + count, DXGI_FORMAT_R16G16B16A16_FLOAT) > 0, result);
  };
  return table;
}();

PROXY_HOOK(IDXGIFactory1, EnumAdapters1) enumAdapters;
PROXY_HOOK(IDXGIAdapter, EnumOutputs) enumOutputs;

HRESULT listOutput(IDXGIAdapter* adapter, UINT index, IDXGIOutput** result) {
  if (adapterCount == 0 || !placeOf(adapter)) return enumOutputs.callOriginal(adapter, index, result);
  for (const auto& monitor : monitors) {
    if (monitor->adapter != placeOf(adapter) || index-- > 0) continue;
    *result = reinterpret_cast<IDXGIOutput*>(new Output{{&outputMethods}, 1, monitor});
    return S_OK;
  }
  return DXGI_ERROR_NOT_FOUND;
}

HRESULT listAdapter(IDXGIFactory1* factory, UINT index, IDXGIAdapter1** result) {
  if (adapterCount == 0) return enumAdapters.callOriginal(factory, index, result);
  if (index >= adapterCount) return DXGI_ERROR_NOT_FOUND;
  if (FAILED(enumAdapters.callOriginal(factory, index, result)))
    enumAdapters.callOriginal(factory, 0, result);
  auto* adapter = reinterpret_cast<IDXGIAdapter*>(*result);
  enumOutputs.install(adapter->lpVtbl, &IDXGIAdapterVtbl::EnumOutputs, listOutput);
  return IDXGIAdapter_SetPrivateData(adapter, kPlace, sizeof index, &index);
}

std::shared_ptr<Monitor> monitorFrom(const Napi::Object& given) {
  auto monitor = std::make_shared<Monitor>();
  DXGI_OUTPUT_DESC1& desc = monitor->desc;
  const std::u16string name = given.Get("name").ToString();
  std::copy(name.begin(), name.end(), desc.DeviceName);
  const int x = numberIn(given, "x"), y = numberIn(given, "y");
  desc.DesktopCoordinates = {x, y, x + numberIn(given, "width"), y + numberIn(given, "height")};
  desc.AttachedToDesktop = !numberIn(given, "isDetached");
  desc.Rotation =
      static_cast<DXGI_MODE_ROTATION>(DXGI_MODE_ROTATION_IDENTITY + numberIn(given, "rotation") / 90);
  if (numberIn(given, "isHdr")) desc.ColorSpace = DXGI_COLOR_SPACE_RGB_FULL_G2084_NONE_P2020;
  monitor->adapter = numberIn(given, "adapter");
  monitor->isOld = numberIn(given, "isOld");
  monitor->isRestless = numberIn(given, "isRestless");
  monitor->pixels = elementsIn<BYTE>(given, "pixels");
  monitor->pitch = numberIn(given, "pitch");
  monitor->mappedFormat = static_cast<DXGI_FORMAT>(numberIn(given, "mappedFormat"));
  return monitor;
}

// (factory, adapters, monitors). As any change of mode, it ends the duplications that there are.
void showDesktop(const Napi::CallbackInfo& info) {
  auto* factory = objectAt<IDXGIFactory1>(info[0]);
  enumAdapters.install(factory->lpVtbl, &IDXGIFactory1Vtbl::EnumAdapters1, listAdapter);
  adapterCount = info[1].ToNumber();
  refusalsLeft = 0;
  for (const auto& monitor : std::exchange(monitors, {})) monitor->isLost = true;
  const auto given = info[2].As<Napi::Array>();
  for (uint32_t index = 0; index < given.Length(); index++)
    monitors.push_back(monitorFrom(given.Get(index).ToObject()));
}

// (monitor, { pixels, dirty, moves, pointer, shapeInfo, shape }), each a typed array with the bytes of C++.
void updateDesktop(const Napi::CallbackInfo& info) {
  Monitor& monitor = *monitors.at(info[0].ToNumber().Uint32Value());
  Update& update = monitor.pending;
  const auto given = info[1].ToObject();
  if (given.Has("pixels")) monitor.pixels = elementsIn<BYTE>(given, "pixels"), update.hasPicture = true;
  for (const RECT& each : elementsIn<RECT>(given, "dirty")) update.dirty.push_back(each);
  for (const auto& each : elementsIn<DXGI_OUTDUPL_MOVE_RECT>(given, "moves")) update.moves.push_back(each);
  for (const auto& each : elementsIn<DXGI_OUTDUPL_POINTER_POSITION>(given, "pointer")) update.pointer = each;
  for (const auto& each : elementsIn<DXGI_OUTDUPL_POINTER_SHAPE_INFO>(given, "shapeInfo"))
    update.shapeInfo = each;
  if (given.Has("shape")) update.shape = elementsIn<BYTE>(given, "shape");
}

// (status, times)
void refuseDuplication(const Napi::CallbackInfo& info) {
  refusal = static_cast<HRESULT>(info[0].ToNumber().Uint32Value());
  refusalsLeft = info[1].ToNumber();
}

}  // namespace

UINT adapterOf(void* device) {
  IDXGIDevice* dxgiDevice;
  IDXGIAdapter* adapter;
  query(device, IID_IDXGIDevice, &dxgiDevice);
  IDXGIDevice_GetAdapter(dxgiDevice, &adapter);
  const UINT place = placeOf(adapter).value_or(0);
  IDXGIAdapter_Release(adapter);
  IDXGIDevice_Release(dxgiDevice);
  return place;
}

void addDesktop(Napi::Object exports) {
  add<showDesktop>(exports, "showDesktop");
  add<updateDesktop>(exports, "updateDesktop");
  add<refuseDuplication>(exports, "refuseDuplication");
}

}  // namespace proxy
