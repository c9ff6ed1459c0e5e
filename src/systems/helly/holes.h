#pragma once

#include "systems/helly/base_order.h"

namespace sublet {

/// Discs of which any two meet, but not all (Sequeira, section 2.2). A poset is Helly if it has none.
struct Hole {
  /// Each is the types within a distance of a centre. None can be left out.
  std::vector<BaseOrder::Neighbour> discs;
};

/// One for each component of the order that is not Helly.
std::vector<Hole> find_holes(const Types& types, BaseOrder& order);

}  // namespace sublet
