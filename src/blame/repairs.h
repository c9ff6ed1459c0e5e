#pragma once

#include "blame/clues.h"

namespace sublet::blame {

/// The small changes at a node that its type and the needed one suggest. The problem has just been solved
/// with a hole there. True if one of them is another operator.
bool propose_repairs(Problem& problem, NodeId id, std::vector<Proposal>& proposals);

}  // namespace sublet::blame
