#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "terms.h"

namespace sublet::test {

/// The first of the items starts with this text.
constexpr std::string_view kIndexedMark = "(* indexed *) ";

/// Adds some items that declare a GADT or some effects, and use them. Some of them use an equation where it
/// does not hold, take one existential type for another, or refute a case that is reached.
void draw_indexed_items(Dice& dice, TermWriter& terms, std::vector<std::string>& items);

}  // namespace sublet::test
