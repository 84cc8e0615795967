#pragma once

#include <type_traits>

#include "platform.h"

namespace d3d {

// Generated for each struct: `static void visit(auto& field, Struct& value)` names its fields in the order in
// which they cross, and serves to both read and write it.
template <class Struct>
struct Fields;

template <class T>
using Pointee = std::remove_cv_t<std::remove_pointer_t<T>>;

template <class T>
inline constexpr bool isCharacter = std::is_same_v<T, char> || std::is_same_v<T, wchar_t>;

// What a handle such as HANDLE or HWND points to.
template <class T, class = void>
inline constexpr bool isOpaque = std::is_void_v<T>;
template <class T>
inline constexpr bool isOpaque<T, std::void_t<decltype(T::unused)>> = true;

template <class T>
inline constexpr bool isInterface = std::is_abstract_v<T>;

template <class T>
inline constexpr bool isLargeInteger = std::is_same_v<T, LARGE_INTEGER> || std::is_same_v<T, ULARGE_INTEGER>;

// The size of one element behind a pointer, where a void* leads to bytes.
template <class T>
inline constexpr size_t elementSizeOf = sizeof(std::conditional_t<std::is_void_v<T>, char, T>);

// For static_asserts. Taking the address picks the right one among overloads.
template <class Signature, class Class>
constexpr bool isMethod(Signature Class::*) {
  return true;
}

template <class Signature, class Class>
constexpr bool isMethod(...) {
  return false;
}

}  // namespace d3d
