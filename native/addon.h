#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <napi.h>
#include <windows.h>
#include <unknwn.h>

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

// For the few functions between JavaScript and a Map, where a call costs as much as what it does.
#ifdef _MSC_VER
#define D3D_INLINE __forceinline
#else
#define D3D_INLINE [[gnu::always_inline]] inline
#endif

namespace d3d {

class Mappings;
struct Request;

// The COM references that JavaScript holds. A handle is an index, which is far cheaper to pass than a
// wrapped object. Handle 0 is the null pointer.
class Objects {
 public:
  uint32_t adopt(IUnknown* object);
  IUnknown* find(uint32_t handle) const { return handle < slots_.size() ? slots_[handle] : nullptr; }
  void release(uint32_t handle);
  void releaseAll();
  size_t count() const { return slots_.size() - 1 - vacant_.size(); }

 private:
  std::vector<IUnknown*> slots_{nullptr};
  std::vector<uint32_t> vacant_;
};

class Addon;

// What a JavaScript function of the addon knows of itself.
struct Entry {
  Addon* addon;
  std::string name;

  [[noreturn]] void fail(const char* cause) const;
  // Turns the C++ exception that is being handled into a JavaScript one.
  void rethrow() const;
  void* findFunction(const char* dll, const char* function) const;
};

// The state of the addon in one thread.
class Addon {
 public:
  explicit Addon(Napi::Env env);
  ~Addon();

  Napi::Env env;
  Objects objects;
  std::unique_ptr<Mappings> mappings;
  std::unordered_map<std::string, IID> interfaces;
  std::deque<Entry> entries;
  Request* request = nullptr;
  Napi::ObjectReference requestOwner;
  bool isWorker = true;
  // Set while the GPU may be using objects of this thread.
  bool gpuBusy = false;

 private:
  static void shutDown(void* addon);
};

}  // namespace d3d
