#pragma once

// Changes OCaml text by whole tokens, groups and items, so that much of what comes out is nearly a program.

#include <string>
#include <string_view>
#include <vector>

#include "../dice.h"

namespace sublet::test {

/// `text` after one change. Some changes take a part of `donor`.
std::string mutate(std::string_view text, std::string_view donor, Dice& dice);

/// Cuts `text` before each keyword at the margin that starts an item.
std::vector<std::string_view> split_into_items(std::string_view text);

}  // namespace sublet::test
