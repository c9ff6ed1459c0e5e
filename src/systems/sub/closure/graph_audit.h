#pragma once

#include "systems/sub/closure/graph.h"

namespace sublet {

/// Throws `InternalError` unless the innermost frame shares nothing with those around it, and its lower
/// bounds have been passed on.
void audit_frame(const Graph& graph, const Graph::Mark& frame, std::span<const Ref> roots);

}  // namespace sublet
