#include "lower/resolver.h"

#include "base/limits.h"
#include "lower/lowering.h"

namespace sublet {

Resolver::Resolver(Program& program, Modules& modules, ModuleId unit, Diagnostics& diagnostics,
                   const LoweringOptions& options)
    : program_(program),
      modules_(modules),
      unit_(unit),
      diagnostics_(diagnostics),
      options_(options),
      scope_(program, modules, diagnostics) {
  scope_.open(modules.predefined);
  if (modules.stdlib) scope_.open(modules.stdlib);
  // The library is read an item at a time, each by a resolver of its own.
  if (program.in_library(program[unit].path)) {
    scope_.open(unit);
  } else if (modules.files) {
    scope_.open(modules.files);
  }
}

Resolver::~Resolver() = default;

/// Fills `core_`. False if a limit was met; then it has no definitions.
template <class Lower>
bool Resolver::attempt(Span place, Lower lower) {
  core_.clear();
  bool is_whole = true;
  try {
    std::unique_ptr<Lowering> lowering =
        idle_ ? std::move(idle_)
              : std::make_unique<Lowering>(program_, modules_, scope_, diagnostics_, core_, unit_, options_);
    auto definitions = lowering->builder.start<core::Step>();
    lower(*lowering);
    core_.definitions = definitions.finish();
    idle_ = std::move(lowering);
  } catch (const LimitExceeded& limit) {
    report(diagnostics_, Code::Limit, place, limit.what());
    is_whole = false;
  }
  core_.assumptions.swap(scope_.assumptions);
  return is_whole;
}

template <class Lower>
core::Core& Resolver::lower_item(Span place, Lower lower) {
  const Scope::Mark mark = scope_.mark();
  if (!attempt(place, lower)) {
    // What it would have defined is not known.
    scope_.restore(mark);
    scope_.open({});
  }
  return core_;
}

core::Core& Resolver::define(syntax::Ast item, NameId name_of_expression) {
  return lower_item(item.span(), [&](Lowering& lowering) {
    lowering.current.name_of_expression = name_of_expression;
    lowering.items.definition(item);
  });
}

const core::Core& Resolver::specify(syntax::Ast item) {
  return lower_item(item.span(), [&](Lowering& lowering) { lowering.items.specification(item); });
}

const core::Core& Resolver::conform(ModuleId implementation, ModuleId interface, Span place) {
  attempt(place,
          [&](Lowering& lowering) { lowering.module_expressions.conform(implementation, interface, place); });
  return core_;
}

const core::Core& Resolver::assumptions() {
  core_.clear();
  core_.assumptions.swap(scope_.assumptions);
  return core_;
}

}  // namespace sublet
