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
  start_over(unit);
}

void Resolver::start_over(ModuleId unit) {
  unit_ = unit;
  scope_.restore({});
  scope_.open(modules_.predefined);
  if (modules_.stdlib) scope_.open(modules_.stdlib);
  // The library is read an item at a time, in any order.
  if (program_.in_library(program_[unit].path)) {
    scope_.open(unit);
  } else if (modules_.files) {
    scope_.open(modules_.files);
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
              : std::make_unique<Lowering>(program_, modules_, scope_, diagnostics_, core_, unit_, options_,
                                           found_packages_);
    lowering->current.restore(open_.empty() ? Surroundings{unit_, program_[unit_].path} : innermost().inside);
    auto definitions = lowering->builder.start<core::Step>();
    lower(*lowering);
    core_.definitions = definitions.finish();
    idle_ = std::move(lowering);
  } catch (const LimitExceeded& limit) {
    report(diagnostics_, Code::Limit, place, limit.what());
    scope_.obligations.clear();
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

void Resolver::enter(const OpenModule& module) {
  open_.push_back({module, scope_.mark()});
  for (const OpenFunctor& functor : module.functors) {
    if (functor.parameter_name) scope_.bind(functor.named_parameter());
  }
  program_[module.inside.module].truncate(0);
  program_[module.inside.module].incomplete = false;
}

void Resolver::leave() {
  scope_.restore(open_.back().outside);
  open_.pop_back();
}

core::Core& Resolver::define(syntax::Ast item, NameId name_of_expression) {
  if (!std::exchange(is_retrying_, false)) {
    found_packages_ = {{}, program_.types.tycons.size(), program_.module_count()};
    if (!core_.existentials.empty()) core_.existentials = {};
  }
  found_packages_.first_tycon_of_attempt = program_.types.tycons.size();
  const Module& module = program_[current_module()];
  before_ = {scope_.mark(), open_.size(), module.members.size(), program_.types.subtypes.size(),
             module.incomplete};
  if (item.is(syntax::Kind::BodyEnd)) {
    const OpenModule open = innermost();
    leave();
    return lower_item(item.span(), [&](Lowering& lowering) { lowering.module_expressions.end_body(open); });
  }
  if (ModuleEvaluator::starts_body(item)) {
    OpenModule open;
    if (!attempt(item.span(),
                 [&](Lowering& lowering) { open = lowering.module_expressions.start_body(item); })) {
      const PathId path = program_.types.paths.add({});
      open = {.member = {Space::Module, item.name(), {}, item.span()},
              .signature = ModuleId{},
              .inside = {program_.add_module(path), path}};
    }
    scope_.restore(before_.scope);
    enter(open);
    return core_;
  }
  return lower_item(item.span(), [&](Lowering& lowering) {
    lowering.current.name_of_expression = name_of_expression;
    lowering.items.definition(item);
  });
}

bool Resolver::learn_packages() {
  for (const auto& [binder, unpacking] : core_.unpackings) {
    if (unpacking.found && found_packages_.types.emplace(unpacking.span.begin, unpacking.found).second)
      is_retrying_ = true;
  }
  // The type of a class may depend on the packages in it.
  if (!is_retrying_ && !core_.classes.empty()) {
    found_packages_.types.merge(core_.classes);
    is_retrying_ = true;
  }
  if (is_retrying_) take_back();
  return is_retrying_;
}

void Resolver::take_back() {
  is_retrying_ = true;
  open_.resize(before_.open_modules);
  scope_.restore(before_.scope);
  program_[current_module()].truncate(before_.members);
  program_[current_module()].incomplete = before_.incomplete;
  program_.drop_subtypes_since(before_.subtypes);
}

const core::Core& Resolver::specify(syntax::Ast item) {
  return lower_item(item.span(), [&](Lowering& lowering) { lowering.items.specification(item); });
}

const core::Core& Resolver::conform(ModuleId implementation, ModuleId interface, Span place) {
  attempt(place, [&](Lowering& lowering) {
    lowering.module_expressions.conform(
        {.actual = implementation, .expected = interface, .place = place, .is_start = true});
  });
  return core_;
}

const core::Core& Resolver::assumptions() {
  attempt({}, [](Lowering& lowering) { lowering.module_expressions.check_applied_paths(); });
  return core_;
}

}  // namespace sublet
