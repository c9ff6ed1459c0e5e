#pragma once

#include "base/diagnostic.h"
#include "generate/failure.h"

namespace sublet {

/// Words a type error: what differs, where in the type, where each side comes from, and what may mend it.
Diagnostic explain_failure(Program& program, const Origins& origins, const Failure& failure);

/// Why a type, called "it", is not below another.
std::string explain_clash(Program& program, const Clash& clash);

/// Why some constraints have no solution.
std::string explain_conflict(Program& program, const Clash& clash);

}  // namespace sublet
