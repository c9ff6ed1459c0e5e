// The closure compares each lower bound of a variable with each upper bound, and passes each on. These keep
// that from being quadratic where there are many.

#include <algorithm>

#include "base/limits.h"
#include "systems/sub/closure/subtyping.h"

namespace sublet {

/// The key of the bounds that one summary can stand for: those with one tycon, or for rows those with the
/// same labels. The first row with its labels gets none, since it may be the only one.
std::optional<uint32_t> SubtypeSolver::shape_to_summarize(Term variable, Term bound) {
  const Node node = graph.head(bound);
  if (node.tycon == kArrow || node.tycon > kBoth) return node.tycon.index;
  if (!has_labels(node.tycon)) return std::nullopt;
  uint64_t hash = node.tycon.index;
  for (const Slot& slot : node.slots.of(graph.slots)) hash = mix(hash, slot.label.bits());
  constexpr uint32_t kNoTycon = 1U << 31U;
  const uint32_t shape = static_cast<uint32_t>(hash >> 32U) | kNoTycon;
  const uint64_t key = fact_key(Fact::Shape, variable, shape);
  if (graph.remember(key, bound)) return std::nullopt;
  const Node first = graph.head(*graph.recall(key));
  const bool is_alike = first.tycon == node.tycon && first.open == node.open &&
                        std::ranges::equal(first.slots.of(graph.slots), node.slots.of(graph.slots), {},
                                           &Slot::label, &Slot::label);
  return is_alike && *graph.recall(key) != bound ? std::optional(shape) : std::nullopt;
}

/// Canonizes early. A variable with many lower bounds of one shape gets a single one with new variables, and
/// the others go below that: otherwise `[a1] @ [a2] @ … @ [an]` copies each list to each later result.
/// True if `work_[index]` still holds a bound to add.
bool SubtypeSolver::summarize(uint32_t index) {
  const Pending item = work_[index];
  const Node node = graph.head(item.lower);
  const uint32_t generation = graph.generation(item.upper) + 1;
  if (!item.lower.is_node() || node.slots.count == 0 || generation > Limits::kSummaryGenerations) return true;
  const std::optional<uint32_t> shape = shape_to_summarize(item.upper, item.lower);
  if (!shape) return true;
  if (!graph.remember(fact_key(Fact::Merged, item.upper, item.lower.bits()))) return false;
  const uint64_t key = fact_key(Fact::Summary, item.upper, *shape);
  const bool is_new = graph.recall(key) == nullptr;
  if (is_new) {
    const uint32_t first = size32(graph.slots);
    for (uint32_t i = 0; i < node.slots.count; ++i) {
      const Slot own = graph.slots[node.slots.first + i];
      graph.slots.push_back(
          {own.label, own.label.bare() ? own.term : graph.add_variable(generation), {}, own.label_origin});
    }
    graph.remember(key, graph.add_node(node.tycon, {}, node.open, first));
  }
  const Term summary = *graph.recall(key);
  graph.nodes[summary.index()].alias = preferred_alias(graph.nodes[summary.index()].alias, node.alias);
  work_.push_back({item.lower, summary, item.lower_origin, item.lower_origin, index, {}, {}});
  work_[index].lower = summary;
  return is_new;
}

bool SubtypeSolver::is_plainly_below(Term lower, Term upper) const {
  std::vector<Term> reached = {lower};
  for (size_t next = 0, bounds = 0; next < reached.size(); ++next) {
    if (reached[next] == upper) return true;
    if (bounds + graph.bound_count(reached[next], Side::Upper) > Limits::kBoundsOnACycle) continue;
    graph.for_each_bound(reached[next], Side::Upper, [&](const Graph::Edge& edge) {
      ++bounds;
      if (edge.term.is_variable()) reached.push_back(graph.resolve(edge.term));
    });
  }
  return false;
}

/// Each `!r` makes a variable that is both above and below what `r` holds, and would get a copy of all its
/// lower bounds. So a constraint between variables waits once for its neighbours, and if it then closes a
/// cycle the two become one. False if `work_[index]` is to be added as it is.
bool SubtypeSolver::merge_cycle(uint32_t index) {
  const Pending item = work_[index];
  const bool has_waited =
      item.parent < index && work_[item.parent].upper == item.upper && work_[item.parent].lower == item.lower;
  if (!is_plainly_below(item.upper, item.lower)) {
    if (!has_waited)
      work_.push_back({item.lower, item.upper, item.lower_origin, item.upper_origin, index, {}, {}});
    return !has_waited;
  }
  const size_t first = work_.size();
  graph.for_each_bound(item.upper, Side::Upper, [&](const Graph::Edge& edge) {
    work_.push_back({item.lower, edge.term, {}, edge.origin, index, {}, {}});
  });
  graph.for_each_bound(item.upper, Side::Lower, [&](const Graph::Edge& edge) {
    work_.push_back({edge.term, item.lower, edge.origin, {}, index, {}, {}});
  });
  std::reverse(work_.begin() + static_cast<ptrdiff_t>(first), work_.end());
  graph.merge(item.upper, item.lower);
  return true;
}

bool SubtypeSolver::is_variant(Term term, bool open) const {
  return term.is_node() && graph.nodes[term.index()].tycon == kVariant &&
         graph.nodes[term.index()].open == open;
}

/// A closed variant is below an open one unless they have a tag in common. So of a state machine's many
/// `s := `A` and `match !s with `B -> … | _ -> …`, few pairs need comparing. The open variants go above
/// another variable, the index, where each only meets the lower bounds that have one of its tags. False if
/// `work_[index]` is to be added as it is.
bool SubtypeSolver::route_to_index(uint32_t index) {
  const Pending item = work_[index];
  if (!is_variant(item.upper, true) || graph.duty(item.lower) != Duty::Plain) return false;
  const uint64_t key = fact_key(Fact::Index, item.lower, 0);
  if (graph.recall(key) == nullptr) {
    graph.remember(key, graph.add_variable(graph.generation(item.lower), Duty::Index));
    work_.push_back({item.lower, *graph.recall(key), {}, {}, index, {}, {}});
  }
  work_.push_back({*graph.recall(key), item.upper, {}, item.upper_origin, index, {}, {}});
  return true;
}

/// Gives a variant that bounds an index to the variable of each of its tags.
void SubtypeSolver::route_by_tags(uint32_t index, Side side) {
  const Pending item = work_[index];
  const Term owner = side == Side::Lower ? item.upper : item.lower;
  for (const Slot& tag : graph.head(side == Side::Lower ? item.lower : item.upper).slots.of(graph.slots)) {
    const uint64_t key = fact_key(Fact::Index, owner, tag.label.index());
    if (graph.recall(key) == nullptr)
      graph.remember(key, graph.add_variable(graph.generation(owner), Duty::Tag));
    Pending next{item.lower, item.upper, item.lower_origin, item.upper_origin, index, {}, {}};
    (side == Side::Lower ? next.upper : next.lower) = *graph.recall(key);
    work_.push_back(next);
  }
}

}  // namespace sublet
