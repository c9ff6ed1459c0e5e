#pragma once

#include "base/diagnostic.h"
#include "program/program.h"

namespace sublet {

/// In a signature, what an `include` has brought may be declared again, but only if nothing that stays needs
/// it. Reports the first member that does.
void check_shadowing(Program& program, ModuleId signature, Diagnostics& diagnostics);

}  // namespace sublet
