#pragma once

#include <optional>
#include <vector>

#include "lower/lowerer.h"

namespace sublet {

/// Expressions that build, read and change records, both declared and structural.
class RecordLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  ExprId record(Ast node, TypeId expected);
  ExprId select(Ast node);
  /// `target <- value`
  ExprId assign(Ast node);

 private:
  ExprId declared_record(Ast node, TyconId record, std::optional<ExprId> original, TypeId expected);
  ExprId structural_record(Ast node);
  ExprId field_value(Ast field, TypeId type);
  TypeId updated_from(TyconId record, const std::vector<bool>& given);
};

}  // namespace sublet
