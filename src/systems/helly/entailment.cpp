#include "systems/helly/entailment.h"

#include <algorithm>
#include <unordered_set>

#include "base/stack.h"
#include "systems/helly/helly_solver.h"

namespace sublet {

void Entailment::assume(uint32_t first, std::span<const Inequalities::Constraint> hypotheses) {
  std::vector<DistanceBound> bounds;
  const uint32_t end = size32(set_.items);
  // Hypotheses that cannot hold would prove anything. They are reported where they are written.
  for (const auto& [lower, upper] : hypotheses)
    decomposer_.decompose(set_, {lower, upper, kBelow}, bounds, budget_);
  for (uint32_t item = first; item < end; ++item) {
    if (!set_[item].is_variable() || set_[item].link != Inequalities::kNone) continue;
    set_.items[item].tycon = types_.tycons.add({.kind = TyconKind::Rigid, .region = region_});
    projection_.add_constant(item);
  }
  const auto add = [&](uint32_t lower, uint32_t upper) {
    if (projection_.is_constant(lower)) projection_.add_bound(lower, Side::Upper, upper);
    if (projection_.is_constant(upper)) projection_.add_bound(upper, Side::Lower, lower);
    is_bounded_ =
        is_bounded_ && projection_.is_constant(lower) && projection_.bounds(lower, Side::Upper).size() == 1;
  };
  for (const DistanceBound& bound : bounds) {
    if (bound.distance.within(kBelow)) add(bound.from, bound.to);
    if (bound.distance.within(kAbove)) add(bound.to, bound.from);
  }
}

void Entailment::assume_declared() {
  // A bound may bring more of them.
  for (uint32_t item = 0; item < set_.items.size(); ++item) {
    if (!set_[item].is_base() || !projection_.is_local(item) || decomposer_.is_quantified(set_[item]))
      continue;
    const size_t known = projection_.constants().size();
    projection_.add_constant(item);
    if (projection_.constants().size() == known) continue;
    for (const BaseOrder::Neighbour& other : std::vector(order_.neighbours(set_[item].tycon))) {
      const Side side = other.distance == kBelow ? Side::Upper : Side::Lower;
      projection_.add_bound(item, side, set_.add({other.tycon, {}, set_[item].origin}));
    }
    const uint32_t ceiling =
        projection_.bounds(item, Side::Upper).empty() ? decomposer_.ceiling(set_, item) : Inequalities::kNone;
    if (ceiling != Inequalities::kNone) projection_.add_bound(item, Side::Upper, ceiling);
    is_bounded_ = is_bounded_ && projection_.bounds(item, Side::Upper).size() <= 1 &&
                  std::ranges::all_of(projection_.bounds(item, Side::Lower),
                                      [&](uint32_t lower) { return projection_.is_local(lower); });
  }
}

/// Keeps the first, which the likeliest guesses have led to.
bool Entailment::fail(Clash clash) {
  if (clash.kind == Clash::Kind::Unsupported) is_exact_ = false;
  if (!clash_) clash_ = std::move(clash);
  return false;
}

/// For a goal with a constant on one side, and no variable. It holds as it is if `choice` stays empty.
bool Entailment::compare_constant(Inequalities::Constraint goal, std::vector<Move>& choice) {
  const std::vector<uint32_t> uppers = projection_.beyond(goal.upper, Side::Lower);
  for (const uint32_t lower : projection_.beyond(goal.lower, Side::Upper)) {
    for (const uint32_t upper : uppers) {
      if (set_.identity(lower) == set_.identity(upper)) {
        choice.clear();
        return true;
      }
      if (!projection_.is_constant(lower) && !projection_.is_constant(upper))
        choice.push_back({.goal = {{lower, upper}}});
    }
  }
  return !choice.empty() ||
         fail({Clash::Kind::Mismatch, set_.sketch(types_, goal.lower), set_.sketch(types_, goal.upper),
               set_[goal.lower].origin, set_[goal.upper].origin});
}

/// A quantified type is opened before anything is asked of a constant, unless that has a quantified bound.
bool Entailment::opens(Inequalities::Constraint goal) {
  const auto is_quantified = [&](uint32_t item) { return decomposer_.is_quantified(set_[item]); };
  if (set_[goal.lower].is_variable() || set_[goal.upper].is_variable() ||
      (!is_quantified(goal.lower) && !is_quantified(goal.upper)))
    return false;
  const bool has_bound =
      projection_.is_constant(goal.upper)
          ? std::ranges::any_of(projection_.beyond(goal.upper, Side::Lower), is_quantified)
          : projection_.is_constant(goal.lower) &&
                std::ranges::any_of(projection_.beyond(goal.lower, Side::Upper), is_quantified);
  if (has_bound) is_exact_ = false;
  return !has_bound;
}

/// Stops at a goal that can hold in several ways, which go to `choice`.
bool Entailment::flatten(Branch& branch, std::vector<Move>& choice) {
  const auto is_opaque = [&](uint32_t item) {
    return set_[item].is_variable() || (set_[item].is_assumed && !projection_.is_constant(item));
  };
  std::vector<DistanceBound> bounds;
  size_t next = 0;
  while (next < branch.open.size() && choice.empty()) {
    ++steps_;
    const Inequalities::Constraint goal{set_.find(branch.open[next].lower),
                                        set_.find(branch.open[next].upper)};
    ++next;
    if (set_.identity(goal.lower) == set_.identity(goal.upper)) continue;
    const bool is_opened = opens(goal);
    if (!is_opened && (is_opaque(goal.lower) || is_opaque(goal.upper))) {
      branch.flat.push_back(goal);
    } else if (!branch.met.insert(pair_key(set_.identity(goal.lower), set_.identity(goal.upper))).second) {
      continue;
    } else if (!is_opened && (projection_.is_constant(goal.lower) || projection_.is_constant(goal.upper))) {
      if (!compare_constant(goal, choice)) return false;
      if (choice.size() == 1) branch.open.push_back(*std::exchange(choice, {})[0].goal);
    } else {
      bounds.clear();
      if (auto clash = decomposer_.decompose(set_, {goal.lower, goal.upper, kBelow}, bounds, budget_))
        return fail(std::move(*clash));
      for (const DistanceBound& bound : bounds) {
        if (bound.distance.within(kBelow)) branch.open.push_back({bound.from, bound.to});
        if (bound.distance.within(kAbove)) branch.open.push_back({bound.to, bound.from});
      }
    }
  }
  branch.open.erase(branch.open.begin(), branch.open.begin() + static_cast<ptrdiff_t>(next));
  return true;
}

/// One that asks for a variable to be chosen. Among bounded constants that is where the innermost occurs
/// essentially. Otherwise it is the first that has one, preferably by itself.
std::optional<size_t> Entailment::next_goal(const Goals& flat) {
  std::optional<size_t> best;
  size_t rank = 0;
  for (size_t i = 0; i < flat.size(); ++i) {
    const bool is_lower = is_free(flat[i].upper);
    const uint32_t type = is_lower ? flat[i].lower : flat[i].upper;
    if (set_[type].is_variable() || (!is_lower && !is_free(flat[i].lower))) continue;
    size_t own = projection_.is_constant(type) ? 2 : 1;
    if (is_bounded_) {
      const uint32_t local =
          projection_.essential(type, is_lower ? Polarity::Positive : Polarity::Negative, false);
      own = local == Inequalities::kNone ? 0 : 1 + projection_.depth(local);
    } else if (!projection_.mentions_local(type)) {
      own = 0;
    }
    if (own > rank) best = i;
    rank = std::max(rank, own);
  }
  return best;
}

void Entailment::add_guesses(const Goals& flat, uint32_t variable, std::vector<Move>& moves) {
  is_exact_ = false;
  std::vector<uint32_t> types;
  for (const auto& [lower, upper] : flat) {
    if (lower == variable || upper == variable) types.push_back(lower == variable ? upper : lower);
  }
  append(types, projection_.constants());
  std::unordered_set<uint32_t> seen = {set_.identity(moves[0].type)};
  for (const uint32_t type : types) {
    if (!is_free(type) && !set_[type].open && seen.insert(set_.identity(type)).second)
      moves.push_back({variable, type});
  }
}

std::vector<Entailment::Move> Entailment::moves_for(const Goals& flat, Inequalities::Constraint goal) {
  const bool is_lower = is_free(goal.upper);
  const uint32_t variable = is_lower ? goal.upper : goal.lower;
  const uint32_t type = is_lower ? goal.lower : goal.upper;
  const auto with = [&](uint32_t bound) {
    return Move{.goal = is_lower ? Inequalities::Constraint{bound, variable}
                                 : Inequalities::Constraint{variable, bound}};
  };
  const bool is_constant = projection_.is_constant(type);
  const bool is_structural = !set_[type].is_row() && !projection_.is_local(type) &&
                             !decomposer_.is_quantified(set_[type]) &&
                             decomposer_.ceiling(set_, type) == Inequalities::kNone;
  // A variable that is given the form of a recursive type would need it again inside.
  const auto is_finite = [&] {
    const std::vector<uint32_t> inside = set_.reach(type);
    return std::ranges::none_of(inside, [&](uint32_t part) {
      return part == variable ||
             std::ranges::any_of(set_[part].parts.of(set_.parts), [&](const Inequalities::Part& child) {
               return set_.find(child.item) == type;
             });
    });
  };
  if (is_bounded_ && is_constant && is_lower && !projection_.bounds(type, Side::Upper).empty()) {
    // Unless the bound mentions the constant, that occurs nowhere else that it is needed.
    const uint32_t bound = projection_.bounds(type, Side::Upper)[0];
    const auto is_itself = [&](uint32_t part) { return projection_.depth(part) >= projection_.depth(type); };
    if (std::ranges::none_of(set_.reach(bound), is_itself)) return {with(bound)};
  } else if (is_bounded_ && (is_constant || (is_structural && is_finite()))) {
    return {{variable, is_constant ? type : set_.add_like(type)}};
  }
  std::vector<Move> moves = {{variable, type}};
  add_guesses(flat, variable, moves);
  if (is_structural && is_finite()) moves.push_back({variable, set_.add_like(type)});
  if (is_lower && decomposer_.is_quantified(set_[type])) {
    const Inequalities::Written instance = decomposer_.instance(set_, type, variable);
    if (instance.type != Inequalities::kNone && instance.constraints.empty())
      moves.push_back(with(instance.type));
  }
  const uint32_t projected = projection_.project(type, is_lower ? Polarity::Positive : Polarity::Negative);
  if (projected != Inequalities::kNone) moves.push_back(with(projected));
  return moves;
}

void Entailment::take(Branch& branch, const Move& move) {
  if (move.goal) return branch.open.push_back(*move.goal);
  set_.items[move.variable].link = move.type;
  branch.open.insert(branch.open.begin(), branch.flat.begin(), branch.flat.end());
  branch.flat.clear();
}

/// No variable that is left needs to mention a constant.
bool Entailment::finish(const Goals& flat) {
  left_.clear();
  for (const auto& [lower, upper] : flat) {
    left_.push_back(
        {projection_.project(lower, Polarity::Positive), projection_.project(upper, Polarity::Negative)});
    const bool has_lower = left_.back().lower != Inequalities::kNone;
    if (has_lower && left_.back().upper != Inequalities::kNone) continue;
    const uint32_t local = projection_.essential(has_lower ? upper : lower,
                                                 has_lower ? Polarity::Negative : Polarity::Positive, true);
    return fail({Clash::Kind::Escape, types_.generic(set_[local].tycon), {}, set_[local].origin});
  }
  const auto is_assumed = [&](uint32_t side) {
    return std::ranges::any_of(set_.reach(side), [&](uint32_t part) { return set_[part].is_assumed; });
  };
  if (is_exact_) return true;
  // A guess may have left constraints that have no solution. Those on the constants of a region further out
  // are judged there.
  Inequalities trial = set_;
  trial.roots.clear();
  trial.constraints = left_;
  std::erase_if(trial.constraints,
                [&](Inequalities::Constraint own) { return is_assumed(own.lower) || is_assumed(own.upper); });
  std::optional<Clash> clash = HellySolver(types_, order_).refute(trial);
  return !clash || fail(std::move(*clash));
}

bool Entailment::run(Branch branch) {
  check_stack();
  for (;;) {
    std::vector<Move> moves;
    if (steps_ > Limits::kEntailmentSteps) return is_exact_ = false;
    if (!flatten(branch, moves)) return false;
    std::optional<Inequalities::Constraint> goal;
    if (moves.empty()) {
      const std::optional<size_t> index = next_goal(branch.flat);
      if (!index) return finish(branch.flat);
      goal = branch.flat[*index];
      moves = moves_for(branch.flat, *goal);
      branch.flat.erase(branch.flat.begin() + static_cast<ptrdiff_t>(*index));
    }
    for (const Move& move : std::span(moves).first(moves.size() - 1)) {
      is_exact_ = false;
      steps_ += set_.size() / Limits::kItemsCopiedInAStep;
      const Inequalities before = set_;
      Branch trial = branch;
      if (goal && !move.goal) trial.flat.push_back(*goal);
      take(trial, move);
      if (run(std::move(trial))) return true;
      set_ = before;
      if (steps_ > Limits::kEntailmentSteps) return false;
    }
    if (goal && !moves.back().goal) branch.flat.push_back(*goal);
    take(branch, moves.back());
  }
}

std::optional<Clash> Entailment::solve(Goals& goals) {
  is_exact_ = is_bounded_;
  if (!run({goals}))
    return clash_ ? clash_
                  : Clash{Clash::Kind::Unsupported,
                          types_.add({.kind = TypeKind::Constrained}, {types_.unknown()})};
  goals = left_;
  return std::nullopt;
}

}  // namespace sublet
