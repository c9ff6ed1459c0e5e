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
  /// The unsupported feature that this token stands for, if any.
  const char* feature = nullptr;
  /// The kept attributes just before it.
  uint8_t attributes = 0;
  /// A `[@@ … ]` is just before it, so a definition has ended.
  bool after_item_attribute = false;

  template <class... Types>
  [[nodiscard]] bool is(Types... types) const {
    return ((type == static_cast<uint32_t>(types)) || ...);
  }
  [[nodiscard]] bool starts_item() const {
    return is(T::LET, T::DEFINE, T::TYPE, T::EXCEPTION, T::VAL, T::EXTERNAL, T::OPEN, T::INCLUDE, T::MODULE,
              T::CLASS, T::OPAQUE_ITEM);
  }
  [[nodiscard]] bool opens_block() const { return is(T::BEGIN, T::STRUCT, T::SIG, T::OBJECT); }
  [[nodiscard]] bool opens_bracket() const {
    return is(T::LBRACKET, T::ARRAY_OPEN, T::AT_MOST_OPEN, T::AT_LEAST_OPEN, T::ATTRIBUTE_OPEN,
              T::EXTENSION_OPEN);
  }
  [[nodiscard]] bool is_closer() const {
    return is(T::RPAREN, T::RBRACKET, T::ARRAY_CLOSE, T::RBRACE, T::END, T::DONE);
  }
  /// Whether an expression, a pattern or a type can end with it.
  [[nodiscard]] bool ends_phrase() const {
    return is_closer() || is(T::LIDENT, T::UIDENT, T::OPERATOR_NAME, T::CONSTRUCTOR, T::NIL, T::INT, T::FLOAT,
                             T::CHAR, T::STRING, T::TYPE_VARIABLE, T::UNDERSCORE, T::OPAQUE, T::PURE);
  }
};

}  // namespace sublet::syntax
