#include "systems/helly/decomposition.h"

namespace sublet {
namespace {

/// Types may be shared, but most are taken apart before remembering pairs would pay.
constexpr uint32_t kShortDecomposition = 64;

DistanceBound reversed(DistanceBound bound) { return {bound.to, bound.from, bound.distance.reversed()}; }

}  // namespace

uint32_t Decomposer::ceiling(Inequalities& set, uint32_t base) {
  const Inequalities::Item item = set[base];
  const TypeId written = order_.ceiling(item.tycon);
  if (!written) return Inequalities::kNone;
  if (!set.ceilings.contains(item.tycon))
    set.ceilings[item.tycon] = set.add_written(types_, written, item.origin);
  return set.ceilings[item.tycon];
}

bool Decomposer::step_records(Inequalities& set, DistanceBound bound) {
  // Any two records are below `{}`.
  if (bound.distance.down > 2) return true;
  if (bound.distance == kAbove) bound = reversed(bound);
  const bool is_below = bound.distance.within(kBelow);
  const Slice fields = set[bound.to].parts;
  if (bound.distance == kEqual && fields.count != set[bound.from].parts.count) return false;
  for (uint32_t i = 0; i < fields.count; ++i) {
    const uint32_t own = set.field(bound.from, set.parts[fields.first + i].label);
    if (own != Inequalities::kNone)
      work_.push_back({own, set.part(bound.to, i), is_below ? bound.distance : kCommonSubtype});
    if (own == Inequalities::kNone && is_below) return false;
  }
  return true;
}

bool Decomposer::step(Inequalities& set, DistanceBound bound) {
  if (!set[bound.from].is_base() && set[bound.to].is_base()) bound = reversed(bound);
  const Inequalities::Item from = set[bound.from];
  const Inequalities::Item to = set[bound.to];
  if (from.is_base()) {
    if (to.is_base()) {
      const Distance declared = order_.distance(from.tycon, to.tycon);
      if (declared.is_finite()) return declared.within(bound.distance);
    }
    // Every fence that leaves a tree of base types goes up through its ceiling.
    const uint32_t above = ceiling(set, bound.from);
    const uint32_t length = std::min(bound.distance.up, bound.distance.down - 1);
    if (above == Inequalities::kNone || length == 0) return false;
    work_.push_back({above, bound.to, {length, length + 1}});
    return true;
  }
  if (from.tycon != to.tycon) return false;
  if (has_fields(from.tycon)) return step_records(set, bound);
  for (uint32_t i = 0; i < from.parts.count; ++i) {
    const Variance variance = set.variance(types_, bound.from, i);
    work_.push_back({set.part(bound.from, i), set.part(bound.to, i),
                     variance.invariant() ? kEqual
                     : variance.negative  ? bound.distance.conjugate()
                                          : bound.distance});
  }
  return true;
}

Clash Decomposer::clash(Inequalities& set, DistanceBound bound) {
  // Of two types that need not be in order, the later one is the one to blame.
  const bool is_ordered = bound.distance == kBelow || bound.distance == kAbove;
  if (is_ordered ? bound.distance == kAbove : set[bound.to].origin < set[bound.from].origin)
    bound = reversed(bound);
  const Distance distance = bound.distance;
  Clash::Kind kind = Clash::Kind::TooFar;
  if (distance.within(kCommonSubtype)) kind = Clash::Kind::NoSubtype;
  if (distance.within(kCommonSupertype)) kind = Clash::Kind::NoSupertype;
  if (distance == Distance{2, 2} && set[bound.from].is_base() && set[bound.to].is_base() &&
      order_.distance(set[bound.from].tycon, set[bound.to].tycon).within(kCommonSupertype))
    kind = Clash::Kind::NoSubtype;
  if (distance.within(kBelow)) kind = Clash::Kind::Mismatch;
  return {.kind = kind,
          .found = set.sketch(types_, bound.from),
          .needed = set.sketch(types_, bound.to),
          .found_at = set[bound.from].origin,
          .needed_at = set[bound.to].origin,
          .is_symmetric = !is_ordered};
}

std::optional<Clash> Decomposer::decompose(Inequalities& set, DistanceBound bound,
                                           std::vector<DistanceBound>& result, Budget& budget) {
  std::optional<std::unordered_map<uint64_t, Distance>> done;
  work_.assign(1, bound);
  for (uint32_t steps = 0; !work_.empty(); ++steps) {
    bound = {set.find(work_.back().from), set.find(work_.back().to), work_.back().distance};
    work_.pop_back();
    budget.spend();
    if (bound.from == bound.to) continue;
    if (steps == kShortDecomposition) done.emplace();
    if (done && !shorten((*done)[pair_key(bound.from, bound.to)], bound.distance)) continue;
    if (set[bound.from].is_variable() || set[bound.to].is_variable()) {
      result.push_back(bound);
    } else if (!step(set, bound)) {
      return clash(set, bound);
    }
  }
  return std::nullopt;
}

}  // namespace sublet
