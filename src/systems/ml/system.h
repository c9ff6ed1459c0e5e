#pragma once

#include "program/program.h"
#include "schemes/system.h"

namespace sublet {

/// Hindley-Milner: the same constraints read as equations, with OCaml's relaxed value restriction.
System make_ml_system(Program& program, const SystemOptions& options);

}  // namespace sublet
