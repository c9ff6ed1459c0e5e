#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "indices.h"

namespace sublet::test {

/// Adds the items of a text that has one on each line, and these marks:
///
///   <<right // wrong // wrong>>   a place for a mistake. Half of the programs make one, at one of its places
///   $T  $V  $U                    the first index, a value of it, and a function that needs one
///   $t  $v  $u                    the same for the second
///   #                             a number that makes the names of the text its own
///   @                             the `#` of a method's call or of a class's open type
void add_near_miss(std::string_view text, const Indices& indices, Dice& dice, TermWriter& terms,
                   std::vector<std::string>& items);

}  // namespace sublet::test
