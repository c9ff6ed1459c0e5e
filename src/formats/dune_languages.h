#pragma once

// The small languages in the fields of a dune file, as its manual defines them under "Concepts".

#include <functional>

#include "formats/sexp.h"

namespace sublet {

struct Word {
  std::string text;
  Span span;
};

/// An ordered set, such as `:standard \ a b`.
struct OrderedSet {
  std::vector<Word> standard;
  /// Makes two spellings of one element equal.
  std::function<std::string(std::string)> normalise;
  /// The contents of `(:include FILE)`.
  std::function<std::vector<Sexp>(const std::string& file)> include;

  [[nodiscard]] std::vector<Word> evaluate(std::span<const Sexp> parts) const;
};

/// `*.{ml,mli}`
bool matches_glob(std::string_view glob, const std::string& name);

/// A predicate on the names of files, such as `:standard \ test*`.
bool satisfies(std::span<const Sexp> predicate, const std::string& name, bool is_standard);

/// The value of `%{name}`, if it is known.
using DuneVariables = std::function<std::optional<std::string>(std::string_view name)>;

/// None if it has a variable that is not known.
std::optional<std::string> expand_variables(std::string_view text, const DuneVariables& variables);

/// A condition, such as `(>= %{ocaml_version} 4.14)`. None if it depends on what is not known.
std::optional<bool> evaluate_condition(const Sexp& condition, const DuneVariables& variables);

}  // namespace sublet
