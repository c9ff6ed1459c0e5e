#pragma once

#include <string>

#include "../dice.h"

namespace sublet::test {

/// Some classes that inherit from each other, override and hide members, and an object whose methods are all
/// called. The text has the marks that near_misses.h explains.
std::string draw_hierarchy(Dice& dice);

}  // namespace sublet::test
