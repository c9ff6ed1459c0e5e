#pragma once

#include "systems/helly/decomposition.h"

namespace sublet {

/// Decides whether constraints can be solved, by closing distance inequalities (Sequeira, sections 2.3
/// and 4.2).
///
/// Only the chains from a type that is no variable to another matter, and only those with variables in
/// between (proposition 2.3.5). So there is one search from each such type, which stays in its connected
/// component.
class DistanceClosure {
 public:
  explicit DistanceClosure(Decomposer& decomposer) : decomposer_(decomposer) {}

  /// Each constraint must have a variable on one side.
  std::optional<Clash> close(Inequalities& set, Budget& budget);

  /// After `close`: the constraints, and what follows from them between parts.
  [[nodiscard]] std::span<const DistanceBound> bounds() const { return bounds_; }
  /// After `close`: the distance to a variable from each type that it is connected with.
  std::vector<DistanceBound> surroundings(Inequalities& set, uint32_t variable, Budget& budget);
  /// After `close`: the same from any item, to the variables too.
  std::vector<DistanceBound> distances_from(Inequalities& set, uint32_t item, Budget& budget);

 private:
  struct Edge {
    uint32_t to;
    Distance distance;
  };
  struct Visit {
    Distance distance;
    uint32_t source;
  };
  void search(const Inequalities& set, std::span<const uint32_t> sources, Budget& budget);
  void add_new();

  Decomposer& decomposer_;
  std::vector<DistanceBound> bounds_;
  std::vector<DistanceBound> derived_;
  std::unordered_map<uint64_t, Distance> known_;
  /// Of the first `items_`. Taking a bound apart may add more.
  Adjacency<Edge> edges_;
  uint32_t items_ = 0;
  std::vector<uint32_t> constants_;
  StampedTable<Visit> visits_;
  std::vector<uint32_t> queue_;
  std::vector<uint32_t> ends_;
};

}  // namespace sublet
