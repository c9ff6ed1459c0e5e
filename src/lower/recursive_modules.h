#pragma once

#include "lower/lowerer.h"

namespace sublet {

/// `module rec`, in a structure or in a signature.
class RecursiveModules : Lowerer {
 public:
  using Lowerer::Lowerer;

  void define(Ast item, bool has_bodies);

 private:
  /// The signatures, as the members of a new module. Their names mean the members of `earlier`.
  ModuleId read(Ast item, bool has_bodies, ModuleId earlier, PathId path);
  ModuleId tie(Ast item, bool has_bodies);
};

}  // namespace sublet
