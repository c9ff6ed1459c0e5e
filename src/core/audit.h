#pragma once

#include "core/core.h"

namespace sublet::core {

/// Throws `InternalError` unless the core is elaborated: a tree with nothing undecided, in which each binder
/// is bound once and each variable is in the scope of its binder.
void audit(const Program& program, const Core& core);

}  // namespace sublet::core
