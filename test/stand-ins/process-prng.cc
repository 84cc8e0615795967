// bcryptprimitives.dll, which Wine 8 lacks. Programs in Go, such as esbuild, take their random bytes from it.

#include <windows.h>
#include <ntsecapi.h>

extern "C" __declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE* bytes, SIZE_T count) {
  return RtlGenRandom(bytes, static_cast<ULONG>(count));
}
