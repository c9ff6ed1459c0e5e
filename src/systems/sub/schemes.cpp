#include "systems/sub/schemes.h"

#include <algorithm>

#include "base/limits.h"
#include "systems/sub/gathering.h"
#include "systems/sub/impossible.h"

namespace sublet {

namespace {

std::vector<uint32_t> open_roots(const Scheme& scheme) {
  std::vector<uint32_t> roots;
  for (uint32_t i = 0; i < scheme.context.size(); ++i) {
    if (scheme.context[i].is_open) roots.push_back(scheme.types + i);
  }
  return roots;
}

}  // namespace

void SubSchemes::paste(const Automaton& automaton, std::vector<Ref>& roots) {
  sublet::instantiate(automaton, solver_.graph, terms_);
  roots.clear();
  for (const Automaton::Root& root : automaton.roots)
    roots.push_back({terms_[root.state.index].bits(), root.origin});
}

void SubSchemes::instantiate(const Scheme& scheme, std::vector<Ref>& roots) {
  const auto& own = static_cast<const SubScheme&>(scheme);
  const size_t first_edge = solver_.graph.edges.size();
  if (own.snapshot) {
    const std::vector<Ref> all = own.snapshot->paste(solver_.graph);
    roots.clear();
    for (const uint32_t root : own.snapshot_roots) roots.push_back(all[root]);
  } else {
    paste(own.automaton, roots);
  }
  for (size_t i = first_edge; solver_.log != nullptr && i < solver_.graph.edges.size(); ++i)
    solver_.log->push_back(solver_.graph.edges[i].inequality());
}

// Each state is a variable, so what replaces a head can be any type, even one of its arguments.
void SubSchemes::instantiate_under(const Scheme& scheme, Replacer& replacer, std::vector<Ref>& roots) {
  const Automaton automaton = automaton_of(scheme);
  Graph& graph = solver_.graph;
  std::vector<Term> states(automaton.states.size());
  for (Term& state : states) state = graph.add_variable();
  automaton.for_each_flow([&](StateId from, StateId to) {
    graph.add_bound(states[from.index], Side::Upper, states[to.index], {});
  });
  const auto build = [&](const Automaton::Head& head) -> Ref {
    if (!replacer.replaces(head.tycon)) {
      const uint32_t first = size32(graph.slots);
      for (const Automaton::Arc& arc : automaton.arcs_of(head))
        graph.slots.push_back({arc.label, states[arc.target.index], arc.origin, arc.label_origin});
      const TyconId alias = replacer.alias(head.alias);
      const bool is_atom = head.arcs.count == 0 && !alias && !head.open;
      return {(is_atom ? Term::atom(head.tycon) : graph.add_node(head.tycon, alias, head.open, first)).bits(),
              head.origin};
    }
    std::vector<Ref> read(types_[head.tycon].parameters.size());
    std::vector<Ref> written = read;
    for (const Automaton::Arc& arc : automaton.arcs_of(head))
      (arc.label.contravariant() ? written : read)[arc.label.index()] = {states[arc.target.index].bits(),
                                                                         arc.origin};
    return {replacer.build(head.tycon, head.alias, read, written, head.origin).term, head.origin};
  };
  for (StateId state{0}; state.index < states.size(); ++state.index) {
    const Ref own{states[state.index].bits(), {}};
    for (const Automaton::Head& head : automaton.heads_of(state)) {
      const Ref bound = build(head);
      automaton[state].polarity == Polarity::Positive ? solver_.constrain(bound, own, {})
                                                      : solver_.constrain(own, bound, {});
    }
  }
  roots.clear();
  for (const Automaton::Root& root : automaton.roots)
    roots.push_back({states[root.state.index].bits(), root.origin});
}

SchemePtr SubSchemes::copy_constraints(const Scheme& scheme, Substitution& substitution) {
  auto copy = std::make_shared<SubScheme>(static_cast<const SubScheme&>(scheme));
  copy->automaton = substitute(automaton_of(scheme), substitution);
  copy->snapshot = nullptr;
  return copy;
}

bool SubSchemes::same(const Scheme& a, const Scheme& b) const {
  const auto& first = static_cast<const SubScheme&>(a);
  const auto& second = static_cast<const SubScheme&>(b);
  const Automaton& x = first.automaton;
  const Automaton& y = second.automaton;
  return !first.snapshot && !second.snapshot && same_shape(x, y) &&
         std::ranges::equal(x.roots, y.roots, {}, &Automaton::Root::state, &Automaton::Root::state) &&
         std::ranges::equal(x.heads, y.heads, {}, &Automaton::Head::alias, &Automaton::Head::alias);
}

const Automaton& SubSchemes::automaton_of(const Scheme& scheme) {
  const auto& own = static_cast<const SubScheme&>(scheme);
  if (!own.snapshot) return own.automaton;
  std::vector<Ref> roots;
  frames_.open();
  instantiate(scheme, roots);
  return frames_.simplify(roots, scheme.types);
}

Generality SubSchemes::generality(Scheme& scheme, bool is_value, bool allocates) {
  if (is_value || !allocates) return {};
  const Automaton& automaton = automaton_of(scheme);
  // With no flow, every instance says the same, and a scheme is cheaper than a context.
  if (automaton.flows.empty()) return {};
  if (scheme.needs_open_values() && projector_.flows_only_from(automaton, open_roots(scheme))) return {};
  bool has_weak = false;
  automaton.for_each_flow([&](StateId, StateId to) {
    has_weak = has_weak || std::ranges::all_of(automaton.heads_of(to), [](const Automaton::Head& head) {
                 return head.arcs.count > 0;
               });
  });
  return {Generality::Kind::None, has_weak};
}

void SubSchemes::split(const SchemePtr& whole, std::vector<SchemePtr>& parts) {
  const auto& own = static_cast<const SubScheme&>(*whole);
  parts.clear();
  if (own.snapshot) {
    kept_.assign(own.snapshot_roots.begin() + own.types, own.snapshot_roots.end());
  } else {
    projector_.connected_entries(own.automaton, own.types, open_roots(own), kept_);
  }
  if (own.types == 1 && kept_.size() == own.context.size()) return parts.push_back(whole);
  kept_.insert(kept_.begin(), 0);
  size_t total = 0;
  for (uint32_t type = 0; type < own.types; ++type) {
    kept_[0] = type;
    auto part = std::make_shared<SubScheme>();
    part->types = 1;
    for (size_t i = 1; i < kept_.size(); ++i) part->context.push_back(own.context[kept_[i] - own.types]);
    if (own.snapshot) {
      part->snapshot = own.snapshot;
      part->snapshot_roots = kept_;
    } else {
      part->automaton = projector_.project(own.automaton, kept_);
      part->is_monomorphic = part->automaton.flows.empty();
    }
    part->size = own.snapshot ? own.size : part->automaton.size();
    if ((total += own.snapshot ? kept_.size() : part->size) > Limits::kStoredNodes) too_much_work();
    parts.push_back(std::move(part));
  }
}

std::optional<Gathered> SubSchemes::gather_context(const Scheme& scheme) {
  const auto& own = static_cast<const SubScheme&>(scheme);
  if (own.snapshot) return std::nullopt;
  const auto scheme_of = [&](const Automaton& automaton) {
    auto part = std::make_shared<SubScheme>();
    part->types = 1;
    part->automaton = frames_.normalize(automaton);
    part->size = part->automaton.size();
    return part;
  };
  const GatheredAutomata parts = gather_automaton(types_, own.automaton);
  return Gathered{scheme_of(parts.context), scheme_of(parts.rest)};
}

std::vector<Impossible> SubSchemes::impossible_parameters(const Scheme& scheme, uint32_t root) {
  return find_impossible_parameters(types_, automaton_of(scheme), root, kept_);
}

}  // namespace sublet
