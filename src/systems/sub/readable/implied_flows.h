#pragma once

#include "systems/sub/simplify/automaton.h"

namespace sublet {

/// Removes each flow that the heads imply, such as one from an `int` input to an `int` output. It is a
/// greatest fixed point, so it also settles the recursive example that Pottier's section 4.5 leaves open.
/// True if there was any.
bool remove_implied_flows(Types& types, Automaton& automaton);

}  // namespace sublet
