#pragma once

#include "generate/policy.h"
#include "program/program.h"
#include "schemes/system.h"

namespace sublet {

/// Jim's system: ML's types and generalisation, with intersections for the uses of a parameter.
System make_rank2_system(Program& program, const SystemOptions& options);

/// The rules in which it differs from `ml`. They work on a system that `make_rank2_system` has made.
std::unique_ptr<Policy> make_rank2_policy(Inference& inference);

}  // namespace sublet
