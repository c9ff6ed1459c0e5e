#pragma once

#include "schemes/diagram.h"
#include "systems/sub/simplify/pipeline.h"

namespace sublet {

/// A frame that the pipeline has just simplified.
struct SimplifiedFrame {
  const Graph& graph;
  Graph::Mark start;
  /// As the generator gave them.
  std::span<const Inequality> constraints;
  const Pipeline& pipeline;
};

/// Its stages as the figures of Pottier's section 5 have them: a constructor's arguments are variables.
Diagrams draw_pipeline(Types& types, const Names& names, const SimplifiedFrame& simplified,
                       const FrameView& frame);

}  // namespace sublet
