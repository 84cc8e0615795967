// Lets tests choose a copy kernel, which the addon never does.

#include "kernels.h"
#include "proxy.h"

namespace proxy {
namespace {

d3d::Kernel kernelOf(const Napi::Value& value) {
  return static_cast<d3d::Kernel>(value.ToNumber().Int32Value());
}

// (kernel, to, from, bytes, swapRedBlue, stream)
void copyRow(const Napi::CallbackInfo& info) {
  d3d::Rows rows;
  rows.to = info[1].As<Napi::Uint8Array>().Data();
  rows.from = info[2].As<Napi::Uint8Array>().Data();
  rows.bytes = info[3].ToNumber().Uint32Value();
  rows.swapRedBlue = info[4].ToBoolean();
  rows.stream = info[5].ToBoolean();
  d3d::copyRows(rows, kernelOf(info[0]));
}

// (kernel, to, from, bytes)
void copyFromUncached(const Napi::CallbackInfo& info) {
  d3d::copyFromUncached(info[1].As<Napi::Uint8Array>().Data(), info[2].As<Napi::Uint8Array>().Data(),
                        info[3].ToNumber().Uint32Value(), kernelOf(info[0]));
}

}  // namespace

void addKernels(Napi::Object exports) {
  add<copyRow>(exports, "copyRow");
  add<copyFromUncached>(exports, "copyFromUncached");
  exports["bestKernel"] = static_cast<int>(d3d::bestKernel());
}

}  // namespace proxy
