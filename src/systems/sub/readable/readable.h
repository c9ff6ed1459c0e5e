#pragma once

#include <functional>

#include "systems/sub/readable/tidy.h"
#include "types/abbreviations.h"

namespace sublet {

/// The first root of a closed automaton in the notation (docs/notation.md), as small as we can make it.
TypeId to_readable(Types& types, const Names& names, Tidier& tidier, Automaton automaton,
                   const MayName& may_name);

}  // namespace sublet
