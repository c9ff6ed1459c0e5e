#include "syntax/scanner.h"

#include <algorithm>
#include <charconv>

#include "syntax/lexer_table.h"

namespace sublet::syntax {
namespace {

constexpr unsigned char kLastAscii = 0x7F;

/// Whether the escape that follows a backslash names a byte or a character that does not exist.
bool out_of_range(std::string_view escape) {
  constexpr int kHexadecimal = 16;
  const char* const end = escape.data() + escape.size();
  uint32_t code = 0;
  if (escape.starts_with("u{")) {
    const auto [stop, error] = std::from_chars(escape.data() + 2, end, code, kHexadecimal);
    return stop != end && *stop == '}' &&
           (error != std::errc() || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000));
  }
  return escape.size() >= 3 &&
         std::from_chars(escape.data(), escape.data() + 3, code).ptr == escape.data() + 3 && code > UINT8_MAX;
}

}  // namespace

void Scanner::reset(std::string_view text, uint32_t begin) {
  text_ = text;
  furthest_ = 0;
  at_ = begin == 0 && text.starts_with("#!") ? std::min(text.find('\n'), text.size()) : begin;
}

// In each mode some rule takes any single byte, so only the end of the text gives no token.
Token Scanner::match(uint16_t start) {
  const size_t begin = at_;
  size_t end = begin;
  uint32_t type = kEndOfFile;
  const LexerState* state = &kLexerStates[start];
  size_t at = begin;
  for (; at < text_.size(); ++at) {
    // No rule tells a byte past ASCII from DEL.
    const uint16_t next = state->next[std::min(static_cast<unsigned char>(text_[at]), kLastAscii)];
    if (next == 0) break;
    state = &kLexerStates[next];
    if (state->accepts != 0) {
      type = state->accepts;
      end = at + 1;
    }
  }
  at_ = end;
  furthest_ = std::max(furthest_, at);
  return {type, static_cast<uint32_t>(begin), static_cast<uint32_t>(end)};
}

bool Scanner::skip_quoted(Token opening) {
  const std::string_view text = text_;
  std::string_view id = text.substr(opening.begin + 1, opening.end - opening.begin - 2);
  if (id.starts_with('%')) id.remove_prefix(std::min(id.find_last_of(" \t"), id.size() - 1) + 1);
  const std::string closing = "|" + std::string(id) + "}";
  const size_t found = text.find(closing, opening.end);
  at_ = found == std::string_view::npos ? text.size() : found + closing.size();
  return found != std::string_view::npos;
}

std::optional<Token> Scanner::skip_comment(Token opening) {
  for (size_t depth = 1; depth > 0;) {
    const Token token = match(kCommentStart);
    if (token.is(T::COMMENT_NESTED)) ++depth;
    if (token.is(T::COMMENT_CLOSE)) --depth;
    const bool in_string =
        token.is(T::COMMENT_UNCLOSED_STRING) || (token.is(T::COMMENT_QUOTED_OPEN) && !skip_quoted(token));
    if (in_string || token.is(kEndOfFile)) {
      at_ = text_.size();
      if (in_string) return Token{T::COMMENT_UNCLOSED_STRING, token.begin, token.end};
      return Token{T::UNCLOSED_COMMENT, opening.begin, opening.end};
    }
  }
  return std::nullopt;
}

Token Scanner::check_escapes(Token literal) const {
  const std::string_view text = text_.substr(0, literal.end);
  for (size_t at = text.find('\\', literal.begin); at != std::string_view::npos;
       at = text.find('\\', at + 2)) {
    if (out_of_range(text.substr(at + 1))) return {T::BAD_ESCAPE, literal.begin, literal.end};
  }
  return literal;
}

Token Scanner::next() {
  for (;;) {
    Token token = match(kCodeStart);
    switch (token.type) {
      case T::BLANK:
      case T::LINE_DIRECTIVE: break;
      case T::COMMENT_OPEN:
        if (const std::optional<Token> unclosed = skip_comment(token)) return *unclosed;
        break;
      case T::QUOTED_OPEN:
        if (!skip_quoted(token)) return {T::UNCLOSED_STRING, token.begin, token.end};
        token.end = static_cast<uint32_t>(at_);
        token.type = T::STRING;
        if (text_[token.begin + 1] == '%') token.feature = "extension nodes";
        return token;
      case T::UNCLOSED_STRING: at_ = text_.size(); return token;
      case T::STRING:
      case T::CHAR: return check_escapes(token);
      default: return token;
    }
  }
}

}  // namespace sublet::syntax
