#pragma once

#include <string>

#include "program/program.h"
#include "types/substitution.h"

namespace sublet {

// Each says how two declarations differ once `map` is applied to the second, and is empty if they do not.

/// Why the type `actual` cannot stand for `expected`.
std::string compare_types(Program& program, TyconId actual, TyconId expected, Substitution& map);
/// The same for the declaration in `with type t = …`.
std::string compare_constraint(Program& program, TyconId replacement, TyconId target, Substitution& map);
/// Two exceptions, or two constructors of an extensible type.
std::string compare_extensions(Program& program, const Constructor& actual, const Constructor& expected,
                               Substitution& map);
/// A type whose constructors or fields `repeated` lists again. An abbreviation has none to repeat.
std::string compare_with_original(Program& program, TypeId original, TyconId repeated, Substitution& map);

/// The packed class `actual` with the members of `expected` only. None if it cannot have those.
TypeId restricted_class(Program& program, TypeId actual, TypeId expected);

/// Whether the type says what its argument at this place is.
bool is_injective(Program& program, TyconId tycon, uint32_t parameter);

/// Whether `type` says what one of its variables is. It is the definition of `within`, if of any tycon.
bool determines(Program& program, TypeId type, uint32_t variable, TyconId within = {});

/// Whether it may have these marks, of `[@@immediate]` and `[@@immediate64]`.
bool is_immediate(Program& program, TyconId tycon, uint8_t marks);
/// Why its own `[@@immediate]` or `[@@unboxed]` is untrue, or nothing.
std::string fault_of_attributes(Program& program, TyconId tycon);

}  // namespace sublet
