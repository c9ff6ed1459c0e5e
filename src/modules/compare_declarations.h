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

/// A type whose constructors or fields `repeated` lists again. An abbreviation has none to repeat.
std::string compare_with_original(Program& program, TypeId original, TyconId repeated, TyconMap& map);

/// Whether it may be declared `[@@immediate]`.
bool is_immediate(Program& program, TyconId tycon);
/// Why its own `[@@immediate]` or `[@@unboxed]` is untrue, or nothing.
std::string fault_of_attributes(Program& program, TyconId tycon);

}  // namespace sublet
