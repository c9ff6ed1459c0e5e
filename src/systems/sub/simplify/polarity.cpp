#include "systems/sub/simplify/polarity.h"

namespace sublet {

void Polarities::reach(Term term, Polarity polarity) {
  if (states_.insert(key(term, polarity), StateId{size32(occurrences_)}))
    occurrences_.push_back({term, polarity});
}

void Polarities::reach_arguments(const Graph& graph, Term term, Polarity polarity) {
  term = elimination_->bound(graph, term, polarity);
  if (!term.is_node() || !expanded_.insert(key(term, polarity))) return;
  for (const Slot& slot : graph.nodes[term.index()].slots.of(graph.slots))
    reach(slot.term, slot.label.polarity_within(polarity));
}

void Polarities::mark(const Graph& graph, const Graph::Mark& frame, std::span<const PolarRef> roots,
                      const Elimination& elimination) {
  graph_ = &graph;
  elimination_ = &elimination;
  frame_ = frame;
  variables_ = graph.mark().variables - frame.variables;
  nodes_ = size32(graph.nodes) - frame.nodes;
  occurrences_.clear();
  states_.clear();
  expanded_.clear();
  for (const PolarRef& root : roots) reach(Term(root.type.term), root.polarity);
  for (size_t next = 0; next < occurrences_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    const Term term = occurrences_[next].term;
    const Polarity polarity = occurrences_[next].polarity;
    if (!term.is_variable()) {
      reach_arguments(graph, term, polarity);
    } else if (polarity == Polarity::Positive) {
      graph.for_each_bound(term, Side::Lower,
                           [&](const Graph::Edge& edge) { reach_arguments(graph, edge.term, polarity); });
    } else {
      // The closure passes lower bounds on, but leaves each upper bound where it was added.
      for (uppers_.assign(1, term); !uppers_.empty();) {
        const Term upper = uppers_.back();
        uppers_.pop_back();
        if (!upper.is_variable()) {
          reach_arguments(graph, upper, polarity);
        } else if (expanded_.insert(key(upper, polarity))) {
          graph.for_each_bound(upper, Side::Upper,
                               [&](const Graph::Edge& edge) { uppers_.push_back(edge.term); });
        }
      }
    }
  }
}

}  // namespace sublet
