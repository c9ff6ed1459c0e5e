#pragma once

#include "systems/helly/decomposition.h"

namespace sublet {

/// The form that types must have in common because constraints connect them: unification, with all base types
/// alike, and all rows of one kind.
class ShapeClasses {
 public:
  explicit ShapeClasses(const Types& types) : types_(types) {}

  void unify(Inequalities& set, std::span<const DistanceBound> bounds);

  /// What a cycle may pass through, beside the other constructors.
  enum class Through : uint8_t { NoRow, Records, AllRows };
  /// A constructed type whose shape contains itself, or none. One that does so only through the field of a
  /// record may still have a finite solution, since a supertype can lack the field.
  uint32_t find_cycle(Inequalities& set, Through through);
  /// After `find_cycle`, substitutes for constrained variables the constructor that they must have, over new
  /// variables: one step towards atomic constraints (Sequeira, chapter 3). A row stays, and so does a shape
  /// that leads to a cycle. False if nothing has changed.
  bool expand(Inequalities& set, std::span<const Variance> positions);

 private:
  struct Shape {
    /// A constructed type.
    uint32_t head = Inequalities::kNone;
    /// It has a base type or a second constructor too, which the closure must judge.
    bool is_mixed = false;
    bool is_endless = false;
  };

  void mark_unknown_forms(const Inequalities& set, std::span<const Variance> positions);

  const Types& types_;
  DisjointSets classes_;
  std::vector<Shape> shapes_;
  std::vector<std::pair<uint32_t, uint32_t>> work_;
  std::vector<uint32_t> rows_;
  ComponentFinder finder_;
  Adjacency<uint32_t> fields_;
  Adjacency<uint32_t> neighbours_;
  std::vector<bool> is_unknown_;
};

}  // namespace sublet
