#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

#include "syntax/token.h"

namespace sublet::syntax {

/// Runs the generated lexer's automaton on bytes, and drops blanks and comments. It never fails: bad text is
/// a token too.
class Scanner {
 public:
  /// Reads `text` from `begin` on.
  void reset(std::string_view text, uint32_t begin);
  Token next();
  /// One more than the offset of the furthest byte that it has looked at. The end counts as a byte.
  [[nodiscard]] uint32_t reach() const { return static_cast<uint32_t>(std::max(furthest_, at_) + 1); }

 private:
  /// The longest token from a start state.
  Token match(uint16_t start);
  [[nodiscard]] bool skip_quoted(Token opening);
  /// The token that is at fault, if the comment is never closed or holds a bad string.
  [[nodiscard]] std::optional<Token> skip_comment(Token opening);
  [[nodiscard]] bool has_bad_escape(Token literal) const;
  /// Whether what looks like one starts at the margin, and has a number that fits an `int`.
  [[nodiscard]] bool is_line_directive(Token token) const;
  [[nodiscard]] Token check_label(Token label) const;

  std::string_view text_;
  size_t at_ = 0;
  size_t furthest_ = 0;
};

}  // namespace sublet::syntax
