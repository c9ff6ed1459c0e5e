#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sublet {

/// A package in a META file, as META(5) defines them. Findlib's configuration has the same form.
struct Meta {
  struct Definition {
    std::string variable;
    /// A negated one starts with `-`.
    std::vector<std::string> predicates;
    bool adds = false;
    std::string value;
  };
  std::string name;
  std::vector<Definition> definitions;
  std::vector<Meta> packages;

  /// Under the predicates that dune sets. Empty if it has none.
  [[nodiscard]] std::string value(std::string_view variable) const;
};

/// As far as it is well formed. It is not the user's file, so nothing is reported.
Meta read_meta(std::string_view text);

/// The parts of a text between any of these characters, but for empty ones.
std::vector<std::string> split_at(std::string_view text, std::string_view separators);

}  // namespace sublet
