#pragma once

#include "schemes/diagram.h"
#include "systems/helly/base_order.h"
#include "systems/helly/inequalities.h"

namespace sublet {

/// The stages in which a set is checked and contracted. `named` are items of it.
Diagrams draw_contraction(Types& types, const Names& names, BaseOrder& order, Inequalities set,
                          std::span<const uint32_t> named, bool has_clash);

}  // namespace sublet
