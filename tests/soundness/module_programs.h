#pragma once

#include <string>
#include <vector>

#include "terms.h"

namespace sublet::test {

/// Adds some items with functors, packages, private or extensible types, or `(type a)`. Some of them try to
/// take one abstract type for another.
void draw_module_items(Dice& dice, TermWriter& terms, std::vector<std::string>& items);

}  // namespace sublet::test
