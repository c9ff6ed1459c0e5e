#pragma once

#include "systems/helly/decomposition.h"

namespace sublet {

/// The form that types must have in common because constraints connect them: unification, with all base types
/// and all records alike.
class Shapes {
 public:
  explicit Shapes(BaseOrder& order) : order_(order) {}

  void unify(Inequalities& set, std::span<const DistanceBound> bounds);

  /// A constructed type whose shape contains itself, or none. One that does so only through the field of a
  /// record may still have a finite solution, since a supertype can lack the field.
  uint32_t find_cycle(Inequalities& set, bool through_records);

  /// Substitutes for each constrained variable the constructor that it must have, over new variables: one
  /// step towards atomic constraints (Sequeira, chapter 3). A record stays, and so does a form that a base
  /// type is declared below. There must be no cycle. False if nothing has changed.
  bool expand(Inequalities& set);

 private:
  struct Shape {
    /// A constructed type.
    uint32_t head = Inequalities::kNone;
    /// It has a base type or a second constructor too, which the closure must judge.
    bool is_mixed = false;
  };

  BaseOrder& order_;
  DisjointSets classes_;
  std::vector<Shape> shapes_;
  std::vector<std::pair<uint32_t, uint32_t>> work_;
  std::vector<uint32_t> records_;
  ComponentFinder finder_;
  Adjacency<uint32_t> fields_;
};

}  // namespace sublet
