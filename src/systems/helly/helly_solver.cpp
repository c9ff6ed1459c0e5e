#include "systems/helly/helly_solver.h"

#include <array>
#include <set>

#include "base/limits.h"
#include "base/stack.h"
#include "systems/helly/copies.h"

namespace sublet {
namespace {

constexpr uint32_t kMergesOnACycle = 2;

bool has_constructed_bound(const Inequalities& set) {
  return std::ranges::any_of(set.constraints, [&](const Inequalities::Constraint& constraint) {
    return set[constraint.lower].is_constructed() || set[constraint.upper].is_constructed();
  });
}

}  // namespace

Clash HellySolver::cyclic(Inequalities& set, uint32_t item) {
  return {Clash::Kind::Cyclic, {}, set.sketch(types_, item), {}, set[item].origin};
}

bool HellySolver::have_bound(Inequalities& set, std::span<const uint32_t> types, Side side) {
  check_stack();
  std::vector<Inequalities::Root> roots;
  for (const uint32_t type : types) roots.push_back({type, {}});
  Inequalities question = Extractor().extract_types(set, roots);
  const uint32_t bound = question.fresh();
  for (const Inequalities::Root& root : question.roots)
    question.constraints.push_back(side == Side::Upper ? Inequalities::Constraint{root.item, bound}
                                                       : Inequalities::Constraint{bound, root.item});
  return !HellySolver(types_, order_).refute(question);
}

std::optional<Clash> HellySolver::reduce(Inequalities& set) {
  const auto has_bound = [&](std::span<const uint32_t> types, Side side) {
    return have_bound(set, types, side);
  };
  for (uint32_t merges = 0;;) {
    if (std::optional<Clash> clash = contractor_.normalize(set, budget_)) return clash;
    if (contractor_.instantiate_bounds(set) || contractor_.contract_simply(set, budget_)) continue;
    const bool has_shapes = has_constructed_bound(set);
    if (has_shapes) {
      bounds_.clear();
      for (const auto& [lower, upper] : set.constraints) bounds_.push_back({lower, upper, kBelow});
      shapes_.unify(set, bounds_);
      const uint32_t item = shapes_.find_cycle(set, ShapeClasses::Through::NoRow);
      if (item != Inequalities::kNone && !order_.has_regular_types) return cyclic(set, item);
      if (shapes_.expand(set, contractor_.positions(set, budget_))) continue;
    }
    // Where a variable's bounds lead back to it, each merge may only unroll them once more.
    const bool unrolls = ++merges > kMergesOnACycle && has_shapes &&
                         shapes_.find_cycle(set, ShapeClasses::Through::AllRows) != Inequalities::kNone;
    if (merges > Limits::kHellyMerges || !contractor_.merge_bounds(set, has_bound, unrolls, budget_))
      return std::nullopt;
  }
}

std::optional<Clash> HellySolver::refute(Inequalities& set) {
  budget_ = {};
  if (std::optional<Clash> clash = reduce(set)) return clash;
  if (set.constraints.empty()) return std::nullopt;
  if (std::optional<Clash> clash = closure_.close(set, budget_)) return clash;
  if (order_.has_regular_types || !has_constructed_bound(set)) return std::nullopt;
  shapes_.unify(set, closure_.bounds());
  if (const uint32_t item = shapes_.find_cycle(set, ShapeClasses::Through::NoRow);
      item != Inequalities::kNone)
    return cyclic(set, item);
  if (shapes_.find_cycle(set, ShapeClasses::Through::Records) == Inequalities::kNone) return std::nullopt;
  // The closure has found a solution in regular types. Whether one is finite shows when it is built.
  Inequalities trial = set;
  trial.roots.clear();
  // No longer distance decides which fields a record has.
  constexpr uint32_t kLongest = 4;
  return choose_shapes(trial, kLongest);
}

void HellySolver::simplify(Inequalities& set) {
  budget_ = {};
  while (!reduce(set) && contractor_.contract_fully(set, budget_)) {
  }
}

}  // namespace sublet
