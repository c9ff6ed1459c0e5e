#pragma once

#include <span>

#include "core/core.h"

namespace sublet {

/// Whether some value of type `subject` may match `pattern` and none of `earlier`, where `known` holds. The
/// variables of `subject` stand for types that are not known. If it says no, there is certainly none.
///
/// As in OCaml, a `_` is looked into only a little: through a few tuples, records and lone constructors, and
/// then one GADT. With `presumes` it may say no wrongly: see `IndexUnifier::presumes`.
bool may_be_reached(Program& program, const core::Core& core, EquationId known, TypeId subject,
                    std::span<const core::PatternId> earlier, core::PatternId pattern, bool presumes = false);

}  // namespace sublet
