// Where a folded abbreviation (types/folded.h) meets another constructor.

#include <vector>

#include "systems/sub/closure/subtyping.h"
#include "types/folded.h"

namespace sublet {

Ref SubtypeSolver::unfolded(Term folded, OriginId origin) {
  const Node node = graph.head(folded);
  return named(supertype(types_[node.tycon].body, origin), node.alias ? node.alias : node.tycon);
}

/// The row that `folded` stands for, with only the labels of `other`. None unless it has them all.
Ref SubtypeSolver::listed_part(const Node& folded, const Node& other, OriginId origin) {
  if (unfolded_head(types_, folded.tycon) != other.tycon) return {};
  std::vector<Labelled> items;
  for (uint32_t i = 0; i < other.slots.count; ++i) {
    const Label label = graph.slots[other.slots.first + i].label;
    const TypeId field = folded_field(types_, folded.tycon, label.name());
    if (!field || types_.arity(field) != (label.bare() ? 0 : 1)) return {};
    items.push_back({label.name(), label.bare() ? Ref{} : supertype(types_.child(field, 0), origin), origin});
  }
  return items.empty() ? Ref{} : make_row(other.tycon, false, items, false, origin);
}

void SubtypeSolver::unfold(uint32_t index) {
  const Pending item = work_[index];
  const Node lower = graph.head(item.lower);
  const Node upper = graph.head(item.upper);
  Pending next{item.lower, item.upper, item.lower_origin, item.upper_origin, index, {}, {}};
  // The labels that the other side lacks do not matter to a selection, to a match with a last case `_`, or to
  // a tag that is made.
  if (is_folded(types_, lower.tycon)) {
    const Ref part =
        has_fields(upper.tycon) || upper.open ? listed_part(lower, upper, item.lower_origin) : Ref{};
    next.lower = Term((part ? part : unfolded(item.lower, item.lower_origin)).term);
  }
  if (is_folded(types_, upper.tycon)) {
    const Ref part =
        lower.tycon == kVariant && !lower.open ? listed_part(upper, lower, item.upper_origin) : Ref{};
    next.upper = Term((part ? part : unfolded(item.upper, item.upper_origin)).term);
  }
  work_.push_back(next);
}

}  // namespace sublet
