// The contractions that look only at a variable's own bounds. Merging them is in merging.cpp, and
// H-contraction in h_contraction.cpp.

#include "systems/helly/contraction.h"

#include <unordered_map>

namespace sublet {
namespace {

constexpr uint8_t kStaleLowers = 1;
constexpr uint8_t kStaleUppers = 2;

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
    keys_.emplace_back(pair_key(set.identity(lower), set.identity(upper)), size32(keys_));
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
  if (set.find(type) == variable) return false;
  seen_.clear();
  for (work_.assign(order_.has_regular_types ? 0 : 1, type); !work_.empty();) {
    const uint32_t item = set.find(work_.back());
    work_.pop_back();
    if (item == variable) return false;
    const bool guards = set[item].tycon == kVariant || set[item].tycon == kObject;
    if (set[item].parts.count == 0 || guards || !seen_.insert(item)) continue;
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
    // Two variants below an open one need no common supertype, and two below a variable do.
    if (uppers.size() == 1 && !positions_[variable].positive && (stale_[variable] & kStaleUppers) == 0 &&
        !set[uppers[0]].open)
      become(variable, uppers[0], kStaleLowers);
  }
  if (changed || collapse_cycles(set)) return true;
  // Between a type and itself.
  for (uint32_t variable = 0; variable < stale_.size(); ++variable) {
    if (!set[variable].is_variable() || uppers_[variable].empty()) continue;
    for (const uint32_t lower : lowers_[variable]) {
      if (set[lower].is_variable()) continue;
      budget.spend(uppers_[variable].size());
      const auto is_same = [&](uint32_t upper) { return set.identity(upper) == set.identity(lower); };
      if (std::ranges::any_of(uppers_[variable], is_same) && become(variable, lower, 0)) break;
    }
  }
  return changed;
}

bool Contractor::instantiate_bounds(Inequalities& set) {
  const auto has_quantified = [&](const Inequalities::Constraint& own) {
    return decomposer_.is_quantified(set[own.lower]);
  };
  if (std::ranges::none_of(set.constraints, has_quantified)) return false;
  components_.reset(size32(set.items));
  for (const auto& [lower, upper] : set.constraints) {
    if (set[lower].is_variable() && set[upper].is_variable()) components_.unite(lower, upper);
  }
  std::unordered_map<uint32_t, std::unordered_set<TyconId>> heads;
  std::unordered_set<uint32_t> quantified;
  for (const auto& [lower, upper] : set.constraints) {
    if (set[lower].tycon) heads[components_.find(upper)].insert(set[lower].tycon);
    if (set[upper].tycon) heads[components_.find(lower)].insert(set[upper].tycon);
    if (decomposer_.is_quantified(set[upper])) quantified.insert(components_.find(lower));
  }
  bool changed = false;
  for (size_t i = 0, count = set.constraints.size(); i < count; ++i) {
    const auto [lower, upper] = set.constraints[i];
    const uint32_t component = components_.find(upper);
    if (!has_quantified({lower, upper}) || heads[component].size() < 2 || quantified.contains(component))
      continue;
    const Inequalities::Written instance = decomposer_.instance(set, lower, upper);
    if (instance.type == Inequalities::kNone) continue;
    set.constraints[i].lower = instance.type;
    append(set.constraints, instance.constraints);
    changed = true;
  }
  return changed;
}

}  // namespace sublet
