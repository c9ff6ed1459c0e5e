#include "systems/helly/base_order.h"

#include <deque>

#include "base/limits.h"
#include "types/rewrite.h"

namespace sublet {

void BaseOrder::refresh() {
  if (std::exchange(changes_, types_.order_changes) == types_.order_changes) return;
  neighbours_.clear();
  constructed_parents_.clear();
  reaches_.clear();
  stored_ = 0;
  for (const TyconId subtype : std::vector(types_.subtypes)) {
    if (!types_[subtype].parameters.empty()) continue;
    for (const TypeId written : std::vector(types_[subtype].supertypes)) {
      const TypeId parent = expand(types_, written);
      const Type top = types_[parent];
      if (top.kind == TypeKind::Apply && top.children.count == 0 &&
          types_[top.tycon()].kind != TyconKind::Polymorphic) {
        if (top.tycon() == kTop || top.tycon() == kBottom) continue;
        neighbours_[subtype].push_back({top.tycon(), kBelow});
        neighbours_[top.tycon()].push_back({subtype, kAbove});
      } else if (top.kind == TypeKind::Apply || top.is_row()) {
        constructed_parents_.emplace(subtype, written);
      }
    }
  }
}

const std::vector<BaseOrder::Neighbour>& BaseOrder::neighbours(TyconId tycon) {
  refresh();
  return neighbours_[tycon];
}

const BaseOrder::Reach& BaseOrder::reach(TyconId tycon) {
  refresh();
  const auto [entry, is_new] = reaches_.try_emplace(tycon);
  Reach& reach = entry->second;
  if (!is_new) return reach;
  reach = {{{tycon, kEqual}}, {{tycon, 0}}};
  for (std::deque<uint32_t> work = {0}; !work.empty(); work.pop_front()) {
    const Neighbour here = reach.all[work.front()];
    for (const Neighbour& next : neighbours_[here.tycon]) {
      const uint32_t place = reach.places.try_emplace(next.tycon, size32(reach.all)).first->second;
      if (place == reach.all.size()) reach.all.push_back({next.tycon, {}});
      if (shorten(reach.all[place].distance, here.distance + next.distance)) work.push_back(place);
    }
  }
  if ((stored_ += reach.all.size()) > Limits::kStoredNodes) too_much_work();
  return reach;
}

const std::vector<BaseOrder::Neighbour>& BaseOrder::component(TyconId tycon) { return reach(tycon).all; }

Distance BaseOrder::distance(TyconId from, TyconId to) {
  if (from == to) return kEqual;
  const Reach& known = reach(from);
  const auto place = known.places.find(to);
  return place == known.places.end() ? Distance{} : known.all[place->second].distance;
}

TypeId BaseOrder::ceiling(TyconId tycon) {
  refresh();
  if (constructed_parents_.empty()) return {};
  for (const Neighbour& other : component(tycon)) {
    const auto parent = constructed_parents_.find(other.tycon);
    if (parent != constructed_parents_.end() && other.distance.within(kBelow)) return parent->second;
  }
  return {};
}

TyconId BaseOrder::bound(TyconId a, TyconId b, Distance direction) {
  if (distance(a, b).within(direction)) return b;
  if (distance(b, a).within(direction)) return a;
  std::vector<TyconId> common;
  for (const Neighbour& other : component(a)) {
    // The variables of a signature stand for any order that fits, in which there may be a nearer bound.
    if (types_[other.tycon].kind == TyconKind::Rigid) return {};
    if (other.distance.within(direction) && distance(b, other.tycon).within(direction))
      common.push_back(other.tycon);
  }
  for (const TyconId candidate : common) {
    if (std::ranges::all_of(common,
                            [&](TyconId other) { return distance(candidate, other).within(direction); }))
      return candidate;
  }
  return {};
}

}  // namespace sublet
