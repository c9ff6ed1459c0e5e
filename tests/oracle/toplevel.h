#pragma once

#include <string>
#include <vector>

namespace sublet::test {

/// What OCaml says of a structure.
struct OcamlVerdict {
  bool is_accepted = false;
  /// Its signature, or the error.
  std::string text;
  /// It has warned of a match that lacks a case for a tag.
  bool misses_a_tag = false;
};

/// For many structures at once, by one run of the toplevel. None of them is evaluated.
std::vector<OcamlVerdict> ask_ocaml(const std::string& prelude, const std::vector<std::string>& structures);

}  // namespace sublet::test
