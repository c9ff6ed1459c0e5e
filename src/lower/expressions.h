#pragma once

#include <optional>
#include <vector>

#include "lower/lowerer.h"

namespace sublet {

/// Variables, literals, applications and annotations. It hands other expressions to their own classes.
class ExpressionLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  /// A Label is a punned variable.
  ExprId lower(Ast node);
  ExprId annotated(Ast value, Ast type, Span span);
  /// `constraint` is a Result or a Coercion.
  ExprId constrained(Ast value, Ast constraint, Span span);
  /// With the arguments of an Apply.
  ExprId call(ExprId callee, Ast node);
  /// `a.(i)`, or with a value `a.(i) <- v`.
  ExprId index(Ast node, std::optional<Ast> value, Span span);
  /// The operator that is the name of a node.
  ExprId operator_variable(Ast node);
  /// Reports a number that is too large for it.
  TypeId literal_type(Ast node);

 private:
  /// `[%extension_constructor C]`
  ExprId slot(Ast node);
  ExprId variable(const Scope::Reference& reference);
  ExprId application(Ast node);
  ExprId operators(Ast node);
  ExprId prefixed(Ast node);
  ExprId big_index(Ast node, std::optional<Ast> value, Span span);

  /// The operators that wait for an operand, outermost first.
  struct Waiting {
    Ast node;
    std::optional<ExprId> left;
  };
  std::vector<Waiting> operators_;
};

}  // namespace sublet
