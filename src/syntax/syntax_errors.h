#pragma once

#include "base/diagnostic.h"
#include "syntax/token_buffer.h"

namespace sublet::syntax {

/// The parser's state when it could not go on at the current token.
struct ParseFailure {
  TokenBuffer& tokens;
  SourceId source;
  size_t item_first_token;
  size_t rule;
  /// The one token that would do. SEMISEMI: the item is complete. kEndOfFile: several would do.
  uint32_t expected;
};

Diagnostic explain_syntax_error(const ParseFailure& failure);

/// For an item that stops short just before the current token, which starts the next one.
Diagnostic explain_unfinished(TokenBuffer& tokens, SourceId source);

/// For a token that is an error in itself, such as a string that is never closed.
std::optional<Diagnostic> explain_bad_token(const Token& token, std::string_view text, SourceId source);

}  // namespace sublet::syntax
