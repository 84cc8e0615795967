// Ways to wait that cost no CPU.

#include <napi.h>

namespace d3d {

void exportWaitFunctions(Napi::Env, Napi::Object) {}

}  // namespace d3d
