#pragma once

#include "blame/problem.h"

namespace sublet::blame {

/// Fills an empty problem with ML's rules for one definition, which the system of `file` has just checked.
void translate(FileState& file, std::span<const core::Binding> bindings, bool is_recursive, Problem& problem);

}  // namespace sublet::blame
