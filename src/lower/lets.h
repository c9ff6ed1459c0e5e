#pragma once

#include <vector>

#include "lower/lowerer.h"

namespace sublet {

/// `let`, `let rec` and top-level expressions. Each becomes a step.
class LetLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  void let(Ast item);
  void top_expression(Ast item);

 private:
  /// What the left side of a binding tells its right side.
  struct LeftSide {
    TypeId annotation;
    /// The annotation variables that first occur in it.
    std::vector<BinderId> flexible;
  };

  core::Binding left_side(Ast node, bool recursive, TypeId& type);
  core::Binding with_right_side(Ast node, const LeftSide& left, core::Binding binding);
  ExprId annotated_value(Ast node, Ast annotation, const core::Binding& binding, TypeId type);
  void reject_duplicates(std::span<const BinderId> binders);
  void suggest_rec(Ast item, size_t first_diagnostic);
};

}  // namespace sublet
