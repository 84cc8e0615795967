#include "call.h"

#include <string>

namespace d3d {

void* Call::findFunction(const char* dll, const char* function) {
  // Only the system's copy, never one that lies in the current folder.
  const HMODULE library = LoadLibraryExA(dll, nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
  if (!library)
    fail((std::string(dll) + " could not be loaded (error " + std::to_string(GetLastError()) + ")").c_str());
  const FARPROC address = GetProcAddress(library, function);
  if (!address) fail((std::string("this system's ") + dll + " does not have the function").c_str());
  return reinterpret_cast<void*>(address);
}

void Registry::addMethods(std::initializer_list<Method> more) { methods.insert(methods.end(), more); }

void Registry::addInterfaces(std::initializer_list<InterfaceId> more) {
  interfaces.insert(interfaces.end(), more);
}

}  // namespace d3d
