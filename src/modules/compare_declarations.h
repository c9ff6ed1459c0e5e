#pragma once

#include <string>

#include "program/program.h"
#include "types/substitution.h"

namespace sublet {

// Each says how two declarations differ once `map` is applied to the second, and is empty if they do not.

/// The constructors or the fields of two types.
std::string compare_representations(Program& program, TyconId actual, TyconId expected, TyconMap& map);
std::string compare_constructors(Program& program, const Constructor& actual, const Constructor& expected,
                                 TyconMap& map);

}  // namespace sublet
