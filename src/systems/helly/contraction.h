#pragma once

#include <unordered_set>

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
  /// `have_bound` says whether types without a shared variable have a common supertype (Upper) or subtype.
  /// With `unrolls`, only recursive types are merged, since those remember their merges.
  using HaveBound = std::function<bool(std::span<const uint32_t>, Side)>;
  bool merge_bounds(Inequalities& set, const HaveBound& have_bound, bool unrolls, Budget& budget);
  /// A variable that is above a quantified type, and is connected with another kind of type, gets an
  /// instance in its place (Sequeira, section 5.8).
  bool instantiate_bounds(Inequalities& set);
  /// By item: where it occurs.
  std::span<const Variance> positions(Inequalities& set, Budget& budget) {
    survey(set, budget);
    return positions_;
  }
  /// H-contraction (definition 3.2.3) of each connected component of a set that can be solved. Where it
  /// identifies nothing, the constraints that follow from others go.
  bool contract_fully(Inequalities& set, Budget& budget);

  /// Substitutes, unless that would make a type contain itself in a way that none may.
  bool substitute(Inequalities& set, uint32_t variable, uint32_t type, Budget& budget);

 private:
  void survey(Inequalities& set, Budget& budget);
  void list_bounds(Inequalities& set);
  bool collapse_cycles(Inequalities& set);
  std::unordered_set<uint32_t> private_variables(Inequalities& set, uint32_t bound, Budget& budget);
  void drop_copies(Inequalities& set, std::vector<uint32_t>& bounds, Budget& budget);
  bool is_private(Inequalities& set, uint32_t item, bool is_alone, Budget& budget);
  /// The bounds of one variable that are being merged.
  struct Merging {
    std::span<const uint32_t> bounds;
    Side side;
    const HaveBound& have_bound;
  };
  std::optional<uint32_t> merge_label(Inequalities& set, const Merging& merging, Label label, Budget& budget);
  uint32_t merge_rows(Inequalities& set, const Merging& merging, Budget& budget);
  uint32_t merge(Inequalities& set, const Merging& merging, Budget& budget);
  struct Merged {
    uint32_t type = Inequalities::kNone;
    /// It has been put beyond these bounds already.
    bool is_earlier = false;
  };
  Merged merge_recursive(Inequalities& set, uint32_t variable, const Merging& merging, Budget& budget);
  bool bypass_variable(Inequalities& set);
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
