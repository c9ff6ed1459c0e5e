#include "elaborate/elaborator.h"

#include "base/limits.h"
#include "core/audit.h"
#include "elaborate/elaboration.h"

namespace sublet {

Walker::Walker(Elaboration& elaboration)
    : elaborate_(elaboration),
      program_(elaboration.program),
      types_(program_.types),
      diagnostics_(elaboration.diagnostics),
      shapes_(elaboration.shapes),
      reader_(elaboration.reader),
      unifier_(elaboration.unifier),
      core_(elaboration.core) {}

Shape Walker::observed(Span span, Shape shape) const {
  if (elaborate_.asked.observer != nullptr) elaborate_.asked.observer->meet(span, shape);
  return shape;
}

Elaborator::Elaborator(Program& program, Modules& modules, Diagnostics& diagnostics)
    : weak(program.types), program_(program), modules_(modules), diagnostics_(diagnostics) {}

Elaborator::~Elaborator() = default;

void Elaborator::run(core::Core& core, Span place, std::vector<Mention>* mentions) {
  if (core.definitions.count == 0) return;
  try {
    std::unique_ptr<Elaboration> elaboration =
        idle_ ? std::move(idle_) : std::make_unique<Elaboration>(program_, modules_, weak, diagnostics_);
    elaboration->core = &core;
    elaboration->mentions = mentions;
    elaboration->asked = asked;
    elaboration->writer.allow(uint64_t{core.exprs.size() + core.patterns.size()} *
                              Limits::kShapeNodesOfACoreNode);
    // By index, since a package adds steps.
    for (uint32_t i = 0; i < core.definitions.count; ++i) {
      if (const auto* let = std::get_if<core::step::Let>(&core[core.definitions][i]))
        elaboration->lets.top_level(*let);
    }
    idle_ = std::move(elaboration);
    if (asked.warnings != nullptr) unused_.find(program_, core, *asked.warnings);
  } catch (const LimitExceeded& limit) {
    report(diagnostics_, Code::Limit, place, limit.what());
    core.definitions = {};
  }
  if constexpr (kAudits) core::audit(program_, core);
}

}  // namespace sublet
