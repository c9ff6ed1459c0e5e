#pragma once

#include <string>

#include "indices.h"

namespace sublet::test {

/// A function of two locally abstract types, which moves values through variables, references and closures,
/// into and out of branches that know what those types are. Then it is called with every pair of witnesses.
///
/// The text has the marks of near_misses.h. It needs `eq#`, and `w#` with a constructor for each index.
std::string draw_branching_function(Dice& dice, const Indices& indices);

}  // namespace sublet::test
