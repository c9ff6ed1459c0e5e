#pragma once

#include <string>
#include <vector>

#include "../dice.h"

namespace sublet::test {

/// A value goes round a type that contains itself, and not through a variant or an object. It is used at its
/// own type more often than not.
std::vector<std::string> draw_regular_program(Dice& dice);

}  // namespace sublet::test
