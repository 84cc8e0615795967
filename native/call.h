#pragma once

#include "decoder.h"
#include "encoder.h"

namespace d3d {

// One call from JavaScript: its arguments in, its outputs out. Generated code needs no other header of ours.
class Call {
 public:
  Call(Block& block, napi_value argument) : block(block), in(block), argument_(argument) {}

  template <class Interface>
  D3D_INLINE Interface* self() {
    const Objects::Slot& slot = in.slot();
    if (!slot.pointer) fail("there is no object to call");
    owner_ = slot.counted;
    return static_cast<Interface*>(slot.pointer);
  }

  template <class T>
  D3D_INLINE T read() {
    T value{};
    in(value);
    return value;
  }

  template <class Pointer>
  Pointer optional() {
    return in.holds(true) ? read<Pointer>() : nullptr;
  }

  template <class Pointer>
  Pointer array() {
    Pointer first = nullptr;
    in.array(first);
    return first;
  }

  template <class Pointer>
  Pointer terminated() {
    Pointer first = nullptr;
    in.terminated(first);
    return first;
  }

  template <class Pointer>
  Pointer bytes() {
    Pointer first = nullptr;
    in.bytes(first);
    return first;
  }

  // The length of an array, times the size of an element where the method wants bytes.
  template <class Count>
  Count count(size_t scale = 1) {
    return Decoder::narrow<Count>(in.size() * scale);
  }

  // The typed array that is the call's only JavaScript argument, which is the quickest way for one to cross.
  template <class Pointer>
  D3D_INLINE Pointer argument() const {
    void* data = nullptr;
    if (napi_get_typedarray_info(block.env, argument_, nullptr, nullptr, &data, nullptr, nullptr) != napi_ok)
      return nullptr;
    return static_cast<Pointer>(data);
  }

  // Direct3D's DLLs load on first use, so that a missing one breaks only its own API.
  template <class Function>
  static Function* import(const char* dll, const char* function) {
    return reinterpret_cast<Function*>(findFunction(dll, function));
  }

  template <class... T>
  D3D_INLINE void give(const T&... outputs) {
    Encoder out(block, owner_);
    (out(outputs), ...);
  }

  // After a failure there are no outputs.
  template <class... T>
  D3D_INLINE void answer(HRESULT status, const T&... outputs) {
    FAILED(status) ? give(status) : give(status, outputs...);
  }

  Block& block;
  Decoder in;

 private:
  static void* findFunction(const char* dll, const char* function);

  napi_value argument_;
  IUnknown* owner_ = nullptr;
};

// A generated function, as the addon offers it to JavaScript.
struct Method {
  // `Interface.Method`, or the name of a function.
  const char* name;
  void (*body)(Call& call);
  bool takesArgument = false;
};

struct InterfaceId {
  const char* name;
  IID id;
};

// What a module of the bindings has generated.
class Registry {
 public:
  void addMethods(std::initializer_list<Method> more);
  void addInterfaces(std::initializer_list<InterfaceId> more);

  std::vector<Method> methods;
  std::vector<InterfaceId> interfaces;
};

}  // namespace d3d
