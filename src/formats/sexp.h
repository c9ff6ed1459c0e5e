#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostic.h"

namespace sublet {

/// A value in dune's syntax.
struct Sexp {
  enum class Kind : uint8_t { Atom, String, List };
  Kind kind = Kind::List;
  /// Without quotes and escapes.
  std::string text;
  std::vector<Sexp> items;
  Span span;

  [[nodiscard]] bool is_list() const { return kind == Kind::List; }
  [[nodiscard]] bool is_atom(std::string_view word) const { return kind == Kind::Atom && text == word; }
  /// The atom that a list starts with, or nothing.
  [[nodiscard]] std::string_view head() const;
  /// The items after that.
  [[nodiscard]] std::span<const Sexp> arguments() const;
  /// The first argument that is a list with this head, or null.
  [[nodiscard]] const Sexp* field(std::string_view name) const;
  /// Its arguments. None if there is no such field.
  [[nodiscard]] std::span<const Sexp> values(std::string_view name) const;
  /// The text of the first of them, or nothing.
  [[nodiscard]] std::string_view word(std::string_view name) const;
};

/// None after an error. There is at most one.
std::optional<std::vector<Sexp>> read_sexps(std::string_view text, SourceId source, Diagnostics& diagnostics);

}  // namespace sublet
