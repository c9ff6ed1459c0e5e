#include "systems/helly/helly_solver.h"

#include <array>
#include <set>

#include "base/limits.h"
#include "base/stack.h"

namespace sublet {
namespace {

bool has_constructed_bound(const Inequalities& set) {
  return std::ranges::any_of(set.constraints, [&](const Inequalities::Constraint& constraint) {
    return set[constraint.lower].is_constructed() || set[constraint.upper].is_constructed();
  });
}

}  // namespace

Clash HellySolver::cyclic(Inequalities& set, uint32_t item) {
  return {Clash::Kind::Cyclic, {}, set.sketch(types_, item), {}, set[item].origin};
}

bool HellySolver::have_supertype(Inequalities& set, std::span<const uint32_t> types) {
  check_stack();
  std::vector<Inequalities::Root> roots;
  for (const uint32_t type : types) roots.push_back({type, {}});
  Inequalities question = Extractor().extract_types(set, roots);
  const uint32_t supertype = question.fresh();
  for (const Inequalities::Root& root : question.roots)
    question.constraints.push_back({root.item, supertype});
  return !HellySolver(types_, order_).refute(question);
}

/// Everything that needs no distances, until nothing changes.
std::optional<Clash> HellySolver::reduce(Inequalities& set) {
  const auto has_supertype = [&](std::span<const uint32_t> types) { return have_supertype(set, types); };
  for (uint32_t merges = 0;;) {
    if (std::optional<Clash> clash = contractor_.normalize(set, budget_)) return clash;
    if (contractor_.contract_simply(set, budget_)) continue;
    if (has_constructed_bound(set)) {
      bounds_.clear();
      for (const auto& [lower, upper] : set.constraints) bounds_.push_back({lower, upper, kBelow});
      shapes_.unify(set, bounds_);
      if (const uint32_t item = shapes_.find_cycle(set, false); item != Inequalities::kNone)
        return cyclic(set, item);
      if (shapes_.expand(set)) continue;
    }
    if (++merges > Limits::kHellyMerges || !contractor_.merge_bounds(set, has_supertype, budget_))
      return std::nullopt;
  }
}

std::optional<Clash> HellySolver::refute(Inequalities& set) {
  budget_ = {};
  if (std::optional<Clash> clash = reduce(set)) return clash;
  if (set.constraints.empty()) return std::nullopt;
  if (std::optional<Clash> clash = closure_.close(set, budget_)) return clash;
  if (!has_constructed_bound(set)) return std::nullopt;
  shapes_.unify(set, closure_.bounds());
  if (const uint32_t item = shapes_.find_cycle(set, false); item != Inequalities::kNone)
    return cyclic(set, item);
  if (shapes_.find_cycle(set, true) == Inequalities::kNone) return std::nullopt;
  // The closure has found a solution in regular types. Whether one is finite shows when it is built.
  Inequalities trial = set;
  trial.roots.clear();
  return choose_all(trial);
}

void HellySolver::simplify(Inequalities& set) {
  budget_ = {};
  while (!reduce(set) && contractor_.contract_fully(set, budget_)) {
  }
}

uint32_t HellySolver::choose_base(Inequalities& set, uint32_t variable, uint32_t sample,
                                  std::span<const DistanceBound> around) {
  const bool has_lower =
      std::ranges::any_of(around, [](const DistanceBound& bound) { return bound.distance.within(kBelow); });
  const bool is_atomic = decomposer_.ceiling(set, sample) == Inequalities::kNone;
  TyconId best;
  for (const BaseOrder::Neighbour& candidate : order_.component(set[sample].tycon)) {
    budget_.spend(around.size());
    if (best && !order_.distance(candidate.tycon, best).within(has_lower ? kBelow : kAbove)) continue;
    // In a Helly order, a point in every disc leaves the rest solvable (proposition 3.1.1).
    bool fits = std::ranges::all_of(around, [&](const DistanceBound& bound) {
      return !is_atomic || order_.distance(set[bound.from].tycon, candidate.tycon).within(bound.distance);
    });
    if (!is_atomic) {
      budget_.spend(set.size());
      Inequalities trial = set;
      const uint32_t base = trial.add({candidate.tycon});
      trial.items[variable].link = base;
      DistanceClosure closure(decomposer_);
      fits = !contractor_.normalize(trial, budget_) && !closure.close(trial, budget_);
    }
    if (fits) best = candidate.tycon;
  }
  return best ? set.add({best, {}, set[sample].origin}) : sample;
}

/// The choice function of section 4.3: a record gets only the fields that it must have.
uint32_t HellySolver::choose(Inequalities& set, uint32_t variable, std::span<const DistanceBound> around) {
  uint32_t head = Inequalities::kNone;
  std::set<NameId> labels;
  for (const DistanceBound& bound : around) {
    const bool is_upper = bound.distance.within(kAbove);
    if (!set[bound.from].is_base()) {
      head = bound.from;
    } else if (const uint32_t ceiling = decomposer_.ceiling(set, bound.from);
               ceiling == Inequalities::kNone || is_upper) {
      return choose_base(set, variable, bound.from, around);
    } else {
      head = ceiling;
    }
    if (!is_upper) continue;
    for (const Inequalities::Part& part : set[head].parts.of(set.parts)) labels.insert(part.label);
  }
  if (!has_fields(set[head].tycon)) return set.add_like(head);
  std::vector<Inequalities::Part> fields;
  for (const NameId label : labels) fields.push_back({set.fresh(), label});
  return set.add({set[head].tycon, {}, set[head].origin, append(set.parts, fields)});
}

std::optional<Clash> HellySolver::choose_all(Inequalities& set) {
  // A finite solution is no deeper than there are constructors to ask for depth.
  const auto deepest =
      static_cast<uint32_t>(std::ranges::count_if(set.items, &Inequalities::Item::is_constructed)) + 1;
  std::vector<uint32_t> depths;
  for (uint32_t depth = 0;; ++depth) {
    if (std::optional<Clash> clash = reduce(set)) return clash;
    if (std::optional<Clash> clash = closure_.close(set, budget_)) return clash;
    depths.resize(set.items.size(), depth);
    // The newest variable with a constructed bound, so that an endless branch is followed to the end. Failing
    // that, one in each component, since atomic components do not depend on each other.
    const uint32_t count = size32(set.items);
    const bool is_atomic = std::ranges::none_of(closure_.bounds(), [&](const DistanceBound& bound) {
      return std::ranges::any_of(std::array{bound.from, bound.to}, [&](uint32_t side) {
        return set[side].is_constructed() || (set[side].is_base() && order_.ceiling(set[side].tycon));
      });
    });
    DisjointSets components;
    components.reset(count);
    std::vector<uint32_t> bounded;
    for (const DistanceBound& bound : closure_.bounds()) {
      if (set[bound.from].is_variable() && set[bound.to].is_variable()) {
        components.unite(bound.from, bound.to);
      } else {
        bounded.push_back(set[bound.from].is_variable() ? bound.from : bound.to);
      }
    }
    if (bounded.empty()) {
      for (const auto& [lower, upper] : set.constraints)
        contractor_.substitute(set, set.find(lower), upper, budget_);
      set.constraints.clear();
      return std::nullopt;
    }
    std::ranges::sort(bounded, std::greater());
    std::vector<bool> is_chosen(count);
    for (const uint32_t variable : std::span(bounded).first(is_atomic ? bounded.size() : 1)) {
      if (is_chosen[components.find(variable)]) continue;
      is_chosen[components.find(variable)] = true;
      const uint32_t type = choose(set, variable, closure_.surroundings(set, variable, budget_));
      set.items[variable].link = type;
      depth = depths[variable];
      if (depth > deepest) return cyclic(set, type);
    }
  }
}

std::optional<Clash> HellySolver::solve(Inequalities& set) {
  for (Inequalities::Root& root : set.roots) root.position = {};
  if (std::optional<Clash> clash = refute(set)) return clash;
  return choose_all(set);
}

}  // namespace sublet
