#pragma once

#include <optional>

#include "lower/lowerer.h"

namespace sublet {

/// Expressions that build constructors, tuples, lists, arrays and tags.
class DataLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  ExprId constructed(Ast head, std::optional<Ast> argument, Span span, TypeId expected);
  /// `a :: b :: rest`
  ExprId cons(Ast node, TypeId expected);
  /// `[a; b]` or `[|a; b|]`
  ExprId collection(Ast node, TypeId expected);
  ExprId tuple(Ast node, TypeId expected);
  ExprId tag(Ast head, std::optional<Ast> argument, Span span);
};

}  // namespace sublet
