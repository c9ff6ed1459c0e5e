#include "syntax/scanner.h"

#include <algorithm>
#include <string>

#include "base/literals.h"
#include "syntax/lexer_table.h"

namespace sublet::syntax {
namespace {

constexpr unsigned char kLastAscii = 0x7F;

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
  if (id.starts_with('%')) id.remove_prefix(std::min(id.find_last_of(" \t\f"), id.size() - 1) + 1);
  const std::string closing = "|" + std::string(id) + "}";
  const size_t found = text.find(closing, opening.end);
  at_ = found == std::string_view::npos ? text.size() : found + closing.size();
  return found != std::string_view::npos;
}

std::optional<Token> Scanner::skip_comment(Token opening) {
  std::optional<Token> bad_string;
  for (size_t depth = 1; depth > 0;) {
    const Token token = match(kCommentStart);
    if (token.is(T::COMMENT_STRING) && has_bad_escape(token))
      bad_string = Token{T::BAD_ESCAPE, token.begin, token.end};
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
  return bad_string;
}

bool Scanner::has_bad_escape(Token literal) const {
  const std::string_view text = text_.substr(0, literal.end);
  for (size_t at = text.find('\\', literal.begin); at != std::string_view::npos;
       at = text.find('\\', at + 2)) {
    // In a comment, OCaml checks only `\u{…}`.
    const bool is_checked = !literal.is(T::COMMENT_STRING) || text[at + 1] == 'u';
    if (is_checked && is_out_of_range(text.substr(at + 1))) return true;
  }
  return false;
}

bool Scanner::is_line_directive(Token token) const {
  if (token.begin > 0 && text_[token.begin - 1] != '\n') return false;
  const std::string_view line = text_.substr(text_.find_first_not_of(" \t", token.begin + 1));
  return integer_value(line.substr(0, line.find_first_of(" \t\""))).value_or(-1) >= 0;
}

Token Scanner::check_label(Token label) const {
  Scanner name;
  name.reset(text_.substr(0, label.end - 1), label.begin + 1);
  if (!name.match(kCodeStart).is(T::LIDENT, T::UNDERSCORE)) label.type = T::BAD_LABEL;
  return label;
}

Token Scanner::next() {
  for (;;) {
    Token token = match(kCodeStart);
    switch (token.type) {
      case T::BLANK: break;
      case T::LINE_DIRECTIVE:
        if (!is_line_directive(token)) {
          at_ = token.begin + 1;
          return {T::HASH, token.begin, token.begin + 1};
        }
        at_ = std::min(text_.find('\n', at_), text_.size());
        break;
      case T::COMMENT_OPEN:
        if (const std::optional<Token> fault = skip_comment(token)) return *fault;
        break;
      case T::QUOTED_OPEN:
        if (!skip_quoted(token)) return {T::UNCLOSED_STRING, token.begin, token.end};
        token.end = static_cast<uint32_t>(at_);
        token.type = text_[token.begin + 1] != '%'   ? T::STRING
                     : text_[token.begin + 2] != '%' ? T::QUOTED_EXTENSION
                                                     : T::QUOTED_ITEM_EXTENSION;
        return token;
      case T::UNCLOSED_STRING: at_ = text_.size(); return token;
      case T::STRING:
      case T::CHAR:
        if (has_bad_escape(token)) token.type = T::BAD_ESCAPE;
        return token;
      case T::LABEL:
      case T::OPTIONAL_LABEL: return check_label(token);
      default: return token;
    }
  }
}

}  // namespace sublet::syntax
