#pragma once

#include "systems/sub/simplify/polarity.h"

namespace sublet {

/// A typing at any stage, as the figures of Pottier's section 5 show it: every term is small, so there are
/// only variables, their constructed bounds, and edges between them.
struct Diagram {
  struct Bound {
    Side side;
    TyconId tycon;
    bool open = false;
    std::vector<std::pair<Label, uint32_t>> arguments;
  };
  struct Variable {
    bool positive = false;
    bool negative = false;
    std::vector<Bound> bounds;
    /// The variables that it is below.
    std::vector<uint32_t> above;
  };

  std::vector<Variable> variables;
  std::vector<uint32_t> roots;
  /// Otherwise no variable has a polarity yet. If it is set, one that has none is neutral.
  bool has_polarities = true;
};

/// The constraints of a frame as the generator gave them.
Diagram diagram_as_given(const Graph& graph, const Graph::Mark& frame,
                         std::span<const Inequality> constraints, std::span<const PolarRef> roots);
/// The frame after closure.
Diagram diagram_of(const Graph& graph, const Graph::Mark& frame, const Polarities& polarities,
                   std::span<const PolarRef> roots);
Diagram diagram_of(const Automaton& automaton);

}  // namespace sublet
