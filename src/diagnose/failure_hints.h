#pragma once

#include "base/diagnostic.h"
#include "generate/failure.h"

namespace sublet {

/// Whether an ordinary type has met a polymorphic parameter.
bool needs_polymorphism(const Types& types, const Clash& clash);

/// Adds what the user most likely has to change, where a failure looks like a well-known mistake.
void add_hints(Program& program, const Origins& origins, const Failure& failure, Diagnostic& diagnostic);

}  // namespace sublet
