#pragma once

#include <array>
#include <cstdint>
#include <optional>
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
  // The rest are warnings.
  ImpossibleArgument,
  Unchecked,
  MixedTypes,
  CyclicType,
  MissingCase,
  UnreachableCase,
  PartialApplication,
  DiscardedValue,
  UnusedVariable,
};

constexpr std::array kWarnings = {Code::ImpossibleArgument, Code::Unchecked,      Code::MixedTypes,
                                  Code::CyclicType,         Code::MissingCase,    Code::UnreachableCase,
                                  Code::PartialApplication, Code::DiscardedValue, Code::UnusedVariable};

/// The name that users see, as in `error[missing-field]`.
std::string_view code_name(Code code);
constexpr bool is_warning(Code code) { return code >= kWarnings.front(); }

struct Related {
  Span span;
  std::string message;
};

/// A change of the text that may mend a diagnostic. Users see it only once it has been tried.
struct Proposal {
  struct Change {
    Span span;
    std::string text;
    bool operator==(const Change&) const = default;
  };
  std::string message;
  /// In the order of their places, which are all in the diagnostic's source.
  std::vector<Change> changes;
  bool has_worked = false;
};

/// What a warning is about that ML would have made an error.
struct Doubt {
  Span definition;
  /// The expressions that the conflict follows from, and the names that are defined. A later error that comes
  /// from one of them has this cause.
  std::vector<Span> behind;
};

struct Diagnostic {
  Code code = Code::Syntax;
  Span span;
  std::string message;
  std::vector<Related> related;
  std::vector<std::string> hints;
  /// Facts that have no place, such as the type of a library function.
  std::vector<std::string> notes;
  /// Further places that may be the mistake, likeliest first.
  std::vector<Span> suspects;
  /// Likeliest first.
  std::vector<Proposal> proposals;
  std::optional<Doubt> doubt;
  /// Of a clash that no place of its own definition explains: where its two types come from, and the
  /// doubted values that it uses.
  std::vector<Span> origins;

  Diagnostic& relate(Span place, std::string text) {
    if (place) related.push_back({place, std::move(text)});
    return *this;
  }
  Diagnostic& hint(std::string text) {
    if (!text.empty()) hints.push_back(std::move(text));
    return *this;
  }
  Diagnostic& propose(std::string text, std::vector<Proposal::Change> changes) {
    proposals.push_back({std::move(text), std::move(changes)});
    return *this;
  }
};

using Diagnostics = std::vector<Diagnostic>;

/// Those from the place `first` on that are no warnings.
Diagnostics errors_since(const Diagnostics& diagnostics, size_t first);

/// Proposes `meant` in the place of the last `written` that the diagnostic marks, unless it is empty.
void propose_name(const Sources& sources, Diagnostic& diagnostic, std::string_view written,
                  std::string_view meant);

inline Diagnostic& report(Diagnostics& diagnostics, Code code, Span span, std::string message) {
  return diagnostics.emplace_back(Diagnostic{code, span, std::move(message), {}, {}});
}

}  // namespace sublet
