#include "project/checker.h"

#include "diagnose/failure_text.h"
#include "systems/registry.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

SystemOptions system_options(const Options& options) {
  SystemOptions own{options.simplify, options.recursive_types, options.timed};
  if (options.view != View::Intersections)
    own.system_f = options.view == View::Lcg ? SystemF::LeastGeneralisation : SystemF::KfouryWells;
  return own;
}

}  // namespace

Checker::Checker(Program& program, TypeSystem kind, const Options& options)
    : kind(kind),
      system(system_entry(kind).make(program, system_options(options))),
      file(program, system, diagnostics, failures),
      generator(file, system_entry(kind).make_policy) {}

void Checker::check(const core::Core& core) {
  if (imports) imports->update();
  generator.check(core);
}

bool Checker::may_link(const core::Core& core) {
  if (imports) imports->update();
  file.environment.grow();
  return file.linker.may_link(core);
}

// An annotation or a declaration may say all of it.
bool Checker::has_stated_type(BinderId binder) const {
  const Types& types = file.program.types;
  const Binder& info = file.program.binders[binder];
  const TypeId stated = info.declared ? info.declared : info.annotation;
  return stated && !has_inferred_part(types, stated) && !mentions(types, stated, TypeKind::Unknown) &&
         (info.declared || !is_polymorphic(types, stated));
}

/// Whether a value that has no type lacks it for no fault of the user's.
bool Checker::is_excused(BinderId binder) const {
  const Program& program = file.program;
  const auto home = program.foreign_binders.find(binder);
  return (binder.index < file.environment.size() && file.environment[binder].is_excused) ||
         (home != program.foreign_binders.end() && home->second.program->is_foreign) ||
         declares_unknown(binder);
}

bool Checker::declares_unknown(BinderId binder) const {
  const TypeId declared = file.program.binders[binder].declared;
  return declared && mentions(file.program.types, declared, TypeKind::Unknown);
}

bool Checker::is_unchecked(BinderId binder) const {
  if (!has_gaps) return false;
  const auto first_original = [&](BinderId value) {
    while (file.program.binders[value].original) value = file.program.binders[value].original;
    return value;
  };
  binder = first_original(binder);
  if (typedness(binder) == Typedness::WellTyped) return declares_unknown(binder);
  const BinderId culprit =
      typedness(binder) == Typedness::IllTyped ? binder : file.environment.culprit(binder);
  return !culprit || typedness(culprit) != Typedness::IllTyped || is_excused(first_original(culprit));
}

bool Checker::has_unchecked_type(BinderId binder) const {
  return is_unchecked(binder) && (typedness(binder) == Typedness::IllTyped || !has_stated_type(binder));
}

TypeId Checker::type_of(BinderId binder, const MayName& may_name) {
  // Showing an application may have named further values of its functor.
  if (imports) imports->update();
  if (typedness(binder) == Typedness::IllTyped)
    return is_unchecked(binder) ? file.program.types.variable(0) : TypeId{};
  if (typedness(binder) == Typedness::UsesIllTyped) {
    const Binder& info = file.program.binders[binder];
    // What is inferred would take the value that has no type for one of any type.
    if (has_stated_type(binder) && !info.declared && !info.is_annotated) return info.annotation;
    if (!has_stated_type(binder) && !is_unchecked(binder)) return {};
  }
  return generator.show(binder, may_name);
}

void Checker::word_failures() {
  for (const Failure& failure : failures)
    diagnostics.push_back(explain_failure(file.program, file.origins, failure));
  failures.clear();
}

}  // namespace sublet
