// Renames the current token by those after it, where its meaning depends on what the parser is reading.

#include "syntax/parser_base.h"

namespace sublet::syntax {

void ParserBase::classify_any_semicolon() {
  if (builder_.ends_at_semicolon()) return retag(T::SEMI, T::SEPARATOR);
  if (following().starts_expression()) return;
  // In `fun x -> a; * 2` it ends the function, which is then multiplied.
  tokens_.current().type = builder_.is_in_block() ? T::BLOCK_SEMI : T::PHRASE_SEMI;
}

void ParserBase::classify_binding(bool may_pun) {
  if (at(T::EXCEPTION)) fail();
  if (!at(T::LIDENT) && !at(T::OPERATOR_NAME)) return;
  const Token next = following();
  uint32_t& type = tokens_.current().type;
  if (next.starts_parameter()) {
    type = T::FUNCTION_NAME;
  } else if (next.is(T::COLON, T::COERCE)) {
    type = T::ANNOTATED_NAME;
  } else if (may_pun && !next.is(T::EQUAL, T::COMMA, T::CONS, T::BAR, T::AS, T::ATTRIBUTE)) {
    type = T::PUNNED_NAME;
  }
}

// `type t = F(X).t` declares no constructor.
void ParserBase::classify_constructor() {
  const bool is_functor =
      following().is(T::LPAREN) && tokens_.at(tokens_.index() + 2).is(T::UIDENT, T::QUALIFIER);
  if (!is_functor) retag(T::UIDENT, T::CONSTRUCTOR);
  retag(T::NIL, T::CONSTRUCTOR);
}

// Anywhere else, and in `| effect -> …`, it is a name like any other.
void ParserBase::classify_effect() {
  if (at(T::LIDENT) && tokens_.text(tokens_.current()) == "effect" && following().starts_parameter())
    tokens_.current().type = T::EFFECT;
}

bool ParserBase::at_functor_parameter() {
  if (at(T::UNIT)) return following().is(T::ARROW, T::LPAREN, T::UNIT);
  return at(T::LPAREN) && following().is(T::UIDENT, T::UNDERSCORE) &&
         tokens_.at(tokens_.index() + 2).is(T::COLON);
}

bool ParserBase::at_class_parameter_type() {
  uint32_t depth = 0;
  for (size_t at = tokens_.index();; ++at) {
    const Token token = tokens_.at(at);
    if (token.is(kEndOfFile)) return false;
    if (depth == 0 && token.is(T::ARROW, T::LESS)) return true;
    if (depth == 0 && (token.is_closer() || token.starts_item() ||
                       token.is(T::OBJECT, T::EQUAL, T::AND, T::SEMISEMI, T::ATTRIBUTE, T::ITEM_ATTRIBUTE))) {
      return false;
    }
    if (token.opens_bracket() || token.is(T::LPAREN, T::LBRACE, T::TYPE_OPEN)) ++depth;
    if (token.is(T::RPAREN, T::RBRACKET, T::RBRACE, T::ARRAY_CLOSE)) --depth;
  }
}

}  // namespace sublet::syntax
