#pragma once

#include "lower/lowerer.h"

namespace sublet {

/// Evaluates module expressions and module types, each to a Module, or to none after an error. Only the
/// values in them leave anything in the core.
class ModuleEvaluator : Lowerer {
 public:
  using Lowerer::Lowerer;

  void define_module(Ast item, bool in_signature);
  void define_module_type(Ast item);
  /// What they declare lives at `path`.
  ModuleId module(Ast node, PathId path);
  ModuleId module_type(Ast node, PathId path);
  /// Matches the declarations, and adds a Conform step for each value.
  void conform(ModuleId actual, ModuleId expected, Span place);

 private:
  ModuleId members(Ast node, PathId path);
  ModuleId constrained(Ast node, PathId path);
};

}  // namespace sublet
