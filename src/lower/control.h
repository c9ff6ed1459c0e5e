#pragma once

#include "lower/lowerer.h"

namespace sublet {

/// Blocks, functions, cases and loops.
class ControlLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  /// A chain of `let … in`, `;`, `if` and local opens.
  ExprId block(Ast node, TypeId expected);
  /// The parameters of a Fun or a Binding from this one on, and its body.
  ExprId function(Ast node, uint32_t parameter, TypeId expected);
  ExprId function_of_cases(Ast node, TypeId expected);
  ExprId match(Ast node, TypeId expected);
  ExprId try_with(Ast node, TypeId expected);
  ExprId for_loop(Ast node);

 private:
  ExprId finish_block(core::Run<core::Step> steps, ExprId result, Span span, bool makes_exception);
  ExprId region(Ast node, TypeId expected);
  core::Run<core::Case> cases(Ast node, TypeId subject, TypeId expected);
  core::Case arm(Ast node, TypeId subject, TypeId expected, syntax::Kind owner);
};

}  // namespace sublet
