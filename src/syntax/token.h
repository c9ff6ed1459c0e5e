#pragma once

#include <cstdint>

#include "SubletLexer.h"
#include "base/names.h"

namespace sublet::syntax {

/// The token types, as `T::LET`.
using T = SubletLexer;
constexpr uint32_t kEndOfFile = 0;

struct Token {
  uint32_t type = kEndOfFile;
  uint32_t begin = 0;
  uint32_t end = 0;
  /// Set where the name is not the token's text, as in `( + )`.
  NameId name;

  template <class... Types>
  [[nodiscard]] bool is(Types... types) const {
    return ((type == static_cast<uint32_t>(types)) || ...);
  }
  [[nodiscard]] bool starts_item() const {
    return is(T::LET, T::DEFINE, T::TYPE, T::EXCEPTION, T::VAL, T::EXTERNAL, T::OPEN, T::INCLUDE, T::MODULE,
              T::CLASS, T::FLOATING_ATTRIBUTE, T::ITEM_EXTENSION, T::QUOTED_ITEM_EXTENSION);
  }
  [[nodiscard]] bool opens_block() const { return is(T::BEGIN, T::STRUCT, T::BODY_START, T::SIG, T::OBJECT); }
  [[nodiscard]] bool opens_payload() const {
    return is(T::ATTRIBUTE, T::ITEM_ATTRIBUTE, T::FLOATING_ATTRIBUTE, T::EXTENSION, T::ITEM_EXTENSION,
              T::SLOT_OPEN);
  }
  [[nodiscard]] bool opens_bracket() const {
    return opens_payload() || is(T::LBRACKET, T::ARRAY_OPEN, T::AT_MOST_OPEN, T::AT_LEAST_OPEN, T::NAMELESS);
  }
  [[nodiscard]] bool is_closer() const {
    return is(T::RPAREN, T::RBRACKET, T::ARRAY_CLOSE, T::RBRACE, T::OVERRIDE_CLOSE, T::END, T::DONE);
  }
  [[nodiscard]] bool is_keyword() const { return type >= T::AND && type <= T::WITH; }
  /// Whether it is a whole expression, and a whole pattern too.
  [[nodiscard]] bool is_atom() const {
    return is(T::LIDENT, T::UIDENT, T::OPERATOR_NAME, T::CONSTRUCTOR, T::UNIT, T::NIL, T::BOOLEAN, T::INT,
              T::FLOAT, T::SUFFIXED_NUMBER, T::CHAR, T::STRING, T::QUOTED_EXTENSION);
  }
  /// Whether an expression, a pattern or a type can end with it.
  [[nodiscard]] bool ends_phrase() const {
    return is_closer() || is_atom() || is(T::TYPE_VARIABLE, T::UNDERSCORE);
  }
  [[nodiscard]] bool starts_parameter() const {
    return starts_operand() ||
           is(T::UNDERSCORE, T::HASH, T::TYPE_OPEN, T::LABEL, T::OPTIONAL_LABEL, T::TILDE, T::QUESTION);
  }
  /// After a `;`, the `%e` of `a;%e b` does too.
  [[nodiscard]] bool starts_expression() const {
    return starts_operand() ||
           is(T::BANG, T::PREFIX_OPERATOR, T::FLOAT_SIGN, T::OVERRIDE_OPEN, T::BEGIN, T::NEW, T::OBJECT,
              T::LET, T::LET_OPERATOR, T::IF, T::MATCH, T::TRY, T::FUNCTION, T::FUN, T::ASSERT, T::LAZY,
              T::WHILE, T::FOR, T::EXTENSION_NAME, T::PERCENT);
  }

 private:
  /// What expressions and parameters have in common.
  [[nodiscard]] bool starts_operand() const {
    return is_atom() || is(T::LPAREN, T::LBRACKET, T::LBRACE, T::ARRAY_OPEN, T::QUALIFIER, T::BACKQUOTE,
                           T::MINUS, T::PLUS, T::EXTENSION, T::SLOT_OPEN);
  }
};

}  // namespace sublet::syntax
