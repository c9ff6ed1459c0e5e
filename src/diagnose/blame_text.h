#pragma once

#include <functional>

#include "generate/failure.h"

namespace sublet {

/// A failure as a diagnostic, worded from its blame if it has one.
Diagnostic explain_mistake(Program& program, const Origins& origins, const Failure& failure);

/// Where an error only follows from a definition that `sub` has accepted with a doubt, the two become one
/// error, at the place of the doubt. `counts` says which doubts can be such a cause.
void join_causes(const Sources& sources, Diagnostics& diagnostics,
                 const std::function<bool(const Diagnostic&)>& counts);

}  // namespace sublet
