// One bound of a variable in the place of several of one family.

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "systems/helly/contraction.h"

namespace sublet {
namespace {

/// Whether `copy` is `original` for some choice of the variables in `free`.
bool is_copy(Inequalities& set, uint32_t copy, uint32_t original, const std::unordered_set<uint32_t>& free,
             Budget& budget) {
  std::unordered_map<uint32_t, uint32_t> chosen;
  std::unordered_set<uint64_t> seen;
  for (std::vector<std::pair<uint32_t, uint32_t>> work = {{copy, original}}; !work.empty();) {
    const auto [own, other] = work.back();
    work.pop_back();
    budget.spend();
    if (own == other || !seen.insert(pair_key(own, other)).second) continue;
    if (free.contains(own)) {
      if (chosen.try_emplace(own, set.identity(other)).first->second != set.identity(other)) return false;
      continue;
    }
    if (set[own].is_variable() || set[own].tycon != set[other].tycon || set[own].open != set[other].open ||
        !std::ranges::equal(set[own].parts.of(set.parts), set[other].parts.of(set.parts), {},
                            &Inequalities::Part::label, &Inequalities::Part::label))
      return false;
    for (uint32_t i = 0; i < set[own].parts.count; ++i)
      work.emplace_back(set.part(own, i), set.part(other, i));
  }
  return true;
}

bool is_recursive(Inequalities& set, uint32_t item) {
  return std::ranges::any_of(set.reach(item), [&](uint32_t inner) {
    return std::ranges::any_of(set[inner].parts.of(set.parts),
                               [&](const Inequalities::Part& part) { return set.find(part.item) == item; });
  });
}

}  // namespace

/// Those that occur only in this bound, which bounds one variable.
std::unordered_set<uint32_t> Contractor::private_variables(Inequalities& set, uint32_t bound,
                                                           Budget& budget) {
  const std::vector<uint32_t> inside = set.reach(bound);
  budget.spend(inside.size());
  std::unordered_map<uint32_t, uint32_t> parents = {{bound, 1}};
  std::unordered_set<uint32_t> found;
  for (const uint32_t item : inside) {
    for (uint32_t i = 0; i < set[item].parts.count; ++i) ++parents[set.part(item, i)];
    if (set[item].is_variable()) found.insert(item);
  }
  for (const uint32_t item : inside) {
    if (found.empty() || parents[item] == parents_[item]) continue;
    for (const uint32_t shared : set.reach(item)) found.erase(shared);
  }
  return found;
}

/// Each use of a function on a recursive variant brings a copy of its bound, and those cannot be merged.
void Contractor::drop_copies(Inequalities& set, std::vector<uint32_t>& bounds, Budget& budget) {
  if (!set[bounds[0]].is_row() ||
      std::ranges::none_of(bounds, [&](uint32_t bound) { return is_recursive(set, bound); }))
    return;
  for (size_t i = bounds.size(); i-- > 0;) {
    const std::unordered_set<uint32_t> free = private_variables(set, bounds[i], budget);
    const auto is_original = [&](uint32_t other) {
      return other != bounds[i] && is_copy(set, bounds[i], other, free, budget);
    };
    if (std::ranges::any_of(bounds, is_original)) bounds.erase(bounds.begin() + static_cast<ptrdiff_t>(i));
  }
}

/// Whether each variable in it occurs nowhere else.
bool Contractor::is_private(Inequalities& set, uint32_t item, bool is_alone, Budget& budget) {
  for (std::vector<uint32_t> work = {item}; !work.empty();) {
    const uint32_t here = work.back();
    work.pop_back();
    budget.spend();
    if (is_alone && parents_[here] == 1) {
      for (uint32_t i = 0; i < set[here].parts.count; ++i) work.push_back(set.part(here, i));
    } else if (std::ranges::any_of(set.reach(here), [&](uint32_t part) { return set[part].is_variable(); })) {
      return false;
    }
  }
  return true;
}

// A supertype of two records has a field only if the two have a supertype for it, and a subtype of two
// variants likewise. Where that depends on a variable, the rows cannot be merged, and there is no result. The
// result is none if the merged row cannot have the label.
std::optional<uint32_t> Contractor::merge_label(Inequalities& set, const Merging& merging, Label label,
                                                Budget& budget) {
  const bool is_variant = set[merging.bounds[0]].tycon == kVariant;
  const bool narrows = (merging.side == Side::Upper) == is_variant;
  const bool is_open = std::ranges::all_of(merging.bounds, [&](uint32_t row) { return set[row].open; });
  std::vector<uint32_t> types;
  uint32_t any = Inequalities::kNone;
  bool are_private = true;
  for (const uint32_t row : merging.bounds) {
    const uint32_t type = set.field(row, label);
    const bool excludes = set[row].open ? !is_open && set.field(row, label.twin()) != Inequalities::kNone
                                        : type == Inequalities::kNone;
    if (narrows && excludes) return Inequalities::kNone;
    if (type == Inequalities::kNone) continue;
    any = type;
    const bool own = narrows && is_private(set, type, parents_[row] == 1, budget);
    // It can be whatever the others are.
    if (own && set[type].is_variable()) continue;
    are_private = are_private && own;
    types.push_back(type);
  }
  const auto is_same = [&](uint32_t type) { return set.identity(type) == set.identity(types[0]); };
  if (label.bare() || types.empty()) return any;
  if (std::ranges::all_of(types, is_same)) return types[0];
  if (!narrows) return set.fresh();
  if (!are_private) return std::nullopt;
  if (merging.have_bound(types, merging.side == Side::Lower ? Side::Upper : Side::Lower)) return set.fresh();
  return is_open ? std::nullopt : std::optional(Inequalities::kNone);
}

uint32_t Contractor::merge_rows(Inequalities& set, const Merging& merging, Budget& budget) {
  Inequalities::Item merged{set[merging.bounds[0]].tycon, {}, set[merging.bounds[0]].origin};
  merged.open = true;
  std::set<Label> labels;
  for (const uint32_t row : merging.bounds) {
    if (set[row].open && merging.side == Side::Lower) return Inequalities::kNone;
    merged.open = merged.open && set[row].open;
    for (const Inequalities::Part& part : set[row].parts.of(set.parts)) labels.insert(part.label);
  }
  std::vector<Inequalities::Part> parts;
  for (const Label label : labels) {
    budget.spend(merging.bounds.size() / Limits::kItemsCopiedInAStep);
    const std::optional<uint32_t> type = merge_label(set, merging, label, budget);
    if (!type) return Inequalities::kNone;
    if (*type != Inequalities::kNone) parts.push_back({*type, label});
  }
  merged.parts = append(set.parts, parts);
  return set.add(merged);
}

/// One type for bounds of one family, which the caller puts beyond each. None if there is none.
uint32_t Contractor::merge(Inequalities& set, const Merging& merging, Budget& budget) {
  const std::span<const uint32_t> bounds = merging.bounds;
  if (set[bounds[0]].is_row()) return merge_rows(set, merging, budget);
  if (!set[bounds[0]].is_base()) {
    const bool rises =
        decomposer_.is_quantified(set[bounds[0]]) || !types_[set[bounds[0]].tycon].supertypes.empty();
    return rises && merging.side == Side::Lower ? Inequalities::kNone : set.add_like(bounds[0]);
  }
  uint32_t merged = bounds[0];
  for (const uint32_t next : bounds.subspan(1)) {
    const TyconId tycon =
        order_.bound(set[merged].tycon, set[next].tycon, merging.side == Side::Lower ? kBelow : kAbove);
    if (!tycon) return Inequalities::kNone;
    if (tycon != set[merged].tycon)
      merged = tycon == set[next].tycon ? next : set.add({tycon, {}, set[next].origin});
  }
  return merged;
}

/// The parts of two recursive types lead back to the same two, so all that they bound share one
/// merge. In a Helly order this loses nothing: where each of some types is below each of
/// some others, one type lies between.
Contractor::Merged Contractor::merge_recursive(Inequalities& set, uint32_t variable, const Merging& merging,
                                               Budget& budget) {
  if (positions_[variable] == Variance{}) return {};
  std::vector<uint32_t> key(merging.bounds.begin(), merging.bounds.end());
  std::ranges::sort(key);
  key.insert(key.begin(), {Inequalities::kNone, static_cast<uint32_t>(merging.side)});
  if (set.built.size() > Limits::kHellyRecursiveMerges && !set.built.contains(key)) return {};
  uint32_t& known = set.built[key].type;
  // The variables of one that is no longer in use may have been given other types.
  if (known != Inequalities::kNone && (known >= parents_.size() || parents_[known] > 0)) return {known, true};
  return {known = merge(set, merging, budget)};
}

/// A variable that occurs in no type, and lies between recursive types, goes. Its bounds meet directly.
bool Contractor::bypass_variable(Inequalities& set) {
  list_bounds(set);
  for (uint32_t variable = 0; variable < positions_.size(); ++variable) {
    const std::span<const uint32_t> lowers = lowers_[variable];
    const std::span<const uint32_t> uppers = uppers_[variable];
    const auto recurs = [&](uint32_t bound) { return is_recursive(set, bound); };
    if (!set[variable].is_variable() || parents_[variable] > lowers.size() + uppers.size() ||
        lowers.empty() || std::ranges::all_of(uppers, [&](uint32_t upper) { return set[upper].open; }) ||
        (std::ranges::none_of(lowers, recurs) && std::ranges::none_of(uppers, recurs)))
      continue;
    std::erase_if(set.constraints, [&](Inequalities::Constraint own) {
      return own.lower == variable || own.upper == variable;
    });
    for (const uint32_t lower : lowers) {
      for (const uint32_t upper : uppers) set.constraints.push_back({lower, upper});
    }
    return true;
  }
  return false;
}

bool Contractor::merge_bounds(Inequalities& set, const HaveBound& have_bound, bool unrolls, Budget& budget) {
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
  if (bypass_variable(set)) return true;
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
    if (items.size() > 1) drop_copies(set, items, budget);
    const Merging merging{items, side, have_bound};
    const auto [merged, is_earlier] =
        items.size() < 2 ? Merged{}
        : std::ranges::any_of(items, [&](uint32_t item) { return is_recursive(set, item); })
            ? merge_recursive(set, variable, merging, budget)
        : unrolls && set[items[0]].parts.count > 0 ? Merged{}
                                                   : Merged{merge(set, merging, budget)};
    for (const uint32_t item : is_earlier ? std::span<uint32_t>() : items)
      add(item, merged == Inequalities::kNone ? variable : merged);
    if (merged != Inequalities::kNone) add(merged, variable);
    changed = changed || merged != Inequalities::kNone || items.size() < end - begin;
  }
  if (changed) set.constraints = std::move(result);
  return changed;
}

}  // namespace sublet
