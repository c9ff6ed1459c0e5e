#include "systems/sub/closure/snapshot.h"

#include <algorithm>

#include "base/limits.h"

namespace sublet {

Snapshot::Snapshot(const Graph& graph, const Graph::Mark& frame, std::span<const Ref> roots)
    : frame_(frame),
      variables_(graph.mark().variables - frame.variables),
      nodes_(graph.nodes.begin() + frame.nodes, graph.nodes.end()),
      slots_(graph.slots.begin() + frame.slots, graph.slots.end()),
      edges_(graph.edges.begin() + frame.edges, graph.edges.end()),
      roots_(roots.begin(), roots.end()) {
  if (variables_ + nodes_.size() > Limits::kTypeNodes) type_too_large();
  // A copy has no merged variables.
  for (Slot& slot : slots_) slot.term = graph.resolve(slot.term);
  for (Ref& root : roots_) root.term = graph.resolve(Term(root.term)).bits();
  for (Graph::Edge& edge : edges_) edge.term = graph.resolve(edge.term);
  std::erase_if(edges_, [&](const Graph::Edge& edge) {
    return graph.resolve(Term::variable(edge.owner / 2)).index() != edge.owner / 2;
  });
}

std::vector<Ref> Snapshot::paste(Graph& graph) const {
  const Graph::Mark here = graph.mark();
  if (here.slots + slots_.size() > Limits::kConstraints) too_much_work();
  const auto moved = [&](Term term) {
    if (term.is_atom()) return term;
    return term.is_node() ? Term::node(term.index() - frame_.nodes + here.nodes)
                          : Term::variable(term.index() - frame_.variables + here.variables);
  };
  for (uint32_t i = 0; i < variables_; ++i) graph.add_variable();
  for (Node node : nodes_) {
    node.slots.first = node.slots.count == 0 ? 0 : node.slots.first - frame_.slots + here.slots;
    graph.nodes.push_back(node);
  }
  for (Slot slot : slots_) {
    slot.term = moved(slot.term);
    graph.slots.push_back(slot);
  }
  for (const Graph::Edge& edge : edges_) {
    graph.add_bound(moved(Term::variable(edge.owner / 2)), static_cast<Side>(edge.owner % 2),
                    moved(edge.term), edge.origin);
  }
  std::vector<Ref> roots = roots_;
  for (Ref& root : roots) root.term = moved(Term(root.term)).bits();
  return roots;
}

bool has_quantifier(const Types& types, const Graph& graph, const Graph::Mark& frame,
                    std::span<const Ref> roots) {
  const auto is_quantified = [&](Term term) {
    return !term.is_variable() && types.tycons[graph.head(term).tycon].kind == TyconKind::Polymorphic;
  };
  return std::ranges::any_of(roots, [&](Ref root) { return is_quantified(Term(root.term)); }) ||
         std::ranges::any_of(slice_from(graph.slots, frame.slots).of(graph.slots), is_quantified,
                             &Slot::term) ||
         std::ranges::any_of(slice_from(graph.edges, frame.edges).of(graph.edges), is_quantified,
                             &Graph::Edge::term);
}

}  // namespace sublet
