#pragma once

#include <span>

#include "base/diagnostic.h"
#include "core/core.h"

namespace sublet {

/// OCaml's check on `let rec`: no right side may need the value of the group before it exists.
/// Reports and marks each binding that does.
void check_recursion(const Program& program, const core::Core& core, std::span<core::Binding> group,
                     Diagnostics& diagnostics);

}  // namespace sublet
