#pragma once

#include "base/diagnostic.h"
#include "program/program.h"

namespace sublet {

// Each reports a module that is of another kind than its use needs, and then gives false.

/// For a module that is looked into, opened or included.
bool has_members(const Program& program, ModuleId module, Span use, Diagnostics& diagnostics);
/// `has_argument` is false for `F ()`.
bool can_apply(const Program& program, ModuleId module, bool has_argument, Span use,
               Diagnostics& diagnostics);

}  // namespace sublet
