#include "systems/sub/folded_heads.h"

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "systems/sub/readable/tidy.h"
#include "types/folded.h"

namespace sublet {
namespace {

bool needs_unfolding(const Types& types, const Automaton& automaton, const MayName& may_name) {
  const auto is_folded_head = [&](const Automaton::Head& head) { return is_folded(types, head.tycon); };
  if (std::ranges::none_of(automaton.heads, is_folded_head)) return false;
  const auto has_folded = [&](StateId state) {
    return std::ranges::any_of(automaton.heads_of(state), is_folded_head);
  };
  bool needs = false;
  for (StateId state{0}; state.index < automaton.states.size(); ++state.index) {
    const std::span<const Automaton::Head> heads = automaton.heads_of(state);
    needs = needs || (has_folded(state) && (heads.size() > 1 || !may_name(heads[0].tycon)));
  }
  // Whether a flow is implied, or two sides are one type, depends on what a constant is below.
  const auto differ = [&](StateId a, StateId b) {
    const bool have_heads = !automaton.heads_of(a).empty() && !automaton.heads_of(b).empty();
    return have_heads && (has_folded(a) || has_folded(b)) &&
           automaton.heads_of(a)[0].tycon != automaton.heads_of(b)[0].tycon;
  };
  automaton.for_each_flow([&](StateId from, StateId to) { needs = needs || differ(from, to); });
  return needs || std::ranges::any_of(invariant_sides(automaton, std::nullopt), [&](const Sides& sides) {
           return differ(sides.negative, sides.positive);
         });
}

}  // namespace

Automaton unfolded_if_needed(Types& types, SubFrames& frames, Automaton automaton, const MayName& may_name) {
  if (!needs_unfolding(types, automaton, may_name)) return automaton;
  SubtypeSolver& solver = frames.solver();
  Graph& graph = solver.graph;
  frames.open();
  const Graph::Mark before = graph.mark();
  std::vector<Term> terms;
  instantiate(automaton, graph, terms);
  const Graph::Mark after = graph.mark();
  std::unordered_map<TyconId, Term> wholes;
  const auto unfolded = [&](Term term) {
    const Node head = term.is_variable() ? Node{} : graph.head(term);
    if (!is_folded(types, head.tycon)) return term;
    const auto [whole, is_new] = wholes.try_emplace(head.tycon);
    if (is_new) whole->second = Term(Builder(types, solver).instantiate(types.apply(head.tycon), {}).term);
    return head.alias ? Term(solver.named({whole->second.bits(), {}}, head.alias).term) : whole->second;
  };
  for (uint32_t slot = before.slots; slot < after.slots; ++slot) {
    const Term whole = unfolded(graph.slots[slot].term);
    graph.slots[slot].term = whole;
  }
  for (uint32_t edge = before.edges; edge < after.edges; ++edge) {
    const Term whole = unfolded(graph.edges[edge].term);
    graph.edges[edge].term = whole;
  }
  std::vector<Ref> roots;
  for (const Automaton::Root& root : automaton.roots)
    roots.push_back({unfolded(terms[root.state.index]).bits(), {}});
  return frames.simplify(
      roots, automaton[automaton.roots[0].state].polarity == Polarity::Positive ? size32(roots) : 0);
}

}  // namespace sublet
