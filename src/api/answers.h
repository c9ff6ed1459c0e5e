#pragma once

#include "project/unit.h"

namespace sublet {

/// `subsumes`, in a unit and a scope that the caller has. The messages are left in the unit.
void ask_subsumes(Unit& unit, Resolver* scope, std::string general, std::string specific, Answer& result);

}  // namespace sublet
