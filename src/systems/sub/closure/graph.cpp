#include "systems/sub/closure/graph.h"

#include <algorithm>

#include "base/limits.h"

namespace sublet {
namespace {

/// Up to this many bounds of a variable are searched one by one, and more by key.
constexpr uint32_t kShortList = 12;

}  // namespace

void Graph::rollback(const Mark& mark) {
  for (; edges.size() > mark.edges; edges.pop_back()) {
    List& bounds = list(edges.back().owner);
    bounds = {edges.back().next, bounds.count - 1};
  }
  for (; fact_keys_.size() > mark.facts; fact_keys_.pop_back()) facts_.erase(fact_keys_.back());
  for (; merged_.size() > mark.merges; merged_.pop_back()) variables_[merged_.back()].merged_into = {};
  variables_.resize(mark.variables);
  nodes.resize(mark.nodes);
  slots.resize(mark.slots);
}

Term Graph::add_variable(uint32_t generation, Duty duty) {
  if (variables_.size() > Limits::kConstraints) too_much_work();
  variables_.push_back({.generation = static_cast<uint16_t>(generation), .duty = duty});
  return Term::variable(size32(variables_) - 1);
}

Term Graph::add_node(TyconId tycon, TyconId alias, bool open, uint32_t first_slot) {
  if (slots.size() > Limits::kConstraints) too_much_work();
  nodes.push_back({tycon, alias, open, slice_from(slots, first_slot)});
  return Term::node(size32(nodes) - 1);
}

bool Graph::add_bound(Term variable, Side side, Term bound, OriginId origin) {
  const uint32_t owner = variable.index() * 2 + static_cast<uint32_t>(side);
  List& bounds = list(owner);
  const Fact fact = side == Side::Lower ? Fact::LowerBound : Fact::UpperBound;
  if (bounds.count <= kShortList) {
    for (uint32_t at = bounds.head; at != kEnd; at = edges[at].next) {
      if (edges[at].term == bound) return false;
    }
  }
  if (bounds.count == kShortList)
    for_each_bound(variable, side,
                   [&](const Edge& edge) { remember(fact_key(fact, variable, edge.term.bits())); });
  if (bounds.count >= kShortList && !remember(fact_key(fact, variable, bound.bits()))) return false;
  edges.push_back({bound, origin, bounds.head, owner});
  bounds = {size32(edges) - 1, bounds.count + 1};
  if (edges.size() > Limits::kConstraints) too_much_work();
  return true;
}

void Graph::merge(Term variable, Term into) {
  variables_[merged_.emplace_back(variable.index())].merged_into = into;
}

const Slot* Graph::find_slot(const Node& node, Label label) const {
  const std::span<const Slot> all = node.slots.of(slots);
  const auto found = std::lower_bound(all.begin(), all.end(), label,
                                      [](const Slot& slot, Label wanted) { return slot.label < wanted; });
  return found != all.end() && found->label == label ? &*found : nullptr;
}

bool Graph::remember(uint64_t key, Term value) {
  if (!facts_.emplace(key, value).second) return false;
  fact_keys_.push_back(key);
  if (fact_keys_.size() > Limits::kClosureFacts) too_much_work();
  return true;
}

const Term* Graph::recall(uint64_t key) const {
  const auto found = facts_.find(key);
  return found == facts_.end() ? nullptr : &found->second;
}

}  // namespace sublet
