#pragma once

#include <unordered_map>
#include <unordered_set>

#include "systems/sub/readable/tidy.h"

namespace sublet {

/// The types of the values that could not be generalised, once the whole file has constrained them.
struct SettledTypes {
  /// It has no flows. Its first roots are those that it was made from, and the rest are bounds.
  Automaton automaton;

  struct Bound {
    uint32_t root;
    Side side;
  };
  /// For each Weak tycon that it mentions.
  std::unordered_map<TyconId, std::vector<Bound>> bounds;
  /// Those through whose bounds something flows, which a constant cannot say. It takes a type too deep to
  /// settle.
  std::unordered_set<TyconId> hiding_flows;
};

/// Settles weak variables. Each becomes its lower bounds, else its upper bounds, where
/// those can be written without `|` and `&`. Failing that, it takes the constructor on top of them, with new
/// weak variables for the parts that cannot. What is left becomes a Weak tycon.
SettledTypes settle_weak(Types& types, Tidier& tidier, Automaton automaton);

}  // namespace sublet
