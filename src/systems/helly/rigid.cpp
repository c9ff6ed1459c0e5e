#include "systems/helly/rigid.h"

#include <algorithm>
#include <unordered_set>

#include "systems/helly/copies.h"
#include "systems/helly/entailment.h"
#include "systems/helly/helly_solver.h"

namespace sublet {
namespace {

std::optional<Clash> refute(Types& types, BaseOrder& order, Inequalities set) {
  set.roots.clear();
  return HellySolver(types, order).refute(set);
}

/// Puts a new variable beyond each root, which is all that the outside sees, and solves the constraints.
std::optional<Clash> solve_for_roots(Entailment& entailment, Inequalities& set,
                                     std::unordered_set<uint32_t> fixed) {
  Entailment::Goals goals = std::exchange(set.constraints, {});
  for (Inequalities::Root& root : set.roots) {
    const uint32_t outside = *fixed.insert(set.fresh()).first;
    if (root.position.positive) goals.push_back({root.item, outside});
    if (root.position.negative) goals.push_back({outside, root.item});
    root.item = outside;
  }
  entailment.is_fixed = [fixed = std::move(fixed)](uint32_t variable) { return fixed.contains(variable); };
  std::optional<Clash> clash = entailment.solve(goals);
  set.constraints = std::move(goals);
  return clash;
}

/// Adds the type, and puts the subject below it before any other constraint. Gives the type's own
/// constraints.
Entailment::Goals add_type(const RigidQuestion& question, const Inequalities& type, Inequalities& set) {
  const size_t subject = set.roots.size() - question.holes.size() - 1;
  const uint32_t offset = set.add_all(type);
  for (uint32_t item = offset; item < set.items.size(); ++item) {
    set.items[item].origin = question.origin;
    for (size_t i = 0; i < question.holes.size(); ++i) {
      if (set[item].tycon == question.holes[i].first)
        set.items[item] = {.link = set.roots[subject + 1 + i].item};
    }
  }
  set.constraints.insert(set.constraints.begin(), {set.roots[subject].item, type.roots[0].item + offset});
  set.roots.resize(subject);
  Entailment::Goals hypotheses;
  for (const auto& [lower, upper] : type.constraints) hypotheses.push_back({lower + offset, upper + offset});
  return hypotheses;
}

/// Each variable that may have one more tag gets it.
Inequalities with_other_tag(Types& types, BaseOrder& order, const RigidQuestion& question) {
  Inequalities type = question.type;
  const Inequalities::Part tag{type.add({kVariant}), Label::named(question.other_tag, true)};
  const uint32_t other = type.add({kVariant, {}, {}, append(type.parts, std::array{tag})});
  for (const auto& [lower, upper] : question.type.constraints) {
    if (type[lower].tycon != kVariant && type[upper].tycon != kVariant) continue;
    type.constraints.push_back({other, type[lower].is_variable() ? lower : upper});
    if (refute(types, order, type)) type.constraints.pop_back();
  }
  return type;
}

/// The search has failed. The answer is still "no" if the value has no instance of the type at all, or lacks
/// a particular one.
std::optional<Clash> refute_instances(Types& types, BaseOrder& order, const RigidQuestion& question,
                                      const Inequalities& set) {
  Inequalities any = set;
  const Entailment::Goals hypotheses = add_type(question, question.type, any);
  append(any.constraints, hypotheses);
  if (std::optional<Clash> clash = refute(types, order, any); clash || !question.holes.empty()) return clash;
  for (Inequalities type : {question.type, with_other_tag(types, order, question)}) {
    if (HellySolver(types, order).solve(type)) continue;
    type = Extractor().extract_types(type, type.roots);
    for (Inequalities::Item& item : type.items) {
      if (item.is_variable())
        item.tycon = types.tycons.add({.kind = TyconKind::Rigid, .region = question.region});
    }
    Inequalities one = set;
    add_type(question, type, one);
    if (std::optional<Clash> clash = refute(types, order, one)) return clash;
  }
  return std::nullopt;
}

}  // namespace

// A base type lies below at most one constructed type, and above none.
bool is_declarable(const Types& types, const Inequalities& type, BaseOrder& order) {
  const auto is_constructed = [&](uint32_t item) {
    return type[item].is_constructed() ||
           (type[item].tycon && types[type[item].tycon].kind == TyconKind::Polymorphic);
  };
  bool is_atomic = true;
  bool is_forest = true;
  std::unordered_set<uint32_t> bounded;
  for (const auto& [lower, upper] : type.constraints) {
    if (is_constructed(lower)) return false;
    is_forest = is_forest && type[lower].is_variable() && bounded.insert(lower).second;
    for (const uint32_t side : {lower, upper})
      is_atomic = is_atomic &&
                  (type[side].is_variable() || (!is_constructed(side) && !order.ceiling(type[side].tycon)));
  }
  return is_atomic || is_forest;
}

std::optional<Clash> answer(Types& types, BaseOrder& order, const RigidQuestion& question,
                            Inequalities& set) {
  const Inequalities before = set;
  std::unordered_set<uint32_t> fixed;
  for (const Inequalities::Root& hole : std::span(set.roots).last(question.holes.size())) {
    for (const uint32_t item : set.reach(hole.item)) fixed.insert(item);
  }
  const uint32_t first = size32(set.items);
  const Entailment::Goals hypotheses = add_type(question, question.type, set);
  Budget budget;
  Entailment entailment(types, order, set, question.region, budget);
  entailment.assume(first, hypotheses);
  std::optional<Clash> clash = solve_for_roots(entailment, set, std::move(fixed));
  if (!clash) return refute(types, order, set);
  if (entailment.is_exact()) return clash;
  if (std::optional<Clash> certain = refute_instances(types, order, question, before)) return certain;
  return Clash{Clash::Kind::Unsupported,
               types.add({.kind = TypeKind::Constrained}, {types.unknown()}),
               {},
               question.origin};
}

std::optional<Clash> eliminate(Types& types, BaseOrder& order, RegionId region, Inequalities& set) {
  const auto local = std::ranges::find_if(set.items, [&](const Inequalities::Item& item) {
    return item.tycon && types[item.tycon].region == region;
  });
  if (local == set.items.end()) return std::nullopt;
  const Clash escape{Clash::Kind::Escape, types.generic(local->tycon), {}, local->origin};
  Inequalities result = set;
  Budget budget;
  Entailment entailment(types, order, result, region, budget);
  entailment.assume_declared();
  if (std::optional<Clash> clash = solve_for_roots(entailment, result, {}))
    return clash->kind == Clash::Kind::Escape ? clash : escape;
  if (refute(types, order, result)) return escape;
  set = std::move(result);
  return std::nullopt;
}

}  // namespace sublet
