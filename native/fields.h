#pragma once

#include <type_traits>

namespace d3d {

// Generated for each struct: `static void visit(auto& field, Struct& value)` names its fields, and serves
// to both read and write it.
template <class Struct>
struct Fields;

// BOOL is an int, so a field has to say that it is one.
template <class T>
struct Boolean {
  T& value;
};

template <class T>
Boolean<T> asBoolean(T& value) {
  return {value};
}

template <class T>
inline constexpr bool isCharacter = std::is_same_v<T, char> || std::is_same_v<T, wchar_t>;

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
