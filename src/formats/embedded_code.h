#pragma once

// What the readers of .mll and .mly files share. Both hold pieces of OCaml, and are rewritten into OCaml.

#include <optional>
#include <string>
#include <string_view>

#include "base/diagnostic.h"

namespace sublet {

/// OCaml text that stands for a file in another language.
class Rewriting {
 public:
  explicit Rewriting(std::string_view original) : original_(original) {}

  /// A piece of the original.
  void copy(std::string_view piece);
  /// Text of its own. What is wrong with it is shown at `cause`, a piece of the original.
  void write(std::string_view own, std::string_view cause);

  std::string text;
  std::vector<Source::Passage> passages;

 private:
  std::string_view original_;
};

/// Reads a text whose comments, strings and characters are OCaml's. What it gives are pieces of that text.
class CodeCursor {
 public:
  /// With `has_c_comments`, `/* … */` and `//` are comments too, but not inside code.
  explicit CodeCursor(std::string_view text, bool has_c_comments = false)
      : rest_(text), has_c_comments_(has_c_comments) {}

  /// From the next token on.
  std::string_view rest();
  /// The next name, string, character, or else byte. Empty at the end.
  std::string_view peek();
  std::string_view next();
  bool take(std::string_view token);
  /// After a `{`: the code up to its `}`, which is passed. None if it has none.
  std::optional<std::string_view> braced();
  /// The same, up to the first `end` that is not in a comment or a string.
  std::optional<std::string_view> until(std::string_view end);

 private:
  void skip_blanks(bool is_code);

  std::string_view rest_;
  bool has_c_comments_;
};

bool is_word(std::string_view token);

}  // namespace sublet
