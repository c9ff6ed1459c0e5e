#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "../dice.h"

namespace sublet::test {

/// Only a program with a long chain of weak values has this text.
constexpr std::string_view kLongChain = "let chain";

/// What the programs need before them.
std::string program_prelude();

/// A few top-level items, each on one line: definitions, modules behind signatures, GADTs, objects, and type
/// declarations with their uses. They follow a type, but for an odd slip, and take every `let` and some
/// parameters to be polymorphic. So many are well typed, and the others come close.
std::vector<std::string> draw_program(Dice& dice);

}  // namespace sublet::test
