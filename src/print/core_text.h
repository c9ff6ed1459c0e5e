#pragma once

#include <string>

#include "core/core.h"

namespace sublet {

/// Appends the definitions of an item as S-expressions, for `--dump core`. docs/architecture.md has the
/// forms. It stops once `out` has reached the limit on output.
void write_core(const Program& program, const core::Core& core, std::string& out);

}  // namespace sublet
