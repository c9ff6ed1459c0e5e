#pragma once

#include "schemes/system.h"
#include "systems/sub/simplify/automaton.h"

namespace sublet {

/// The parameters of the function at one root that no value can satisfy. `work` is a buffer to reuse.
std::vector<Impossible> find_impossible_parameters(Types& types, const Automaton& automaton, uint32_t root,
                                                   std::vector<uint32_t>& work);

}  // namespace sublet
