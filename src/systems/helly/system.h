#pragma once

#include "program/program.h"
#include "schemes/system.h"

namespace sublet {

/// Sequeira's system: subtyping over a Helly order of base types. A scheme is a type with a set of
/// constraints, which has been checked by closing distances, and H-contracted.
System make_helly_system(Program& program, const SystemOptions& options);

}  // namespace sublet
