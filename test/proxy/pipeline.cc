// A window for swap chains, and the message queue of a debug layer.

#include "proxy.h"

#include <d3d11sdklayers.h>

#include <string>
#include <vector>

namespace proxy {
namespace {

// May take a width and a height, and gives the handle as Electron does.
Napi::Value createWindow(const Napi::CallbackInfo& info) {
  const auto size = [&](size_t axis) {
    return info[axis].IsNumber() ? info[axis].ToNumber().Int32Value() : 16;
  };
  const HWND window =
      CreateWindowW(L"static", L"", WS_POPUP, 0, 0, size(0), size(1), nullptr, nullptr, nullptr, nullptr);
  return Napi::Buffer<HWND>::Copy(info.Env(), &window, 1);
}

PROXY_HOOK(IUnknown, QueryInterface) queryLogged;

IUnknown* loggedDevice = nullptr;
std::vector<std::string> messages;
UINT64 messagesEver = 0;

ID3D11InfoQueueVtbl queueMethods = [] {
  auto methods = unimplemented<ID3D11InfoQueueVtbl>();
  methods.QueryInterface = [](ID3D11InfoQueue*, REFIID id, void** result) {
    return query(loggedDevice, id, result);
  };
  methods.AddRef = [](ID3D11InfoQueue*) { return IUnknown_AddRef(loggedDevice); };
  methods.Release = [](ID3D11InfoQueue*) { return IUnknown_Release(loggedDevice); };
  methods.ClearStoredMessages = [](ID3D11InfoQueue*) { messages.clear(); };
  methods.GetNumMessagesAllowedByStorageFilter = [](ID3D11InfoQueue*) { return messagesEver; };
  methods.GetNumStoredMessagesAllowedByRetrievalFilter = [](ID3D11InfoQueue*) -> UINT64 {
    return messages.size();
  };
  methods.AddApplicationMessage = [](ID3D11InfoQueue*, D3D11_MESSAGE_SEVERITY, const char* text) {
    messages.emplace_back(text);
    messagesEver++;
    return S_OK;
  };
  methods.GetMessage = [](ID3D11InfoQueue*, UINT64 index, D3D11_MESSAGE* message, SIZE_T* size) -> HRESULT {
    if (index >= messages.size()) return E_INVALIDARG;
    const size_t length = messages[index].size() + 1, needed = sizeof *message + length;
    if (std::exchange(*size, needed) < needed || !message) return message ? E_INVALIDARG : S_FALSE;
    char* text = reinterpret_cast<char*>(message + 1);
    std::copy_n(messages[index].c_str(), length, text);
    *message = {D3D11_MESSAGE_CATEGORY_APPLICATION_DEFINED, D3D11_MESSAGE_SEVERITY_ERROR, {}, text, length};
    return S_OK;
  };
  return methods;
}();
ID3D11InfoQueue queue = {&queueMethods};

// Takes a device, which from then on has a queue.
void emulateDebugLayer(const Napi::CallbackInfo& info) {
  loggedDevice = objectAt<IUnknown>(info[0]);
  queryLogged.install(
      loggedDevice->lpVtbl, &IUnknownVtbl::QueryInterface, +[](IUnknown* object, REFIID id, void** result) {
        if (object != loggedDevice || id != IID_ID3D11InfoQueue)
          return queryLogged.callOriginal(object, id, result);
        IUnknown_AddRef(object);
        *result = &queue;
        return S_OK;
      });
}

}  // namespace

void addPipeline(Napi::Object exports) {
  exports["createWindow"] = Napi::Function::New<createWindow>(exports.Env());
  add<emulateDebugLayer>(exports, "emulateDebugLayer");
}

}  // namespace proxy
