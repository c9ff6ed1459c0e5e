#pragma once

#include <string>

#include "../dice.h"

namespace sublet::test {

/// The types and the values that the programs use.
std::string plain_prelude();

/// A few small items of plain OCaml. They follow no type, so that annotations, patterns and signatures meet
/// in odd ways, and most are rejected.
std::string draw_plain_program(Dice& dice);

}  // namespace sublet::test
