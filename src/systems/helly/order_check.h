#pragma once

#include "base/diagnostic.h"
#include "program/program.h"
#include "systems/helly/base_order.h"

namespace sublet {

/// Reports each part of the declared order that `helly` cannot work with. It judges the order of a whole
/// file, since a lattice that is declared from the top is not Helly until its last type.
void check_helly_order(Program& program, BaseOrder& order, Diagnostics& diagnostics);

}  // namespace sublet
