#pragma once

#include "lower/core_builder.h"
#include "scope/scope.h"

namespace sublet {

struct Lowering;

/// What every class that lowers a kind of syntax works with. An `expected` argument is as in known_types.h.
class Lowerer {
 public:
  explicit Lowerer(Lowering& lowering);

 protected:
  using Ast = syntax::Ast;
  using ExprId = core::ExprId;
  using PatternId = core::PatternId;

  [[nodiscard]] TypeId known_type(ExprId id) const { return core::known_type(program_, core_, id); }

  /// For the other kinds of syntax.
  Lowering& lower_;
  Program& program_;
  Types& types_;
  Scope& scope_;
  Diagnostics& diagnostics_;
  const core::Core& core_;
  CoreBuilder& build_;
};

}  // namespace sublet
