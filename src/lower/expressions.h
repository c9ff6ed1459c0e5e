#pragma once

#include <optional>
#include <vector>

#include "lower/lowerer.h"

namespace sublet {

/// Variables, literals, applications and annotations. It hands other expressions to their own classes.
class ExpressionLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  ExprId lower(Ast node, TypeId expected = {});
  /// The record whose field is read or written, which may be a constructor's inline one.
  ExprId record_operand(Ast node);
  /// A value that is stored at `type`. If that is polymorphic, the value must be. A Label is a punned
  /// variable.
  ExprId stored(Ast node, TypeId type);
  ExprId annotated(Ast value, Ast type, Span span);
  /// `a.(i)`, or with a value `a.(i) <- v`.
  ExprId index(Ast node, std::optional<Ast> value, Span span);
  /// One instance of what has the type `type`, if that is polymorphic. Otherwise the expression itself.
  ExprId instance_of(ExprId polymorphic, TypeId type);
  /// Reports a number that is too large for it.
  TypeId literal_type(Ast node);

 private:
  ExprId variable(const Scope::Reference& reference, bool may_be_inline = false);
  ExprId operator_variable(Ast node);
  ExprId application(Ast node, TypeId expected);
  ExprId operators(Ast node);
  ExprId prefixed(Ast node);
  ExprId apply(ExprId callee, core::Run<ExprId> arguments, Span span);

  /// The operators of the chains that are being lowered, outermost first.
  std::vector<Ast> spine_;
};

}  // namespace sublet
