#pragma once

#include <vector>

#include "explain/let_observer.h"
#include "sublet/report.h"

namespace sublet {

/// A stage for each diagram, with what it has changed. `output` is the one whose typing is written. Unless
/// the frame has a clash, `displayed` makes one more.
std::vector<Stage> describe_stages(Program& program, const Observation& observation, size_t output,
                                   TypeId displayed);

/// The typing of one output of a `let` inside another, with its λ-lifted context. Call it after the end of
/// the file.
TypeId show_with_context(FileState& file, const Observation& observation, size_t output);

}  // namespace sublet
