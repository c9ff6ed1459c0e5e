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
  /// The first token of the comment that is never closed, if there is one.
  [[nodiscard]] std::optional<Token> skip_comment(Token opening);
  [[nodiscard]] Token check_escapes(Token literal) const;

  std::string_view text_;
  size_t at_ = 0;
  size_t furthest_ = 0;
};

}  // namespace sublet::syntax
