#pragma once

#include "solve/automaton.h"

namespace sublet {

/// Whether the constant `lower` is declared below some type of the tycon `upper`, directly or not.
bool is_declared_below(const Types& types, TyconId lower, TyconId upper);

/// Removes each flow that the heads imply, such as one from an `int` input to an `int` output. It is a
/// greatest fixed point, so it also settles the recursive example that Pottier's section 4.5 leaves open.
/// True if there was any.
bool remove_implied_flows(const Types& types, Automaton& automaton);

/// Removes each head that the declared order makes redundant: `nat | int` is `int`, and `nat & int` is `nat`.
bool remove_ordered_heads(const Types& types, Automaton& automaton);

}  // namespace sublet
