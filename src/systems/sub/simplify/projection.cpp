#include "systems/sub/simplify/projection.h"

#include <algorithm>

namespace sublet {

void Projector::connected_entries(const Automaton& automaton, uint32_t first_entry,
                                  std::span<const uint32_t> staying, std::vector<uint32_t>& entries) {
  entries.assign(staying.begin(), staying.end());
  if (automaton.flows.empty() || first_entry == automaton.roots.size()) return;
  // One more node stands for the roots that are not entries.
  const uint32_t body = size32(automaton.states);
  connections_.reset(body + 1);
  automaton.for_each_arc([&](StateId source, const Automaton::Arc& arc) {
    connections_.add_child(source.index, arc.target.index);
  });
  automaton.for_each_flow([&](StateId from, StateId to) {
    connections_.add_variable(from.index);
    connections_.add_variable(to.index);
    connections_.connect(from.index, to.index);
  });
  for (uint32_t root = 0; root < first_entry; ++root)
    connections_.add_child(body, automaton.roots[root].state.index);
  for (const uint32_t root : staying) connections_.add_child(body, automaton.roots[root].state.index);
  connections_.solve();
  entries.clear();
  for (uint32_t root = first_entry; root < automaton.roots.size(); ++root) {
    if (connections_.group(automaton.roots[root].state.index) == connections_.group(body) ||
        std::ranges::binary_search(staying, root))
      entries.push_back(root);
  }
}

bool Projector::flows_only_from(const Automaton& automaton, std::span<const uint32_t> roots) {
  project(automaton, roots);
  DisjointSets sets;
  const uint32_t context = size32(automaton.states);
  sets.reset(context + 1);
  for (const StateId state : reached_) sets.unite(state.index, context);
  automaton.for_each_flow([&](StateId from, StateId to) { sets.unite(from.index, to.index); });
  return std::ranges::all_of(automaton.flows,
                             [&](StateId to) { return sets.find(to.index) == sets.find(context); });
}

Automaton Projector::project(const Automaton& automaton, std::span<const uint32_t> roots) {
  renamed_.clear();
  reached_.clear();
  const auto reach = [&](StateId state) {
    if (renamed_.insert(state.index, StateId{size32(reached_)})) reached_.push_back(state);
    return renamed_[state.index];
  };
  Automaton& result = projected_;
  result.clear();
  for (const uint32_t root : roots)
    result.roots.push_back({reach(automaton.roots[root].state), automaton.roots[root].origin});
  while (result.states.size() < reached_.size()) {
    const StateId state = reached_[result.states.size()];
    const uint32_t first = size32(result.heads);
    for (Automaton::Head head : automaton.heads_of(state)) {
      head.arcs = append(result.arcs, automaton.arcs_of(head));
      for (Automaton::Arc& arc : head.arcs.of(result.arcs)) arc.target = reach(arc.target);
      result.heads.push_back(head);
    }
    result.states.push_back({automaton[state].polarity, slice_from(result.heads, first), {}});
  }
  for (uint32_t i = 0; i < reached_.size(); ++i) {
    const uint32_t first = size32(result.flows);
    for (const StateId target : automaton.flows_of(reached_[i])) {
      if (const StateId* kept = renamed_.find(target.index)) result.flows.push_back(*kept);
    }
    std::sort(result.flows.begin() + first, result.flows.end());
    result.states[i].flows = slice_from(result.flows, first);
  }
  return result;
}

}  // namespace sublet
