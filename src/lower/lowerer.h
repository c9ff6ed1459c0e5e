#pragma once

#include "lower/core_builder.h"
#include "scope/scope.h"

namespace sublet {

struct Lowering;

/// What every class that lowers a kind of syntax works with.
class Lowerer {
 public:
  explicit Lowerer(Lowering& lowering);

 protected:
  using Ast = syntax::Ast;
  using ExprId = core::ExprId;
  using PatternId = core::PatternId;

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
