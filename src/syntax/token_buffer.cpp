#include "syntax/token_buffer.h"

#include <string>
#include <utility>

#include "base/limits.h"

namespace sublet::syntax {
namespace {

bool is_operator_token(const Token& token) {
  return (token.type >= T::COLON_EQUAL && token.type <= T::PREFIX_OPERATOR) ||
         token.is(T::LET_OPERATOR, T::AND_BINDING_OPERATOR);
}

/// Whether a `%` after it can only name an extension, as in `let%e` and `a;%e b`.
bool takes_extension(const Token& token) {
  return (token.is_keyword() && !token.ends_phrase()) ||
         token.is(T::DEFINE, T::LOCAL_EXCEPTION, T::BANG, T::SEMI);
}

}  // namespace

void TokenBuffer::reset(std::string_view text, uint32_t begin, bool after_separator) {
  text_ = text;
  scanner_.reset(text, begin);
  unquoted_.reset();
  ahead_.clear();
  tokens_.assign(1, {after_separator ? T::SEMISEMI : T::RPAREN, begin, begin});
  seek(1);
}

void TokenBuffer::forget_read() {
  // Recovery may have read far ahead, and must not make each later item move all of that.
  if (at_ * 2 < tokens_.size()) return;
  tokens_.erase(tokens_.begin(), tokens_.begin() + static_cast<ptrdiff_t>(at_ - 1));
  at_ = 1;
}

Token TokenBuffer::scan() {
  const Token token = unquoted_ ? *std::exchange(unquoted_, std::nullopt) : scanner_.next();
  if (!token.is(T::QUOTE)) return token;
  const Token name = scanner_.next();
  if (!name.is(T::LIDENT, T::UIDENT)) {
    unquoted_ = name;
    return token;
  }
  return {T::TYPE_VARIABLE, token.begin, name.end,
          name.begin == token.end ? NameId{} : names_.intern(std::string("'").append(text(name)))};
}

const Token& TokenBuffer::peek(size_t distance) {
  while (ahead_.size() <= distance) ahead_.push_back(scan());
  return ahead_[distance];
}

Token TokenBuffer::take() {
  if (ahead_.empty()) return scan();
  const Token token = ahead_.front();
  ahead_.pop_front();
  return token;
}

Token TokenBuffer::fuse(Token first, size_t count, uint32_t type, NameId name) {
  for (; count > 0; --count) first.end = take().end;
  first.type = type;
  first.name = name;
  return first;
}

// `( .%() )`, `( .%{;..}<- )` and their like.
Token TokenBuffer::fuse_index_operator(Token opening) {
  if (!peek(1).is(T::LPAREN, T::LBRACKET, T::LBRACE)) return opening;
  size_t count = peek(2).is(T::SEMI) && peek(3).is(T::DOTDOT) ? 4 : 2;
  const uint32_t closer = peek(1).is(T::LPAREN)     ? T::RPAREN
                          : peek(1).is(T::LBRACKET) ? T::RBRACKET
                                                    : T::RBRACE;
  if (!peek(count++).is(closer)) return opening;
  if (peek(count).is(T::LEFT_ARROW)) ++count;
  if (!peek(count).is(T::RPAREN)) return opening;
  std::string name;
  for (size_t i = 0; i < count; ++i) name += text(peek(i));
  return fuse(opening, count + 1, T::OPERATOR_NAME, names_.intern(name));
}

Token TokenBuffer::fuse_parenthesis(Token opening) {
  const Token next = peek();
  if (next.is(T::RPAREN)) return fuse(opening, 1, T::UNIT, names_.intern("()"));
  if ((is_operator_token(next) || next.is(T::CONS)) && peek(1).is(T::RPAREN)) {
    return fuse(opening, 2, next.is(T::CONS) ? T::CONSTRUCTOR : T::OPERATOR_NAME, name(next));
  }
  if (next.is(T::DOT_OPERATOR)) return fuse_index_operator(opening);
  if (next.is(T::TYPE)) opening.type = T::TYPE_OPEN;
  if (next.is(T::TYPE_VARIABLE) && peek(1).is(T::SUBTYPE)) opening.type = T::BOUND_OPEN;
  return opening;
}

std::optional<Token> TokenBuffer::fuse_dotted_name(Token opening, uint32_t type) {
  std::string name;
  for (size_t count = 0; count < Limits::kItemTokens; count += 2) {
    const Token part = peek(count);
    if (!part.is(T::LIDENT, T::UIDENT) && !part.is_keyword() && text(part) != "or") return std::nullopt;
    name += text(part);
    if (!peek(count + 1).is(T::DOT)) return fuse(opening, count + 1, type, names_.intern(name));
    name += '.';
  }
  return std::nullopt;
}

Token TokenBuffer::next_token() {
  Token token = take();
  if (tokens_.size() == Limits::kItemTokens && !token.is(kEndOfFile)) {
    scanner_.reset(text_, size32(text_));
    unquoted_.reset();
    ahead_.clear();
    token.type = T::TOO_LONG;
  }
  switch (token.type) {
    case T::LPAREN: return fuse_parenthesis(token);
    case T::UIDENT:
      return !tokens_.back().is(T::BACKQUOTE) && peek().is(T::DOT) ? fuse(token, 1, T::QUALIFIER, name(token))
                                                                   : token;
    case T::LBRACKET: return peek().is(T::RBRACKET) ? fuse(token, 1, T::NIL, names_.intern("[]")) : token;
    case T::SEMI:
      if (peek().is_closer() || peek().is(T::GREATER)) token.type = T::LAST_SEMI;
      return token;
    case T::TYPE_VARIABLE:
      if (peek().is(T::DOT, T::TYPE_VARIABLE) ||
          (peek().is(T::LPAREN) && peek(1).is(T::TYPE_VARIABLE) && peek(2).is(T::SUBTYPE))) {
        token.type = T::BOUND_VARIABLE;
      }
      return token;
    case T::EXCEPTION:
      if (tokens_.back().is(T::LET, T::DEFINE)) token.type = T::LOCAL_EXCEPTION;
      return token;
    case T::PERCENT:
      return takes_extension(tokens_.back()) ? fuse_dotted_name(token, T::EXTENSION_NAME).value_or(token)
                                             : token;
    default:
      if (!token.opens_payload()) return token;
      token = fuse_dotted_name(token, token.type).value_or(Token{T::NAMELESS, token.begin, token.end});
      if (token.is(T::EXTENSION) && peek().is(T::UIDENT) &&
          (names_[token.name] == "extension_constructor" ||
           names_[token.name] == "ocaml.extension_constructor"))
        token.type = T::SLOT_OPEN;
      return token;
  }
}

}  // namespace sublet::syntax
