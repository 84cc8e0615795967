// Node-API comes from whichever executable loaded the addon. An import library would tie the addon to a
// file called node.exe, which Electron is not. With MSVC, node-gyp's delay-load hook does the same job.

#ifdef __MINGW32__

#include <windows.h>

// The compiler calls an imported function through a pointer called __imp_NAME. These are those pointers.
#define NODE_API_SYMBOL(name) FARPROC __imp_##name = findInHost(#name);

namespace {

FARPROC findInHost(const char* name) {
  const FARPROC inExecutable = GetProcAddress(GetModuleHandleW(nullptr), name);
  return inExecutable ? inExecutable : GetProcAddress(GetModuleHandleW(L"libnode.dll"), name);
}

}  // namespace

extern "C" {
// Written by the build, from the node-api-headers package.
#include "node_api_symbols.inc"
}

#endif
