#include "lower/lowerer.h"

#include "lower/lowering.h"

namespace sublet {

Lowerer::Lowerer(Lowering& lowering)
    : lower_(lowering),
      program_(lowering.program),
      types_(lowering.program.types),
      scope_(lowering.scope),
      diagnostics_(lowering.diagnostics),
      core_(lowering.core),
      build_(lowering.builder) {}

}  // namespace sublet
