#pragma once

#include <vector>

#include "base/diagnostic.h"
#include "modules/modules.h"
#include "types/substitution.h"

namespace sublet {

/// A `with type` constraint: `target` becomes the abbreviation `replacement`.
struct TypeConstraint {
  TyconId target;
  TyconId replacement;
  /// With `:=`, the type leaves the signature.
  bool destructive = false;
};

/// A copy of a signature whose types and values are new, and live at `path`.
ModuleId instantiate_signature(Program& program, ModuleId signature, PathId path, RegionId region,
                               const std::vector<TypeConstraint>& constraints = {});

/// A value that a signature asks for. Whether its type is general enough is for inference to say.
struct Obligation {
  BinderId actual;
  BinderId specified;
  /// The specified type, in terms of the implementation's types.
  TypeId type;
};

/// Checks that `actual` has every member of `expected`, and that their declarations agree.
/// `place` is blamed for what is missing.
std::vector<Obligation> match_signature(Program& program, Modules& modules, ModuleId actual,
                                        ModuleId expected, Span place, Diagnostics& diagnostics);

/// Why the type `actual` cannot stand for `expected`, once `map` is applied to that. Empty if it can.
std::string compare_types(Program& program, TyconId actual, TyconId expected, TyconMap& map);

}  // namespace sublet
