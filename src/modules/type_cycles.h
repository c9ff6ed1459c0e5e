#pragma once

#include <span>

#include "base/diagnostic.h"
#include "program/program.h"

namespace sublet {

/// Whether its real parameters are those that a program writes, whatever constraints they have.
bool takes_written_parameters(const Types& types, TyconId tycon);
/// After an error in them. It then takes any arguments.
void forget_constraints(Types& types, TyconId tycon);

/// Reports each abbreviation, declared subtype or `constraint` among `group` that is defined by itself, and
/// cuts the cycle.
void break_cycles(Program& program, std::span<const TyconId> group, Diagnostics& diagnostics);

/// The same for all the tycons from this one on, which recursive modules or their copies have made. A `place`
/// is blamed instead of their declarations. False if there is a cycle.
bool refuse_cycles(Program& program, uint32_t first_tycon, Span place, Diagnostics& diagnostics);

}  // namespace sublet
