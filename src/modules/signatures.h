#pragma once

#include <unordered_map>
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

/// What the types and the modules of a signature stand for.
struct Correspondence {
  TyconMap types;
  std::unordered_map<ModuleId, ModuleId> modules;
};

/// A copy of a module type that lies inside a signature, in terms of what that signature's names stand for.
ModuleId copy_module_type(Program& program, ModuleId module_type, Correspondence& outer);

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
/// The same for the abbreviation in `with type t = …`.
std::string compare_constraint(Program& program, TyconId replacement, TyconId target, TyconMap& map);

}  // namespace sublet
