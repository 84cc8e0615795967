// A test-only addon that sits between the shipped glue and the real Direct3D objects, and produces what
// no driver here can. It replaces entries of their method tables, and passes on whatever it is not told to
// change.

#pragma once

#include <napi.h>

// The C view of COM gives the method tables names. windows.h comes by way of the headers below: named here,
// it would be precompiled without these macros.
#define CINTERFACE
#define COBJMACROS
#define D3D11_NO_HELPERS
#define D3D10_NO_HELPERS
#define INITGUID
#include <d3d11_4.h>
#include <d3d12.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace proxy {

struct Range {
  bool isNull = true;
  size_t begin = 0, end = 0;
};

// What the current test has asked for, and what has been seen since.
struct Script {
  bool serves = false;
  void* memory = nullptr;
  UINT rowPitch = 0, depthPitch = 0;
  HRESULT failure = S_OK;
  int failuresLeft = 0;
  HRESULT removedReason = S_OK;
  std::set<void*> featureless;
  std::map<void*, bool> options;

  int maps = 0, unmaps = 0, featureQueries = 0;
  Range read, written;

  bool failsNow() { return failuresLeft > 0 && failuresLeft-- > 0; }
};

extern Script script;

// One replaced method. Each table that it has been put into has its own original.
template <class Function>
class Hook {
 public:
  template <class Table>
  void install(const Table* table, const Function Table::* slot, Function replacement) {
    auto* entry = const_cast<Function*>(&(table->*slot));
    if (*entry == replacement) return;
    DWORD protection;
    VirtualProtect(entry, sizeof *entry, PAGE_EXECUTE_READWRITE, &protection);
    originals_[table] = std::exchange(*entry, replacement);
    VirtualProtect(entry, sizeof *entry, protection, &protection);
  }

  template <class Object, class... Args>
  auto callOriginal(Object* object, Args&&... args) {
    return originals_.at(object->lpVtbl)(object, args...);
  }

 private:
  std::map<const void*, Function> originals_;
};

#define PROXY_HOOK(Interface, Method) proxy::Hook<decltype(Interface##Vtbl::Method)>

template <class Interface>
Interface* objectAt(const Napi::Value& address) {
  bool lossless;
  return reinterpret_cast<Interface*>(address.As<Napi::BigInt>().Uint64Value(&lossless));
}

// The table of a made-up object, in which each method that is not filled in answers E_NOTIMPL.
template <class Table>
Table unimplemented() {
  using Method = HRESULT (*)();
  Table table;
  std::fill_n(reinterpret_cast<Method*>(&table), sizeof table / sizeof(Method), +[] { return E_NOTIMPL; });
  return table;
}

inline HRESULT query(void* object, REFIID id, void* result) {
  return IUnknown_QueryInterface(static_cast<IUnknown*>(object), id, static_cast<void**>(result));
}

template <void (*function)(const Napi::CallbackInfo&)>
void add(Napi::Object exports, const char* name) {
  exports[name] = Napi::Function::New<function>(exports.Env());
}

void forgetShared();

void addD3D11(Napi::Object exports);
void addD3D12(Napi::Object exports);
void addPipeline(Napi::Object exports);
void addChildren(Napi::Object exports);
void addSharing(Napi::Object exports);
void addDuplication(Napi::Object exports);
void addFaults(Napi::Object exports);
void addKernels(Napi::Object exports);

}  // namespace proxy
