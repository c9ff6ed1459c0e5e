#pragma once

#include "systems/helly/decomposition.h"

namespace sublet {

/// Shrinks a set of constraints and loses no instance of its roots, over any Helly order that extends the
/// declared one (Sequeira, section 3.2). A variable in a constructed bound has the polarity that it has
/// there.
class Contractor {
 public:
  Contractor(Types& types, BaseOrder& order, Decomposer& decomposer)
      : types_(types), order_(order), decomposer_(decomposer) {}

  /// Leaves only constraints with a variable on one side, each once.
  std::optional<Clash> normalize(Inequalities& set, Budget& budget);

  // These take a normal set, and are false if they have changed nothing.

  /// The contractions that need no distances: a cycle becomes one type, and a variable that is no input
  /// becomes its only lower bound, or one that is no output its only upper bound.
  bool contract_simply(Inequalities& set, Budget& budget);
  /// Gives a variable one bound in the place of several of one family, wherever that says the same.
  /// `have_supertype` decides it for types without a shared variable.
  using HaveSupertype = std::function<bool(std::span<const uint32_t>)>;
  bool merge_bounds(Inequalities& set, const HaveSupertype& have_supertype, Budget& budget);
  /// H-contraction (definition 3.2.3) of each connected component of a set that can be solved. Where it
  /// identifies nothing, the constraints that follow from others go.
  bool contract_fully(Inequalities& set, Budget& budget);

  /// Substitutes, unless that would make a type contain itself.
  bool substitute(Inequalities& set, uint32_t variable, uint32_t type, Budget& budget);

 private:
  void survey(Inequalities& set, Budget& budget);
  void list_bounds(Inequalities& set);
  bool collapse_cycles(Inequalities& set);
  bool is_private(Inequalities& set, uint32_t item, bool is_alone, Budget& budget);
  uint32_t merge_records(Inequalities& set, std::span<const uint32_t> records, Side side,
                         const HaveSupertype& have_supertype, Budget& budget);
  uint32_t merge(Inequalities& set, std::span<const uint32_t> bounds, Side side,
                 const HaveSupertype& have_supertype, Budget& budget);
  bool contract_component(Inequalities& set, std::span<const Inequalities::Constraint> constraints,
                          Budget& budget);

  Types& types_;
  BaseOrder& order_;
  Decomposer& decomposer_;
  std::vector<DistanceBound> bounds_;
  std::vector<std::pair<uint64_t, uint32_t>> keys_;
  std::vector<Inequalities::Constraint> kept_;
  /// By item: where it occurs, and how many types, roots and constraints have it as a part.
  std::vector<Variance> positions_;
  std::vector<uint32_t> parents_;
  std::vector<std::pair<uint32_t, Variance>> pending_;
  Adjacency<uint32_t> lowers_;
  Adjacency<uint32_t> uppers_;
  std::vector<uint8_t> stale_;
  ComponentFinder finder_;
  std::vector<uint32_t> work_;
  StampedTable<bool> seen_;
  DisjointSets components_;
  Adjacency<Inequalities::Constraint> by_component_;
};

}  // namespace sublet
