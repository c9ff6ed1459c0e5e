#pragma once

#include <vector>

#include "systems/sub/closure/graph.h"

namespace sublet {

/// A frame of a graph as it is, with nothing simplified: the scheme of a `let` under `--no-simplify`.
class Snapshot {
 public:
  Snapshot(const Graph& graph, const Graph::Mark& frame, std::span<const Ref> roots);

  /// Adds a copy, and gives its roots.
  std::vector<Ref> paste(Graph& graph) const;
  [[nodiscard]] size_t size() const { return variables_ + slots_.size() + edges_.size(); }

 private:
  Graph::Mark frame_;
  uint32_t variables_;
  std::vector<Node> nodes_;
  std::vector<Slot> slots_;
  std::vector<Graph::Edge> edges_;
  std::vector<Ref> roots_;
};

/// Whether a quantified type is in the frame.
bool has_quantifier(const Types& types, const Graph& graph, const Graph::Mark& frame,
                    std::span<const Ref> roots);

}  // namespace sublet
