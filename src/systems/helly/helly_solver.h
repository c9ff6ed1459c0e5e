#pragma once

#include "systems/helly/contraction.h"
#include "systems/helly/distance_closure.h"
#include "systems/helly/shapes.h"

namespace sublet {

/// Sequeira's algorithms on a whole set of constraints. Each changes the set in place, into one with the same
/// instances of its roots.
class HellySolver {
 public:
  HellySolver(Types& types, BaseOrder& order)
      : types_(types),
        order_(order),
        decomposer_(types, order),
        contractor_(types, order, decomposer_),
        closure_(decomposer_),
        shapes_(types) {}

  /// Why it has no solution; none if it has one.
  std::optional<Clash> refute(Inequalities& set);
  /// It must have a solution.
  void simplify(Inequalities& set);
  /// Substitutes a solution, with the least base types that will do. Variables that no type bounds become
  /// one.
  std::optional<Clash> solve(Inequalities& set);
  /// The part of `simplify` that needs no distances.
  std::optional<Clash> reduce(Inequalities& set);

 private:
  // In solution.cpp
  uint32_t choose_head(Inequalities& set, std::span<const DistanceBound> around);
  std::optional<Clash> choose_shapes(Inequalities& set, uint32_t longest);
  uint32_t choose_base(Inequalities& set, uint32_t variable, std::span<const DistanceBound> around);
  std::optional<Clash> choose_bases(Inequalities& set);
  bool still_holds(const Inequalities& set, uint32_t variable, TyconId base);

  bool have_bound(Inequalities& set, std::span<const uint32_t> types, Side side);
  Clash cyclic(Inequalities& set, uint32_t item);

  Types& types_;
  BaseOrder& order_;
  Decomposer decomposer_;
  Contractor contractor_;
  DistanceClosure closure_;
  ShapeClasses shapes_;
  Budget budget_;
  std::vector<DistanceBound> bounds_;
};

}  // namespace sublet
