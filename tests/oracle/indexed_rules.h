#pragma once

#include <string_view>

#include "grammar.h"

namespace sublet::test {

/// Programs with GADTs. `i` is an item, and the other letters are digits.
Grammar rules_of_gadts();

/// The types that they use.
constexpr std::string_view kIndexedPrelude =
    "type _ ty = Num : int ty | Text : string ty | Both : 'a ty * 'b ty -> ('a * 'b) ty"
    " | Many : 'a ty -> 'a list ty type (_, _) eq = Refl : ('a, 'a) eq"
    " type any = Any : 'a ty * 'a -> any type void = |\n";

}  // namespace sublet::test
