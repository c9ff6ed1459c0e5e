#pragma once

#include "program/program.h"
#include "schemes/system.h"

namespace sublet {

/// Pottier's system: constraints are subtyping, and each scheme is simplified by the pipeline.
System make_sub_system(Program& program, const SystemOptions& options);

}  // namespace sublet
