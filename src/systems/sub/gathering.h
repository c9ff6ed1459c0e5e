#pragma once

#include "systems/sub/simplify/automaton.h"

namespace sublet {

/// The automata of a `Gathered`. The type of `context`, and the entry of `rest`, is `inputs -> outputs`: a
/// tuple of what flows from the scheme's type into its context, and one of what flows back.
///
/// Each use of a scheme puts a copy of its context above the same variables, and canonization would merge
/// those copies. So one copy, which all uses share, says the same.
struct GatheredAutomata {
  Automaton context;
  Automaton rest;
};

/// `whole` has one type, and then its context.
GatheredAutomata gather_automaton(Types& types, const Automaton& whole);

}  // namespace sublet
