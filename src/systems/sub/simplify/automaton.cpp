#include "systems/sub/simplify/automaton.h"

#include <algorithm>

#include "base/limits.h"

namespace sublet {
namespace {

bool is_atom(const Automaton::Head& head) { return head.arcs.count == 0 && !head.alias && !head.open; }

/// The node's slots come later, when every state has its term.
Term reserve(const Automaton::Head& head, uint32_t first_slot, Graph& graph) {
  if (is_atom(head)) return Term::atom(head.tycon);
  graph.nodes.push_back({head.tycon, head.alias, head.open, {first_slot + head.arcs.first, head.arcs.count}});
  return Term::node(size32(graph.nodes) - 1);
}

Term extreme(Polarity polarity) { return Term::atom(polarity == Polarity::Positive ? kBottom : kTop); }

}  // namespace

const Automaton::Arc* Automaton::find_arc(const Head& head, Label label) const {
  const std::span<const Arc> all = arcs_of(head);
  const auto found = std::lower_bound(all.begin(), all.end(), label,
                                      [](const Arc& arc, Label wanted) { return arc.label < wanted; });
  return found != all.end() && found->label == label ? &*found : nullptr;
}

bool Automaton::has_flow(StateId from, StateId to) const {
  const std::span<const StateId> targets = flows_of(from);
  return std::binary_search(targets.begin(), targets.end(), to);
}

void Automaton::clear() {
  states.clear();
  heads.clear();
  arcs.clear();
  flows.clear();
  roots.clear();
}

bool same_shape(const Automaton& a, const Automaton& b) {
  using A = Automaton;
  return std::ranges::equal(a.states, b.states,
                            [](const A::State& x, const A::State& y) {
                              return x.heads.count == y.heads.count && x.flows.count == y.flows.count;
                            }) &&
         std::ranges::equal(a.heads, b.heads,
                            [](const A::Head& x, const A::Head& y) {
                              return x.tycon == y.tycon && x.open == y.open && x.arcs.count == y.arcs.count;
                            }) &&
         std::ranges::equal(
             a.arcs, b.arcs,
             [](const A::Arc& x, const A::Arc& y) { return x.label == y.label && x.target == y.target; }) &&
         a.flows == b.flows;
}

Automaton substitute(Automaton automaton, Substitution& substitution) {
  for (Automaton::Root& root : automaton.roots) root.origin = substitution.origin(root.origin);
  for (Automaton::Head& head : automaton.heads) {
    const bool is_row = has_labels(head.tycon);
    const std::span<Automaton::Arc> arcs = head.arcs.of(automaton.arcs);
    for (Automaton::Arc& arc : arcs) {
      if (is_row) arc.label = Label::named(substitution.name(arc.label.name()), arc.label.bare());
      arc.origin = substitution.origin(arc.origin);
      arc.label_origin = substitution.origin(arc.label_origin);
    }
    if (is_row) std::ranges::sort(arcs, {}, &Automaton::Arc::label);
    head = {substitution.tycon(head.tycon), substitution.tycon(head.alias), head.open,
            substitution.origin(head.origin), head.arcs};
  }
  return automaton;
}

void instantiate(const Automaton& automaton, Graph& graph, std::vector<Term>& terms) {
  const uint32_t first_slot = size32(graph.slots);
  if (first_slot + automaton.arcs.size() > Limits::kConstraints) too_much_work();
  terms.assign(automaton.states.size(), Term());
  automaton.for_each_flow([&](StateId from, StateId to) {
    if (terms[from.index] == Term()) terms[from.index] = graph.add_variable();
    if (terms[to.index] == Term()) terms[to.index] = graph.add_variable();
    graph.add_bound(terms[from.index], Side::Upper, terms[to.index], {});
  });
  for (uint32_t index = 0; index < automaton.states.size(); ++index) {
    const Polarity polarity = automaton.states[index].polarity;
    const std::span<const Automaton::Head> heads = automaton.heads_of(StateId{index});
    if (terms[index] == Term() && heads.size() <= 1) {
      terms[index] = heads.empty() ? extreme(polarity) : reserve(heads[0], first_slot, graph);
      continue;
    }
    if (terms[index] == Term()) terms[index] = graph.add_variable();
    for (const Automaton::Head& head : heads) {
      graph.add_bound(terms[index], polarity == Polarity::Positive ? Side::Lower : Side::Upper,
                      reserve(head, first_slot, graph), head.origin);
    }
  }
  for (const Automaton::Arc& arc : automaton.arcs)
    graph.slots.push_back({arc.label, terms[arc.target.index], arc.origin, arc.label_origin});
}

Ref instantiate_rigid(const Automaton& automaton, SubtypeSolver& solver, Types& types, RegionId region,
                      const std::unordered_map<TyconId, Ref>& holes, OriginId origin) {
  Graph& graph = solver.graph;
  const uint32_t first_slot = size32(graph.slots);
  graph.slots.resize(first_slot + automaton.arcs.size());
  std::vector<std::vector<Ref>> members(automaton.states.size());
  for (StateId state{0}; state.index < members.size(); ++state.index) {
    for (const Automaton::Head& head : automaton.heads_of(state)) {
      const auto hole = holes.find(head.tycon);
      members[state.index].push_back(
          hole != holes.end() ? hole->second : Ref{reserve(head, first_slot, graph).bits(), origin});
    }
    if (automaton.flows_of(state).empty()) continue;
    const Ref variable =
        solver.apply(types.tycons.add({.kind = TyconKind::Rigid, .region = region}), {}, origin);
    members[state.index].push_back(variable);
    for (const StateId target : automaton.flows_of(state)) members[target.index].push_back(variable);
  }
  std::vector<Term> terms;
  for (const std::vector<Ref>& own : members) {
    const Polarity polarity = automaton.states[terms.size()].polarity;
    const TyconId connective = polarity == Polarity::Positive ? kChoice : kBoth;
    terms.push_back(
        own.empty() ? extreme(polarity)
                    : Term(own.size() == 1 ? own[0].term : solver.connective(connective, own, origin).term));
  }
  for (uint32_t i = 0; i < automaton.arcs.size(); ++i) {
    graph.slots[first_slot + i] = {automaton.arcs[i].label, terms[automaton.arcs[i].target.index], {}, {}};
  }
  return {terms[automaton.roots[0].state.index].bits(), origin};
}

}  // namespace sublet
