#include "systems/sub/readable/order.h"

#include <algorithm>
#include <unordered_set>

#include "base/limits.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

using Head = Automaton::Head;

Side within(Side side, Label label) {
  return label.contravariant() == (side == Side::Lower) ? Side::Upper : Side::Lower;
}

}  // namespace

bool is_declared_below(const Types& types, TyconId lower, TyconId upper) {
  if (types[lower].supertypes.empty()) return false;
  std::vector<TypeId> work = types[lower].supertypes;
  std::unordered_set<TyconId> seen;
  while (!work.empty()) {
    const Type parent = types[work.back()];
    work.pop_back();
    if (parent.is_row() && parent.head() == upper) return true;
    if (parent.kind != TypeKind::Apply || !seen.insert(parent.tycon()).second) continue;
    if (parent.tycon() == upper) return true;
    append(work, types[parent.tycon()].supertypes);
    if (types[parent.tycon()].kind == TyconKind::Abbreviation) work.push_back(types[parent.tycon()].body);
  }
  return false;
}

bool DeclaredOrder::is_below(const Head& constant, const Head& other) {
  if (constant.arcs.count > 0 || !is_declared_below(types_, constant.tycon, other.tycon)) return false;
  steps_ = 0;
  return compare(types_.apply(constant.tycon), Side::Lower, other, 0);
}

bool DeclaredOrder::compare(TypeId type, Side side, StateId state, uint32_t depth) {
  if (types_.is(expand(types_, type), side == Side::Lower ? kBottom : kTop)) return true;
  const auto fits = [&](const Head& head) { return compare(type, side, head, depth + 1); };
  const bool is_union = automaton_[state].polarity == Polarity::Positive;
  if (is_union == (side == Side::Lower)) return std::ranges::any_of(automaton_.heads_of(state), fits);
  const bool has_variable =
      is_union ? std::ranges::count(automaton_.flows, state) > 0 : !automaton_.flows_of(state).empty();
  return !has_variable && std::ranges::all_of(automaton_.heads_of(state), fits);
}

bool DeclaredOrder::compare(TypeId type, Side side, const Head& head, uint32_t depth) {
  if (head.tycon == (side == Side::Lower ? kTop : kBottom)) return true;
  if (depth > Limits::kRedundancyDepth || ++steps_ > Limits::kRedundancySteps) return false;
  type = expand(types_, type);
  const Type node = types_[type];
  if (node.is_row() && node.head() == head.tycon) return compare_rows(type, side, head, depth);
  if (node.kind != TypeKind::Apply) return false;
  if (node.tycon() == head.tycon) {
    return std::ranges::all_of(automaton_.arcs_of(head), [&](const Automaton::Arc& arc) {
      return compare(types_.child(type, arc.label.index()), within(side, arc.label), arc.target, depth);
    });
  }
  if (side == Side::Upper)
    return node.children.count == 0 && is_declared_below(types_, head.tycon, node.tycon());
  return std::ranges::any_of(std::vector(types_[node.tycon()].supertypes), [&](TypeId parent) {
    return compare(with_arguments(types_, parent, types_.children(type)), side, head, depth);
  });
}

bool DeclaredOrder::compare_rows(TypeId type, Side side, const Head& head, uint32_t depth) {
  if (head.open || types_[type].row != Row::Exact) return false;
  size_t common = 0;
  for (const TypeId field : types_.children(type)) {
    const bool bare = types_.arity(field) == 0;
    const Automaton::Arc* arc = automaton_.find_arc(head, Label::named(types_[field].label(), bare));
    if (arc == nullptr) continue;
    if (!bare && !compare(types_.child(field, 0), side, arc->target, depth)) return false;
    ++common;
  }
  // The upper record has fewer fields, and the lower variant fewer tags.
  return common == (has_fields(head.tycon) == (side == Side::Lower) ? head.arcs.count : types_.arity(type));
}

bool remove_ordered_heads(Types& types, Automaton& automaton) {
  if (types.subtypes.empty()) return false;
  DeclaredOrder order(types, automaton);
  bool any = false;
  for (Automaton::State& state : automaton.states) {
    const std::span<Head> heads = state.heads.of(automaton.heads);
    std::vector<Head> kept;
    std::ranges::copy_if(heads, std::back_inserter(kept), [&](const Head& head) {
      return std::ranges::none_of(heads, [&](const Head& other) {
        return &head != &other && (state.polarity == Polarity::Positive ? order.is_below(head, other)
                                                                        : order.is_below(other, head));
      });
    });
    any = any || kept.size() < heads.size();
    std::ranges::copy(kept, heads.begin());
    state.heads.count = size32(kept);
  }
  return any;
}

}  // namespace sublet
