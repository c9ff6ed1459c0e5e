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

TypeId Checker::type_of(BinderId binder, const MayName& may_name) {
  // Showing an application may have named further values of its functor.
  if (imports) imports->update();
  if (typedness(binder) == Typedness::IllTyped) return {};
  if (typedness(binder) == Typedness::UsesIllTyped) {
    // An annotation or a declaration may say all of it.
    const Types& types = file.program.types;
    const Binder& info = file.program.binders[binder];
    const TypeId stated = info.declared ? info.declared : info.annotation;
    if (!stated || has_inferred_part(types, stated) || mentions(types, stated, TypeKind::Unknown) ||
        (!info.declared && is_polymorphic(types, stated)))
      return {};
  }
  return generator.show(binder, may_name);
}

void Checker::word_failures() {
  for (const Failure& failure : failures)
    diagnostics.push_back(explain_failure(file.program, file.origins, failure));
  failures.clear();
}

}  // namespace sublet
