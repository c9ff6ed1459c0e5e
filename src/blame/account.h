#pragma once

#include "blame/trials.h"

namespace sublet::blame {

/// What is shown of a node: all of it, or the start of one that is long.
Span place_of(const Problem& problem, NodeId id);

/// A conflict in the terms of a failure. The problem has just been solved.
Failure failure_of(Problem& problem, Origins& origins, const Terms::Conflict& conflict);

/// What a message needs about the first of the suspects. `repairs` asks for proposals too. It solves the
/// problem anew.
Blame account_for(Problem& problem, Origins& origins, std::span<const Suspect> suspects,
                  std::span<const NodeId> behind, bool repairs);

}  // namespace sublet::blame
