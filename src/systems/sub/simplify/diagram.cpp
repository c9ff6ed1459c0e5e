#include "systems/sub/simplify/diagram.h"

#include <set>

namespace sublet {
namespace {

/// The variables of the graph keep their numbers. A constructor that is an argument or a root gets a new
/// variable for each polarity that it stands at.
class GraphDrawer {
 public:
  GraphDrawer(const Graph& graph, const Graph::Mark& frame) : graph_(graph), first_(frame.variables) {
    for (uint32_t i = first_; i < graph.mark().variables; ++i)
      terms_.push_back({Term::variable(i), Polarity::Positive});
    diagram_.variables.resize(terms_.size());
  }

  void add(const Inequality& constraint) {
    const Term lower(constraint.lower.term);
    const Term upper(constraint.upper.term);
    if (!seen_.emplace(lower.bits(), upper.bits()).second) return;
    if (lower.is_variable() == upper.is_variable()) {
      const uint32_t from = variable(lower, Polarity::Positive);
      const uint32_t to = variable(upper, Polarity::Negative);
      diagram_.variables[from].above.push_back(to);
    } else if (lower.is_variable()) {
      add_bound(lower.index() - first_, upper, Polarity::Negative);
    } else {
      add_bound(upper.index() - first_, lower, Polarity::Positive);
    }
  }

  Diagram finish(std::span<const PolarRef> roots, const Polarities* polarities) {
    for (const PolarRef& root : roots)
      diagram_.roots.push_back(variable(Term(root.type.term), root.polarity));
    for (uint32_t number = 0; number < terms_.size(); ++number) {
      const auto [term, polarity] = terms_[number];
      if (!term.is_variable()) add_bound(number, term, polarity);
      const auto has = [&, term = term, own = polarity](Polarity wanted) {
        return polarities != nullptr && (term.is_variable() || own == wanted) &&
               polarities->state(term, wanted);
      };
      diagram_.variables[number].positive = has(Polarity::Positive);
      diagram_.variables[number].negative = has(Polarity::Negative);
    }
    diagram_.has_polarities = polarities != nullptr;
    return std::move(diagram_);
  }

 private:
  uint32_t variable(Term term, Polarity polarity) {
    if (term.is_variable()) return term.index() - first_;
    const auto [entry, is_new] =
        numbers_.try_emplace(pair_key(term.bits(), static_cast<uint32_t>(polarity)), size32(terms_));
    if (is_new) {
      terms_.push_back({term, polarity});
      diagram_.variables.emplace_back();
    }
    return entry->second;
  }

  void add_bound(uint32_t owner, Term term, Polarity polarity) {
    const Node node = graph_.head(term);
    Diagram::Bound bound{polarity == Polarity::Positive ? Side::Lower : Side::Upper, node.tycon, node.open};
    for (const Slot& slot : node.slots.of(graph_.slots))
      bound.arguments.emplace_back(
          slot.label, slot.label.bare() ? 0 : variable(slot.term, slot.label.polarity_within(polarity)));
    diagram_.variables[owner].bounds.push_back(std::move(bound));
  }

  const Graph& graph_;
  uint32_t first_;
  Diagram diagram_;
  std::vector<Polarities::Occurrence> terms_;
  std::unordered_map<uint64_t, uint32_t> numbers_;
  std::set<std::pair<uint32_t, uint32_t>> seen_;
};

}  // namespace

Diagram diagram_as_given(const Graph& graph, const Graph::Mark& frame,
                         std::span<const Inequality> constraints, std::span<const PolarRef> roots) {
  GraphDrawer drawer(graph, frame);
  for (const Inequality& constraint : constraints) drawer.add(constraint);
  return drawer.finish(roots, nullptr);
}

Diagram diagram_of(const Graph& graph, const Graph::Mark& frame, const Polarities& polarities,
                   std::span<const PolarRef> roots) {
  GraphDrawer drawer(graph, frame);
  for (size_t i = frame.edges; i < graph.edges.size(); ++i) drawer.add(graph.edges[i].inequality());
  return drawer.finish(roots, &polarities);
}

Diagram diagram_of(const Automaton& automaton) {
  Diagram diagram;
  for (StateId state{0}; state.index < automaton.states.size(); ++state.index) {
    const bool is_positive = automaton[state].polarity == Polarity::Positive;
    Diagram::Variable& variable =
        diagram.variables.emplace_back(Diagram::Variable{is_positive, !is_positive});
    for (const Automaton::Head& head : automaton.heads_of(state)) {
      Diagram::Bound& bound = variable.bounds.emplace_back(
          Diagram::Bound{is_positive ? Side::Lower : Side::Upper, head.tycon, head.open});
      for (const Automaton::Arc& arc : automaton.arcs_of(head))
        bound.arguments.emplace_back(arc.label, arc.target.index);
    }
    for (const StateId target : automaton.flows_of(state)) variable.above.push_back(target.index);
  }
  for (const Automaton::Root& root : automaton.roots) diagram.roots.push_back(root.state.index);
  return diagram;
}

}  // namespace sublet
