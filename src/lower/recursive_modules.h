#pragma once

#include <span>
#include <vector>

#include "lower/lowerer.h"

namespace sublet {

/// `module rec`, in a structure or in a signature.
class RecursiveModules : Lowerer {
 public:
  using Lowerer::Lowerer;

  void define(Ast item, bool has_bodies);

 private:
  /// A reading of the signatures that only serves the next one.
  struct Draft {
    ModuleId modules;
    Diagnostics errors;
    std::vector<TyconId> unfinished;
    /// Where those two are.
    std::vector<Span> faults;
    /// Some earlier draft has other constraints.
    bool changes_constraints = false;
  };

  /// The signatures, as the members of a new module. Their names mean the members of `earlier`.
  ModuleId read(Ast item, bool has_bodies, ModuleId earlier, PathId path);
  Draft draft(Ast item, bool has_bodies, ModuleId earlier, PathId drafts, std::span<const Draft> before);
  Draft first_draft(Ast item, bool has_bodies, PathId drafts);
  Diagnostics errors_of_unfinished(const Draft& last);
  ModuleId tie(Ast item, bool has_bodies);
};

}  // namespace sublet
