#pragma once

#include "lower/lowerer.h"
#include "lower/open_module.h"

namespace sublet {

/// Evaluates module expressions, each to a Module, or to none after an error. Only the values in them leave
/// anything in the core.
class ModuleEvaluator : Lowerer {
 public:
  using Lowerer::Lowerer;

  /// False if the item is no alias of a file, or must be followed now. See `LoweringOptions`.
  bool defer_alias(Ast item);
  void define_module(Ast item);
  /// What it declares lives at `path`. `anchor` is as in `Surroundings`.
  ModuleId module(Ast node, PathId path, ModuleId anchor = {}) { return evaluate(node, path, anchor).module; }
  /// The same, but a module that has a path of its own is copied to `path` unless it can be an alias.
  ModuleId aliased_or_own(Ast node, PathId path);
  /// A structure or a signature.
  ModuleId members(Ast node, PathId path, ModuleId anchor = {});
  /// A copy at `path` that has the same types.
  ModuleId strengthened(ModuleId original, PathId path, bool makes_signature = false);

  /// Matches the declarations, and adds a Conform step for each value. False if it has reported an error.
  bool conform(Match match);
  /// Adds the steps for the paths like `F(X).t` so far.
  void check_applied_paths();

  // The scope and the surroundings are those of the functor's result afterwards. The caller puts them back.
  OpenFunctor open_functor(Ast parameter, PathId path, bool has_body);
  ModuleId close_functor(const OpenFunctor& functor, ModuleId result);

  // The two ends of a module that is split. The first leaves its parameters in scope.
  static bool starts_body(Ast item);
  OpenModule start_body(Ast item);
  void end_body(const OpenModule& open);

  [[nodiscard]] bool is_local() const;

 private:
  struct Evaluated {
    ModuleId module;
    /// If it is a path, which may have applications: the module that types would name by it.
    ModuleId identity;
  };
  Evaluated evaluate(Ast node, PathId path, ModuleId anchor = {});
  ModuleId functor(Ast node, PathId path);
  Evaluated apply(Ast node, PathId path);
  void refuse_fresh_types(ModuleId made, Span span);
  Member member_for(Ast item);
};

}  // namespace sublet
