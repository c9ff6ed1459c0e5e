#include "systems/sub/closure/promotion.h"

#include <unordered_set>

#include "base/stack.h"

namespace sublet {
namespace {

uint64_t copy_key(Term term, Polarity polarity) {
  return pair_key(term.bits(), static_cast<uint32_t>(polarity));
}

}  // namespace

std::vector<Term> QuantifierScope::bounds(Term constant, Side side) const {
  std::vector<Term> found;
  for (const auto& [lower, upper] : assumed) {
    if ((side == Side::Upper ? lower : upper) == constant)
      found.push_back(side == Side::Upper ? upper : lower);
  }
  return found;
}

Promotion::Promotion(const Types& types, const Graph& graph, const QuantifierScope& scope)
    : types_(types), graph_(graph), scope_(scope) {
  for (Inequality constraint : scope.deferred) {
    constraint.lower.term = copy(Term(constraint.lower.term), Polarity::Positive).bits();
    constraint.upper.term = copy(Term(constraint.upper.term), Polarity::Negative).bits();
    constraints_.push_back(constraint);
  }
  for (const auto& [input, above] : flows_) {
    if (const auto output = copies_.find(copy_key(above, Polarity::Positive)); output != copies_.end())
      constraints_.push_back({{input.bits(), {}}, {output->second.bits(), {}}, {}});
  }
}

Term Promotion::copy(Term term, Polarity polarity) {
  check_stack();
  const bool is_positive = polarity == Polarity::Positive;
  for (size_t steps = 0; term.is_atom() && !scope_.is_outside(types_, term); ++steps) {
    const std::vector<Term> bounds = scope_.bounds(term, is_positive ? Side::Upper : Side::Lower);
    if (bounds.empty() || steps > scope_.assumed.size()) return Term::atom(is_positive ? kTop : kBottom);
    is_exact_ = is_exact_ && bounds.size() == 1;
    term = bounds[0];
  }
  term = graph_.resolve(term);
  if (scope_.is_outside(types_, term)) return term;
  if (const auto known = copies_.find(copy_key(term, polarity)); known != copies_.end()) return known->second;
  if (term.is_node()) return copy_node(term, polarity);
  const Term own = copies_[copy_key(term, polarity)] =
      Term::variable(scope_.outside.variables + variables_++);
  is_positive ? copy_lower_bounds(term, own) : copy_upper_bounds(term, own);
  return own;
}

Term Promotion::copy_node(Term node, Polarity polarity) {
  Node head = graph_.head(node);
  if (types_.tycons[head.tycon].region == scope_.region) return copy(Term::atom(head.tycon), polarity);
  const Term own = copies_[copy_key(node, polarity)] = Term::node(scope_.outside.nodes + size32(nodes_));
  const Slice slots = append(slots_, head.slots.of(graph_.slots));
  // What it abbreviates has changed.
  head.alias = {};
  head.slots.first = scope_.outside.slots + slots.first;
  nodes_.push_back(head);
  for (uint32_t i = slots.first; i < slots.end(); ++i) {
    const Term part = copy(slots_[i].term, slots_[i].label.polarity_within(polarity));
    slots_[i].term = part;
  }
  return own;
}

void Promotion::copy_lower_bounds(Term variable, Term own) {
  graph_.for_each_bound(variable, Side::Lower, [&](const Graph::Edge& edge) {
    const Term bound = copy(edge.term, Polarity::Positive);
    constraints_.push_back({{bound.bits(), edge.origin}, {own.bits(), {}}, {}});
  });
}

void Promotion::copy_upper_bounds(Term variable, Term own) {
  std::vector<Term> above = {variable};
  std::unordered_set<uint32_t> seen = {variable.bits()};
  for (size_t next = 0; next < above.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    flows_.emplace_back(own, above[next]);
    graph_.for_each_bound(above[next], Side::Upper, [&](const Graph::Edge& edge) {
      const Term upper = graph_.resolve(edge.term);
      if (!seen.insert(upper.bits()).second) return;
      if (upper.is_variable()) return above.push_back(upper);
      const Term bound = copy(upper, Polarity::Negative);
      constraints_.push_back({{own.bits(), {}}, {bound.bits(), edge.origin}, {}});
    });
  }
}

std::vector<Inequality> Promotion::paste(Graph& graph) {
  for (uint32_t i = 0; i < variables_; ++i) graph.add_variable();
  append(graph.nodes, nodes_);
  append(graph.slots, slots_);
  return std::move(constraints_);
}

}  // namespace sublet
