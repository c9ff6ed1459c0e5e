#pragma once

#include <optional>

#include "lower/lowerer.h"

namespace sublet {

/// Expressions that build constructors, tuples, lists, arrays and tags.
class DataLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  ExprId constructed(Ast head, std::optional<Ast> argument, Span span);
  /// `a :: b :: rest` or `[a; b]`, of whichever `::` is meant.
  ExprId list(Ast node);
  ExprId array(Ast node);
  ExprId tuple(Ast node);
  ExprId tag(Ast head, std::optional<Ast> argument, Span span);
};

}  // namespace sublet
