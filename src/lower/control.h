#pragma once

#include "lower/lowerer.h"

namespace sublet {

/// Blocks, functions, cases and loops.
class ControlLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  /// A chain of `let … in`, `;`, `if` and local opens.
  ExprId block(Ast node);
  /// The parameters of a Fun or a Binding from this one on, and its body.
  ExprId function(Ast node, uint32_t parameter);
  ExprId function_of_cases(Ast node);
  /// `let* p = a and* q = b in e`
  ExprId binding_operators(Ast node);
  ExprId match(Ast node);
  ExprId try_with(Ast node);
  ExprId for_loop(Ast node);

 private:
  ExprId finish_block(core::Run<core::Step> steps, ExprId result, Span span, bool makes_exception);
  ExprId region(Ast node);
  core::Run<core::Case> cases(Ast node);
  core::Case arm(Ast node, syntax::Kind owner);
};

}  // namespace sublet
