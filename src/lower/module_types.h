#pragma once

#include "lower/lowerer.h"
#include "modules/correspondence.h"

namespace sublet {

/// Evaluates module types. Each gives a new Module, which declares all its members itself, or none after an
/// error.
class ModuleTypeEvaluator : Lowerer {
 public:
  using Lowerer::Lowerer;

  /// `module M : S`, `module M = N` or `module M := N`
  void specify_module(Ast item);
  void define_module_type(Ast item);
  /// What it declares lives at `path`.
  ModuleId module_type(Ast node, PathId path);
  ModuleId instantiate(ModuleId signature, PathId path);

  /// The names of a `module rec` stand for these while its signatures are read for the first time.
  std::vector<ModuleId> undeclared;
  /// Reports a path that starts at one of them, or applies a functor to one.
  bool is_too_early(Ast path);

 private:
  ModuleId functor_type(Ast node, PathId path);
  ModuleId type_of(Ast node, PathId path);
  void remove_aliases(ModuleId signature);
  bool names_undeclared(Ast path);

  // `S with …`. Each constraint changes the new signature in place, and is false after an error.
  ModuleId constrained(Ast node, PathId path);
  struct Target {
    ModuleId owner;
    Member member;
  };
  std::optional<Target> target_of(ModuleId signature, Space space, Ast path, bool is_removed);
  [[nodiscard]] bool has_alias(ModuleId signature, ModuleId module) const;
  bool constrain_type(ModuleId signature, Ast constraint);
  bool constrain_module(ModuleId signature, Ast constraint, Correspondence& replaced);
  bool constrain_module_type(ModuleId signature, Ast constraint, Correspondence& replaced);
  /// With `:=`, the member leaves the signature.
  void replace(const Target& target, Ast constraint, Meaning meaning);
};

}  // namespace sublet
