#pragma once

#include "base/diagnostic.h"
#include "infer/failure.h"

namespace sublet {

/// Adds what the user most likely has to change, where a failure looks like a well-known mistake.
void add_hints(Program& program, const Failure& failure, Diagnostic& diagnostic);

}  // namespace sublet
