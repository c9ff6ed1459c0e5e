#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/source.h"

namespace sublet {

enum class Code : uint8_t {
  Syntax,
  Encoding,
  Unbound,
  Duplicate,
  Arity,
  Immutable,
  Recursion,
  Mismatch,
  MissingField,
  UnexpectedTag,
  Cyclic,
  Signature,
  Annotation,
  Escape,
  Order,
  Unsupported,
  Limit,
  ImpossibleArgument,
  Unchecked,
};

/// The name that users see, as in `error[missing-field]`.
std::string_view code_name(Code code);
constexpr bool is_warning(Code code) { return code == Code::ImpossibleArgument || code == Code::Unchecked; }

struct Related {
  Span span;
  std::string message;
};

struct Diagnostic {
  Code code = Code::Syntax;
  Span span;
  std::string message;
  std::vector<Related> related;
  std::vector<std::string> hints;
  /// Facts that have no place, such as the type of a library function.
  std::vector<std::string> notes;

  Diagnostic& relate(Span place, std::string text) {
    if (place) related.push_back({place, std::move(text)});
    return *this;
  }
  Diagnostic& hint(std::string text) {
    if (!text.empty()) hints.push_back(std::move(text));
    return *this;
  }
};

using Diagnostics = std::vector<Diagnostic>;

inline Diagnostic& report(Diagnostics& diagnostics, Code code, Span span, std::string message) {
  return diagnostics.emplace_back(Diagnostic{code, span, std::move(message), {}, {}});
}

}  // namespace sublet
