#pragma once

#include <string>

#include "../dice.h"

namespace sublet::test {

/// What the programs need before them.
constexpr std::string_view kProgramPrelude = "exception Oops of int\n";

/// A few definitions on one line, with references, arrays, exceptions, records, variants, recursion and
/// annotations. They follow a type, but for an odd slip, and take every `let` and some parameters to be
/// polymorphic. So many are well typed, and the others come close.
std::string draw_program(Dice& dice);

}  // namespace sublet::test
