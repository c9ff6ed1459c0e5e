#include "project/checker.h"

#include "blame/term_reader.h"
#include "diagnose/blame_text.h"
#include "queries/plain_view.h"
#include "systems/registry.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

SystemOptions system_options(const Options& options) {
  SystemOptions own{options.simplify, options.recursive_types, options.timed};
  if (options.view == View::Lcg || options.view == View::Kw)
    own.system_f = options.view == View::Lcg ? SystemF::LeastGeneralisation : SystemF::KfouryWells;
  return own;
}

}  // namespace

Checker::Checker(Program& program, TypeSystem kind, const Options& options)
    : kind(kind),
      system(system_entry(kind).make(program, system_options(options))),
      file(program, system, diagnostics, failures),
      generator(file, system_entry(kind).make_policy),
      blamer(file, {.has_subtyping = kind == TypeSystem::Sub || kind == TypeSystem::Helly,
                    .takes_only_lone_failures = kind == TypeSystem::Rank2,
                    .allows_cycles = options.recursive_types}),
      is_plain_(options.view == View::Plain) {
  generator.review = std::bind_front(&Blamer::review, &blamer);
}

void Checker::check(const core::Core& core) {
  if (imports) imports->update();
  generator.check(core);
  for (const core::Step& step : core[core.definitions]) {
    const auto* conform = std::get_if<core::step::Conform>(&step);
    if (conform == nullptr || !conform->type) continue;
    BinderId value = core[conform->value].get<core::expr::Variable>().binder;
    while (file.program.binders[value].original) value = file.program.binders[value].original;
    if (file.program.binders[value].is_doubted && blame::goes_beyond_ml(file.program.types, conform->type))
      meant.push_back(value);
  }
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
  const TypeId principal = principal_type_of(binder, may_name);
  return is_plain_ ? plain_type_of(binder, principal, may_name) : principal;
}

TypeId Checker::principal_type_of(BinderId binder, const MayName& may_name) {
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

TypeId Checker::plain_type_of(BinderId binder, TypeId principal, const MayName& may_name) {
  if (kind == TypeSystem::Ml || !principal || typedness(binder) != Typedness::WellTyped) return principal;
  return plain_view(system, file.program.types, principal, type_in_ml(binder, may_name));
}

bool is_whole_shape(const Types& types, TypeId shape) {
  bool is_whole = true;
  for_each_node(types, shape, [&](TypeId id, Type node) {
    is_whole = is_whole && !types.is(id, kTop) && node.kind != TypeKind::Unknown &&
               (!node.is_row() || node.row == Row::Exact || node.kind == TypeKind::Object) &&
               (node.kind != TypeKind::Apply || types[node.tycon()].kind != TyconKind::Weak);
  });
  return is_whole;
}

TypeId Checker::type_in_ml(BinderId binder, const MayName& may_name) {
  const Types& types = file.program.types;
  const auto is_out_of_reach = [&](Type node) {
    return node.kind == TypeKind::Apply && types[node.tycon()].home && !may_name(node.tycon());
  };
  if (ml != nullptr) {
    const TypeId type =
        ml->typedness(binder) == Typedness::WellTyped ? ml->type_of(binder, may_name) : TypeId{};
    // After an error, a weak variable may hold a type that has left its scope.
    bool has_escaped = false;
    if (type && !ml->diagnostics.empty())
      for_each_node(types, type,
                    [&](TypeId, Type node) { has_escaped = has_escaped || is_out_of_reach(node); });
    return has_escaped ? TypeId{} : type;
  }
  const TypeId shape = file.program.shape_of(binder);
  if (!shape) return file.program.binders[binder].declared;
  bool is_whole = !file.program.binders[binder].is_doubted && is_whole_shape(types, shape);
  for_each_node(types, shape, [&](TypeId, Type node) { is_whole = is_whole && !is_out_of_reach(node); });
  return is_whole ? shape : TypeId{};
}

void Checker::word_failures() {
  for (const Failure& failure : failures)
    diagnostics.push_back(explain_mistake(file.program, file.origins, failure));
  failures.clear();
}

}  // namespace sublet
