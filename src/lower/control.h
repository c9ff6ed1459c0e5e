#pragma once

#include <functional>

#include "lower/packages.h"

namespace sublet {

/// Blocks, functions, cases and loops.
class ControlLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  /// A chain of `let … in`, `;`, `if` and local opens.
  ExprId block(Ast node);
  /// The parameters of a Fun or a Binding from this one on, and its body.
  ExprId function(Ast node, uint32_t index);
  /// `fun written -> body`
  ExprId parameter(Ast written, Span span, const std::function<ExprId()>& body, bool may_branch = true);
  /// `fun (type a b) -> body`, for the TypeParameter children of `names`.
  ExprId abstracted(Ast names, const std::function<ExprId()>& body) { return abstraction(names, 0, body); }
  ExprId function_of_cases(Ast node);
  /// `let* p = a and* q = b in e`
  ExprId binding_operators(Ast node);
  ExprId match(Ast node);
  ExprId try_with(Ast node);
  ExprId for_loop(Ast node);

 private:
  ExprId finish_block(core::Run<core::Step> steps, ExprId result, Span span, bool is_effectful);
  ExprId region(Ast node);
  /// What a case or a `let` leads to, with the modules that its patterns unpack.
  template <class Lower>
  ExprId with_modules(const PackageLowerer::Unpacked& unpacked, Lower lower);
  ExprId abstraction(Ast names, uint32_t next, const std::function<ExprId()>& body);
  core::Run<core::Case> cases(Ast node);
  core::Case arm(Ast node, syntax::Kind owner);
};

}  // namespace sublet
