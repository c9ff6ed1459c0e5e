// The contractions that look only at a variable's own bounds. H-contraction is in h_contraction.cpp.

#include "systems/helly/contraction.h"

#include <map>

#include "base/stack.h"

namespace sublet {
namespace {

constexpr uint8_t kStaleLowers = 1;
constexpr uint8_t kStaleUppers = 2;

/// Two occurrences of a base type are the same.
uint32_t identity(const Inequalities& set, uint32_t item) {
  return set[item].is_base() ? Inequalities::kNone - 1 - set[item].tycon.index : item;
}

}  // namespace

std::optional<Clash> Contractor::normalize(Inequalities& set, Budget& budget) {
  bounds_.clear();
  for (const auto& [lower, upper] : set.constraints) {
    if (auto clash = decomposer_.decompose(set, {lower, upper, kBelow}, bounds_, budget)) return clash;
  }
  kept_.clear();
  keys_.clear();
  for (const DistanceBound& bound : bounds_) {
    if (bound.distance.within(kBelow)) kept_.push_back({bound.from, bound.to});
    if (bound.distance.within(kAbove)) kept_.push_back({bound.to, bound.from});
  }
  for (const auto& [lower, upper] : kept_)
    keys_.emplace_back(pair_key(identity(set, lower), identity(set, upper)), size32(keys_));
  std::ranges::sort(keys_);
  for (size_t i = 1; i < keys_.size(); ++i) {
    if (keys_[i].first == keys_[i - 1].first) kept_[keys_[i].second].lower = Inequalities::kNone;
  }
  std::erase_if(kept_, [](const Inequalities::Constraint& constraint) {
    return constraint.lower == Inequalities::kNone;
  });
  set.constraints.swap(kept_);
  return std::nullopt;
}

void Contractor::survey(Inequalities& set, Budget& budget) {
  budget.spend(set.size());
  positions_.assign(set.items.size(), {});
  parents_.assign(set.items.size(), 0);
  pending_.clear();
  for (const Inequalities::Root& root : set.roots) {
    ++parents_[set.find(root.item)];
    pending_.emplace_back(set.find(root.item), root.position);
  }
  for (const auto& [lower, upper] : set.constraints) {
    for (const uint32_t side : {lower, upper}) {
      ++parents_[side];
      if (set[side].parts.count > 0) pending_.emplace_back(side, side == lower ? kCovariant : kContravariant);
    }
  }
  seen_.clear();
  while (!pending_.empty()) {
    auto [item, position] = pending_.back();
    pending_.pop_back();
    position.weak = false;
    const bool is_first = seen_.insert(item);
    if (!is_first && (positions_[item] | position) == positions_[item]) continue;
    positions_[item] = positions_[item] | position;
    for (uint32_t i = 0; i < set[item].parts.count; ++i) {
      const uint32_t part = set.part(item, i);
      if (is_first) ++parents_[part];
      pending_.emplace_back(part, position.then(set.variance(types_, item, i)));
    }
  }
}

void Contractor::list_bounds(Inequalities& set) {
  lowers_.build(size32(set.items), [&](auto add) {
    for (const auto& [lower, upper] : set.constraints) add(upper, lower);
  });
  uppers_.build(size32(set.items), [&](auto add) {
    for (const auto& [lower, upper] : set.constraints) add(lower, upper);
  });
}

bool Contractor::substitute(Inequalities& set, uint32_t variable, uint32_t type, Budget& budget) {
  seen_.clear();
  for (work_.assign(1, type); !work_.empty();) {
    const uint32_t item = set.find(work_.back());
    work_.pop_back();
    if (item == variable) return false;
    if (set[item].parts.count == 0 || !seen_.insert(item)) continue;
    budget.spend(set[item].parts.count);
    for (const Inequalities::Part& part : set[item].parts.of(set.parts)) work_.push_back(part.item);
  }
  set.items[variable].link = type;
  return true;
}

bool Contractor::collapse_cycles(Inequalities& set) {
  bool changed = false;
  finder_.reset(size32(set.items));
  for (const auto& [lower, upper] : set.constraints) {
    if (!set[lower].is_variable() || !set[upper].is_variable()) continue;
    finder_.search(
        lower,
        [&](uint32_t variable, std::vector<uint32_t>& out) {
          std::ranges::copy_if(uppers_[variable], std::back_inserter(out),
                               [&](uint32_t above) { return set[above].is_variable(); });
        },
        [&](std::span<const uint32_t> members) {
          for (const uint32_t member : members.subspan(1)) set.items[member].link = members[0];
          changed = changed || members.size() > 1;
        });
  }
  return changed;
}

bool Contractor::contract_simply(Inequalities& set, Budget& budget) {
  if (set.constraints.empty()) return false;
  survey(set, budget);
  list_bounds(set);
  bool changed = false;
  // A variable that takes over the bounds of another has more than its lists say.
  stale_.assign(set.items.size(), 0);
  const auto become = [&](uint32_t variable, uint32_t bound, uint8_t stale) {
    bound = set.find(bound);
    if (!substitute(set, variable, bound, budget)) return false;
    positions_[bound] = positions_[bound] | positions_[variable];
    stale_[bound] |= static_cast<uint8_t>(stale | stale_[variable]);
    return changed = true;
  };
  for (uint32_t variable = 0; variable < stale_.size(); ++variable) {
    if (!set[variable].is_variable() || set[variable].link != Inequalities::kNone) continue;
    const std::span<const uint32_t> lowers = lowers_[variable];
    const std::span<const uint32_t> uppers = uppers_[variable];
    if (lowers.size() == 1 && !positions_[variable].negative && (stale_[variable] & kStaleLowers) == 0 &&
        become(variable, lowers[0], kStaleUppers))
      continue;
    if (uppers.size() == 1 && !positions_[variable].positive && (stale_[variable] & kStaleUppers) == 0)
      become(variable, uppers[0], kStaleLowers);
  }
  if (changed || collapse_cycles(set)) return true;
  // Between a type and itself.
  for (uint32_t variable = 0; variable < stale_.size(); ++variable) {
    if (!set[variable].is_variable() || uppers_[variable].empty()) continue;
    for (const uint32_t lower : lowers_[variable]) {
      if (set[lower].is_variable()) continue;
      budget.spend(uppers_[variable].size());
      const auto is_same = [&](uint32_t upper) { return identity(set, upper) == identity(set, lower); };
      if (std::ranges::any_of(uppers_[variable], is_same) && become(variable, lower, 0)) break;
    }
  }
  return changed;
}

/// Whether each variable in it occurs nowhere else.
bool Contractor::is_private(Inequalities& set, uint32_t item, bool is_alone, Budget& budget) {
  check_stack();
  budget.spend();
  is_alone = is_alone && parents_[item] == 1;
  if (set[item].is_variable()) return is_alone;
  for (uint32_t i = 0; i < set[item].parts.count; ++i) {
    if (!is_private(set, set.part(item, i), is_alone, budget)) return false;
  }
  return true;
}

// A supertype of two records has a field only if the two have a supertype for it. Where that depends on a
// variable, the records have no one join.
uint32_t Contractor::merge_records(Inequalities& set, std::span<const uint32_t> records, Side side,
                                   const HaveSupertype& have_supertype, Budget& budget) {
  std::map<NameId, std::vector<uint32_t>> fields;
  for (const uint32_t record : records) {
    for (const Inequalities::Part& part : set[record].parts.of(set.parts))
      fields[part.label].push_back(set.find(part.item));
  }
  std::vector<Inequalities::Part> parts;
  for (const auto& [label, types] : fields) {
    if (side == Side::Lower && types.size() < records.size()) continue;
    const bool is_one = std::ranges::all_of(
        types, [&, first = types[0]](uint32_t type) { return identity(set, type) == identity(set, first); });
    if (side == Side::Lower && !is_one) {
      for (size_t i = 0; i < types.size(); ++i) {
        if (!is_private(set, types[i], parents_[records[i]] == 1, budget)) return Inequalities::kNone;
      }
      if (!have_supertype(types)) continue;
    }
    parts.push_back({is_one ? types[0] : set.fresh(), label});
  }
  return set.add({set[records[0]].tycon, {}, set[records[0]].origin, append(set.parts, parts)});
}

/// One type for bounds of one family, which the caller puts beyond each. None if there is none.
uint32_t Contractor::merge(Inequalities& set, std::span<const uint32_t> bounds, Side side,
                           const HaveSupertype& have_supertype, Budget& budget) {
  if (has_fields(set[bounds[0]].tycon)) return merge_records(set, bounds, side, have_supertype, budget);
  if (!set[bounds[0]].is_base()) return set.add_like(bounds[0]);
  uint32_t merged = bounds[0];
  for (const uint32_t next : bounds.subspan(1)) {
    const TyconId tycon =
        order_.bound(set[merged].tycon, set[next].tycon, side == Side::Lower ? kBelow : kAbove);
    if (!tycon) return Inequalities::kNone;
    if (tycon != set[merged].tycon)
      merged = tycon == set[next].tycon ? next : set.add({tycon, {}, set[next].origin});
  }
  return merged;
}

bool Contractor::merge_bounds(Inequalities& set, const HaveSupertype& have_supertype, Budget& budget) {
  if (set.constraints.size() < 2) return false;
  struct Bound {
    uint32_t variable;
    Side side;
    /// None for every base type.
    TyconId family;
    uint32_t item;
  };
  std::vector<Bound> bounds;
  std::vector<Inequalities::Constraint> result;
  for (const auto& [lower, upper] : set.constraints) {
    const bool is_lower = !set[lower].is_variable();
    const uint32_t item = is_lower ? lower : upper;
    if (set[item].is_variable()) {
      result.push_back({lower, upper});
    } else {
      bounds.push_back({is_lower ? upper : lower, is_lower ? Side::Lower : Side::Upper,
                        set[item].is_base() ? TyconId{} : set[item].tycon, item});
    }
  }
  const auto key = [](const Bound& bound) {
    return std::tuple(bound.variable, bound.side, bound.family.index);
  };
  std::ranges::stable_sort(bounds, {}, key);
  if (std::ranges::adjacent_find(bounds, {}, key) == bounds.end()) return false;
  survey(set, budget);
  bool changed = false;
  std::vector<uint32_t> items;
  for (size_t begin = 0, end = 0; begin < bounds.size(); begin = end) {
    for (items.clear(); end < bounds.size() && key(bounds[end]) == key(bounds[begin]); ++end)
      items.push_back(bounds[end].item);
    const Side side = bounds[begin].side;
    const uint32_t variable = bounds[begin].variable;
    const auto add = [&](uint32_t bound, uint32_t inner) {
      result.push_back(side == Side::Lower ? Inequalities::Constraint{bound, inner}
                                           : Inequalities::Constraint{inner, bound});
    };
    const uint32_t merged =
        items.size() > 1 ? merge(set, items, side, have_supertype, budget) : Inequalities::kNone;
    for (const uint32_t item : items) add(item, merged == Inequalities::kNone ? variable : merged);
    if (merged != Inequalities::kNone) add(merged, variable);
    changed = changed || merged != Inequalities::kNone;
  }
  if (changed) set.constraints = std::move(result);
  return changed;
}

}  // namespace sublet
