#include "project/exports.h"

#include "base/limits.h"

namespace sublet {

void finish_instances(FileState& file) {
  for (const InstanceId instance : file.derivations.instances_with_state())
    file.program.instantiator->make_whole(instance);
}

Exports take_exports(FileState& file) {
  Exports exports;
  Environment& environment = file.environment;
  for (BinderId binder{0}; binder.index < file.program.binders.size(); ++binder.index) {
    const InstanceId instance = file.program.binders[binder].instance;
    if (!instance || !file.program.recipes[instance].is_whole || file.program.recipes[instance].is_local)
      continue;
    try {
      file.derivations.derive(binder);
    } catch (const LimitExceeded& limit) {
      file.system.frames->rollback();
      file.report_limit(file.program.binders[binder].span, limit);
    }
  }
  const bool has_unseen_parts = file.program.may_have_gaps && file.has_unknown_parts;
  const auto add = [&](BinderId binder) {
    const BinderState& state = environment[binder];
    Exports::Value& value =
        exports.values[binder] = {state.scheme, state.allocates,
                                  environment.typedness(binder) == Typedness::UsesIllTyped, state.is_excused};
    if (state.kind == BinderState::Kind::Broken || (state.scheme && state.scheme->context.empty())) return;
    if (has_unseen_parts) {
      // What is not seen may be what settles its weak variables.
      value = {.is_excused = true};
      return;
    }
    try {
      if (state.scheme) environment.count_copy(*state.scheme);
      value.scheme = file.system.results->settle(binder, state.scheme.get());
    } catch (const LimitExceeded& limit) {
      file.system.frames->rollback();
      value.scheme = nullptr;
      file.report_limit(file.program.binders[binder].span, limit);
    }
  };
  for (BinderId binder{0}; binder.index < environment.size(); ++binder.index) {
    const bool is_defined =
        environment[binder].scheme || environment[binder].kind == BinderState::Kind::Broken;
    // Another file derives the other copies itself.
    const InstanceId instance = file.program.binders[binder].instance;
    if (is_defined && !file.program.foreign_binders.contains(binder) &&
        (!instance || file.program.recipes[instance].is_whole))
      add(binder);
  }
  for (const WeakValue& value : file.linker.weak_values()) {
    if (file.program.binders[value.binder].home) add(value.binder);
  }
  exports.origins = std::move(file.origins);
  return exports;
}

}  // namespace sublet
