#include "generate/inference.h"

namespace sublet {

Rules::Rules(Inference& inference)
    : infer_(inference),
      program_(inference.file.program),
      types_(program_.types),
      system_(inference.file.system),
      solver_(system_.frames->solver()),
      builder_(inference.builder),
      environment_(inference.file.environment),
      origins_(inference.file.origins),
      log_(inference.log),
      contexts_(inference.contexts),
      core_(inference.core) {}

Inference::Inference(FileState& file, MakePolicy make_policy)
    : file(file),
      builder(
          file.program.types, file.system.frames->solver(),
          [this](uint32_t binder, OriginId origin) { return variables.flexible(BinderId{binder}, origin); },
          &file.environment.inconsistent),
      log(file),
      contexts(file, log, *this),
      policy(make_policy(*this)) {
  builder.folds = file.system.folds_abbreviations;
}

void Inference::start_definition(const core::Core& item, Span span) {
  core = &item;
  builder.equations = &item.equations;
  definition = {span};
  builder.has_met_unknown = false;
  log.start_definition();
  contexts.local_weak_values.clear();
}

}  // namespace sublet
