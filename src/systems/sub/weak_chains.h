#pragma once

#include <span>

#include "systems/sub/closure/subtyping.h"

namespace sublet {

/// An automaton has a flow from each weak variable to every one that it reaches. For a long chain of
/// references that copy each other, that is too many. So this makes the variables of such a chain one, as ML
/// would, wherever they can be. It adds constraints to the outermost frame, whose weak values are `roots`.
void merge_weak_chains(SubtypeSolver& solver, std::span<const Ref> roots);

}  // namespace sublet
