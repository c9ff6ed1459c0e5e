#pragma once

#include <vector>

#include <functional>

#include "lower/packages.h"

namespace sublet {

/// `let`, `let rec` and top-level expressions. Each becomes a step.
class LetLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  /// Gives the modules that its patterns unpack. They are not in scope yet.
  PackageLowerer::Unpacked let(Ast item);
  void top_expression(Ast item);
  /// A `let` of an expression that no text names. `bind` gives it its left side.
  void hidden(Ast value, Span span, const std::function<void(core::Binding&)>& bind);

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
