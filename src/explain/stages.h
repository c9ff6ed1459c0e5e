#pragma once

#include "program/program.h"
#include "schemes/scheme.h"
#include "sublet/report.h"
#include "systems/sub/simplify/diagram.h"

namespace sublet {

/// What the pipeline has made of one definition.
struct Observation {
  /// As generated, and after each pass.
  std::vector<Diagram> diagrams;
  /// Their roots are `types` types, of which one is asked about, and then the context.
  uint32_t root = 0;
  uint32_t types = 0;
  std::vector<Scheme::Entry> context;
};

/// A stage for each diagram, and one for the type that is displayed.
std::vector<Stage> describe_stages(Program& program, const Observation& observation, TypeId displayed);

}  // namespace sublet
