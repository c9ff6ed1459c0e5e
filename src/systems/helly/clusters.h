#pragma once

#include "base/graphs.h"
#include "systems/sub/closure/graph.h"

namespace sublet {

/// The constraints of the outermost frame, grouped by the variables that they share. A definition is checked
/// with only the groups that it touches.
class Clusters {
 public:
  /// The older constraints that are connected with these. None if there are more than `most`.
  std::optional<std::vector<Inequality>> related(const Graph& graph, std::span<const Inequality> constraints,
                                                 size_t most);
  void add(const Graph& graph, std::span<const Inequality> constraints);

 private:
  const std::vector<uint32_t>& variables_of(const Graph& graph, const Inequality& constraint);

  DisjointSets sets_;
  /// By the variable that stands for a group.
  std::vector<std::vector<Inequality>> members_;
  std::vector<uint32_t> variables_;
  std::vector<Term> work_;
  StampedTable<bool> seen_;
  StampedTable<bool> taken_;
};

}  // namespace sublet
