#pragma once

#include <vector>

#include "types/types.h"

namespace sublet::embed {

/// In `sub`, to ask for the type of a subterm adds an output, and with it variables that nothing can choose:
/// `id` in `id 1` is `'a -> 'a | int`, and `x` in `fun x -> x + 1` is `'a`. This gives the instance without
/// them. `is_scheme` marks the items that are generalised, whose inputs are real.
std::vector<TypeId> without_slack(Types& types, std::vector<TypeId> items,
                                  const std::vector<bool>& is_scheme);

/// What a Shared node stands for.
TypeId unshared_type(const Types& types, TypeId type);

}  // namespace sublet::embed
