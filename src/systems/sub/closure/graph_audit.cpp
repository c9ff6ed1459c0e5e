#include "systems/sub/closure/graph_audit.h"

#include <unordered_set>

#include "base/invariant.h"

namespace sublet {

void audit_frame(const Graph& graph, const Graph::Mark& frame, std::span<const Ref> roots) {
  const auto require_inside = [&](Term term) {
    require(term.is_atom() || term.index() >= (term.is_variable() ? frame.variables : frame.nodes),
            "a frame shares no type with the frames around it");
  };
  for (const Ref root : roots) require_inside(Term(root.term));
  for (const Slot& slot : slice_from(graph.slots, frame.slots).of(graph.slots)) require_inside(slot.term);

  // A summary stands for many lower bounds, so only their constructors must be the same.
  std::unordered_set<uint64_t> lower_heads;
  std::vector<Inequality> flows;
  for (const Graph::Edge& edge : slice_from(graph.edges, frame.edges).of(graph.edges)) {
    const Inequality bound = edge.inequality();
    const Term lower(bound.lower.term);
    const Term upper(bound.upper.term);
    require_inside(lower);
    require_inside(upper);
    if (!lower.is_variable()) {
      lower_heads.insert(pair_key(graph.resolve(upper).bits(), graph.head(lower).tycon.index));
    } else if (upper.is_variable()) {
      flows.push_back(bound);
    }
  }
  // An index hands the closed variants to the variables of their tags.
  const auto may_be_index = [&](Term variable) {
    bool holds = true;
    graph.for_each_bound(variable, Side::Upper, [&](const Graph::Edge& edge) {
      holds = holds && edge.term.is_node() && graph.head(edge.term).open;
    });
    return holds;
  };
  for (const Inequality& flow : flows) {
    graph.for_each_bound(Term(flow.lower.term), Side::Lower, [&](const Graph::Edge& edge) {
      require(!edge.term.is_variable(), "a bound between two variables is listed as an upper bound only");
      require(lower_heads.contains(
                  pair_key(graph.resolve(Term(flow.upper.term)).bits(), graph.head(edge.term).tycon.index)) ||
                  (graph.head(edge.term).tycon == kVariant && may_be_index(Term(flow.upper.term))),
              "a lower bound reaches every variable above it");
    });
  }
}

}  // namespace sublet
