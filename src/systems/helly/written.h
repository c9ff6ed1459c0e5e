#pragma once

#include <span>

#include "systems/helly/inequalities.h"

namespace sublet {

/// Adds a written type, whose first variables are `arguments`. The others are new items. It has no `type` if
/// `helly` cannot express it.
Inequalities::Written add_written(Inequalities& set, Types& types, TypeId type,
                                  std::span<const uint32_t> arguments, OriginId origin);

}  // namespace sublet
