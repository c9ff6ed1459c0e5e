#pragma once

#include "lower/lowerer.h"

namespace sublet {

/// Expressions that build, read and change records. Which type they are of is left undecided.
class RecordLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  ExprId record(Ast node);
  ExprId select(Ast node);
  /// `target <- value`
  ExprId assign(Ast node);

 private:
  ExprId field_value(Ast field);
  core::RecordChoiceId type_with(Ast label);
};

}  // namespace sublet
