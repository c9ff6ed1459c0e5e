#include "systems/sub/simplify/automaton_audit.h"

#include <algorithm>
#include <unordered_set>

#include "base/invariant.h"

namespace sublet {

void audit_automaton(const Types& types, const Automaton& automaton, RegionId eliminated) {
  automaton.for_each_flow([&](StateId from, StateId to) {
    require(automaton[from].polarity == Polarity::Negative && automaton[to].polarity == Polarity::Positive,
            "a flow leads from a negative state to a positive one");
  });
  automaton.for_each_arc([&](StateId source, const Automaton::Arc& arc) {
    require(automaton[arc.target].polarity == arc.label.polarity_within(automaton[source].polarity),
            "no state of a scheme is bipolar");
  });
  std::unordered_set<uint64_t> heads;
  for (StateId state{0}; state.index < automaton.states.size(); ++state.index) {
    require(std::ranges::is_sorted(automaton.flows_of(state)), "the flows of a state are sorted");
    for (const Automaton::Head& head : automaton.heads_of(state)) {
      // Canonization does not merge rigid unions and intersections.
      require(head.tycon == kChoice || head.tycon == kBoth ||
                  heads.insert(pair_key(state.index, head.tycon.index)).second,
              "a state of a scheme has one head of each constructor");
      require(!eliminated || types[head.tycon].region != eliminated,
              "the types of a region do not leave its frame");
    }
  }
}

}  // namespace sublet
