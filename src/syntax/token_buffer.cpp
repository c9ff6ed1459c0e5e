#include "syntax/token_buffer.h"

#include <algorithm>

#include "base/limits.h"
#include "syntax/ast.h"

namespace sublet::syntax {
namespace {

bool is_operator_token(const Token& token) {
  return (token.type >= T::COLON_EQUAL && token.type <= T::PREFIX_OPERATOR) ||
         token.is(T::LET_OPERATOR, T::AND_BINDING_OPERATOR);
}

bool may_follow_last_semicolon(const Token& token) {
  return token.is_closer() || token.after_item_attribute || (token.starts_item() && !token.is(T::LET)) ||
         token.is(kEndOfFile, T::SEMISEMI, T::IN, T::BAR, T::WITH, T::THEN, T::DO, T::AND, T::TO, T::DOWNTO,
                  T::COLON, T::PURE, T::ARROW);
}

}  // namespace

void TokenBuffer::reset(std::string_view text, uint32_t begin, bool after_separator) {
  text_ = text;
  scanner_.reset(text, begin);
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

Token TokenBuffer::skip_brackets(Token opening, uint32_t type) {
  Token result{type, opening.begin, opening.end};
  for (uint32_t depth = 1, count = 0; depth > 0; ++count) {
    const Token token = scanner_.next();
    if (token.is(kEndOfFile)) return {T::UNCLOSED_BRACKET, opening.begin, opening.end};
    if (token.opens_bracket()) ++depth;
    if (token.is(T::RBRACKET, T::ARRAY_CLOSE)) --depth;
    if (count == 0 && text(opening) == "[@@" && text(token) == "pure") result.type = T::PURE;
    if (const auto* kept = std::ranges::find(kKeptAttributes, text(token));
        count < 3 && kept != kKeptAttributes.end()) {
      result.attributes = static_cast<uint8_t>(1U << (kept - kKeptAttributes.begin()));
    }
    result.end = token.end;
  }
  return result;
}

Token TokenBuffer::scan() {
  bool after_item_attribute = false;
  for (uint8_t attributes = 0;;) {
    Token token = scanner_.next();
    if (token.is(T::ATTRIBUTE_OPEN)) {
      after_item_attribute = after_item_attribute || text(token).starts_with("[@@");
      token = skip_brackets(token, T::BLANK);
      attributes |= token.attributes;
      if (token.is(T::BLANK)) continue;
    } else if (token.is(T::EXTENSION_OPEN)) {
      token = skip_brackets(token, text(token) == "[%%" ? T::OPAQUE_ITEM : T::OPAQUE);
      token.feature = "extension nodes";
    }
    token.attributes = attributes;
    token.after_item_attribute = after_item_attribute;
    return token;
  }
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
  if (!peek(count++).is(T::RPAREN, T::RBRACKET, T::RBRACE)) return opening;
  if (peek(count).is(T::LEFT_ARROW)) ++count;
  if (!peek(count).is(T::RPAREN)) return opening;
  std::string name;
  for (size_t i = 0; i < count; ++i) name += text(peek(i));
  return fuse(opening, count + 1, T::OPERATOR_NAME, names_.intern(name));
}

Token TokenBuffer::fuse_parenthesis(Token opening) {
  const Token next = peek();
  if (next.is(T::RPAREN)) return fuse(opening, 1, T::CONSTRUCTOR, names_.intern("()"));
  if ((is_operator_token(next) || next.is(T::CONS)) && peek(1).is(T::RPAREN)) {
    return fuse(opening, 2, next.is(T::CONS) ? T::CONSTRUCTOR : T::OPERATOR_NAME, name(next));
  }
  if (next.is(T::DOT_OPERATOR)) return fuse_index_operator(opening);
  if (next.is(T::TYPE_VARIABLE) && peek(1).is(T::SUBTYPE)) opening.type = T::BOUND_OPEN;
  return opening;
}

Token TokenBuffer::classify_capitalised(Token name) {
  if (peek().is(T::DOT)) return fuse(name, 1, T::QUALIFIER, this->name(name));
  if (!peek().is(T::LPAREN)) return name;
  // `F(X).t`, but not `Some (M.r).field`.
  size_t count = 1;
  while (count < Limits::kFunctorPathTokens && peek(count).is(T::UIDENT, T::DOT, T::LPAREN, T::RPAREN))
    ++count;
  if (!peek(count).is(T::LIDENT) || count < 4 || !peek(count - 1).is(T::DOT) ||
      !peek(count - 2).is(T::RPAREN)) {
    return name;
  }
  name.feature = "functors";
  return fuse(name, count, T::QUALIFIER, this->name(name));
}

Token TokenBuffer::skip_object(Token opening) {
  for (uint32_t depth = 1; depth > 0;) {
    const Token token = take();
    if (token.is(kEndOfFile)) return {T::UNCLOSED_BRACKET, opening.begin, opening.end};
    if (token.opens_block()) ++depth;
    if (token.is(T::END)) --depth;
  }
  return {T::OPAQUE, opening.begin, opening.end, {}, "objects and classes"};
}

Token TokenBuffer::classify_keyword(Token keyword) {
  if (keyword.is(T::OPEN) && text(peek()) == "!") take();
  if (keyword.is(T::EXCEPTION) && tokens_.back().is(T::LET, T::DEFINE)) keyword.type = T::LOCAL_EXCEPTION;
  // `let%ext`, `match%a.b`. Nothing else may put `%` after a keyword that does not end a phrase.
  if (text_.substr(keyword.end).starts_with('%') && !keyword.ends_phrase() && text(peek()) == "%") {
    do {
      keyword = fuse(keyword, 2, keyword.type, {});
    } while (peek().is(T::DOT));
    keyword.feature = "extension nodes";
  }
  return keyword;
}

Token TokenBuffer::next_token() {
  Token token = take();
  if (tokens_.size() == Limits::kItemTokens && !token.is(kEndOfFile)) {
    scanner_.reset(text_, size32(text_));
    ahead_.clear();
    token.type = T::TOO_LONG;
  }
  switch (token.type) {
    case T::LPAREN: return fuse_parenthesis(token);
    case T::UIDENT: return tokens_.back().is(T::BACKQUOTE) ? token : classify_capitalised(token);
    case T::OBJECT: return skip_object(token);
    case T::BOOLEAN: token.type = T::CONSTRUCTOR; return token;
    case T::LBRACKET: return peek().is(T::RBRACKET) ? fuse(token, 1, T::NIL, names_.intern("[]")) : token;
    case T::SEMI:
      if (may_follow_last_semicolon(peek())) token.type = T::LAST_SEMI;
      return token;
    case T::TYPE_VARIABLE:
      if (peek().is(T::DOT, T::TYPE_VARIABLE) ||
          (peek().is(T::LPAREN) && peek(1).is(T::TYPE_VARIABLE) && peek(2).is(T::SUBTYPE))) {
        token.type = T::BOUND_VARIABLE;
      }
      return token;
    default: return token.type >= T::AND && token.type <= T::WITH ? classify_keyword(token) : token;
  }
}

}  // namespace sublet::syntax
