#pragma once

#include "systems/sub/simplify/automaton.h"

namespace sublet {

/// Throws `InternalError` unless the automaton is what the pipeline promises: no state is bipolar, a state
/// has one head of each constructor, and no constructor is of the region `eliminated`.
void audit_automaton(const Types& types, const Automaton& automaton, RegionId eliminated);

}  // namespace sublet
