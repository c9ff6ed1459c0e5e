#pragma once

#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "systems/helly/decomposition.h"
#include "systems/helly/projection.h"

namespace sublet {

/// Solves constraints for every choice of the constants of a region, and leaves what they ask of the
/// variables outside it: a quantified subtype problem (Sequeira, sections 5.3 and 5.4).
///
/// Where each constant has at most an upper bound, his transitions decide it. He leaves out records, and
/// constants with other bounds. For those it searches, so a failure proves nothing.
class Entailment {
 public:
  using Goals = std::vector<Inequalities::Constraint>;

  Entailment(Types& types, BaseOrder& order, Inequalities& set, RegionId region, Budget& budget)
      : types_(types),
        order_(order),
        set_(set),
        region_(region),
        budget_(budget),
        decomposer_(types, order),
        projection_(types, set, region) {}

  /// The variables from `first` on become constants, of which only `hypotheses` are known.
  void assume(uint32_t first, std::span<const Inequalities::Constraint> hypotheses);
  /// The region's base types become constants, with the bounds that they are declared with.
  void assume_declared();
  /// Whether a variable is from outside, so that it cannot mention a constant.
  std::function<bool(uint32_t)> is_fixed;

  /// Replaces the goals with constraints that have no type of the region.
  std::optional<Clash> solve(Goals& goals);
  /// Whether a failure means that there is no solution.
  [[nodiscard]] bool is_exact() const { return is_exact_; }

 private:
  struct Branch {
    /// Those that are to be flattened, and those with a variable on one side.
    Goals open;
    Goals flat;
    /// The pairs with a constant that have been met. Types are regular, so they may be assumed.
    std::set<uint64_t> met;
  };
  /// Substitutes `type` for `variable`, or puts `goal` in the place of the one that is looked at.
  struct Move {
    uint32_t variable = Inequalities::kNone;
    uint32_t type = Inequalities::kNone;
    std::optional<Inequalities::Constraint> goal;
  };

  [[nodiscard]] bool is_free(uint32_t item) const { return set_[item].is_variable() && !is_fixed(item); }
  bool run(Branch branch);
  bool opens(Inequalities::Constraint goal);
  bool flatten(Branch& branch, std::vector<Move>& choice);
  bool compare_constant(Inequalities::Constraint goal, std::vector<Move>& choice);
  std::optional<size_t> next_goal(const Goals& flat);
  std::vector<Move> moves_for(const Goals& flat, Inequalities::Constraint goal);
  void add_guesses(const Goals& flat, uint32_t variable, std::vector<Move>& moves);
  void take(Branch& branch, const Move& move);
  bool finish(const Goals& flat);
  bool fail(Clash clash);

  Types& types_;
  BaseOrder& order_;
  Inequalities& set_;
  RegionId region_;
  Budget& budget_;
  Decomposer decomposer_;
  Projection projection_;
  /// Each constant has at most an upper bound.
  bool is_bounded_ = true;
  bool is_exact_ = true;
  uint64_t steps_ = 0;
  std::optional<Clash> clash_;
  Goals left_;
};

}  // namespace sublet
