#include "generate/rigid.h"

#include <fmt/format.h>

#include "base/wording.h"
#include "generate/inference.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

// The subject is generalised first, like any `let`. The rigid variables then live in one small frame, and
// meet the rest of the program only through its context, where they are eliminated.
RigidRules::Checked RigidRules::check(const Check& what) {
  const uint64_t errors = log_.errors();
  Checked checked{infer_.lets.generalised(what.subject, what.flexible, {.is_passed = false})};
  const RegionId region = types_.new_region();
  checked.written = origin({Origin::Kind::Annotation, what.written});
  const Site site{
      .role = Site::Role::Signature, .span = what.span, .context = what.written, .binder = what.specified};
  contexts_.open();
  std::vector<Ref> parameters(what.packed_as ? types_[*what.packed_as].parameters.size() : 0);
  for (Ref& parameter : parameters) parameter = solver_.fresh();
  const Ref actual = infer_.variables.use(checked.subject, what.span);
  if (!environment_.inconsistent.contains(what.type)) {
    WrittenTypes& written = *system_.written;
    written.fit(actual, written.rigid(builder_, what.type, parameters, region, checked.written), site.span);
    log_.collect(site);
  }
  std::vector<Ref> outputs;
  if (what.packed_as)
    outputs.push_back(solver_.apply(*what.packed_as, parameters, origin({Origin::Kind::Value, what.span})));
  const bool has_content = !outputs.empty() || !contexts_.entries().empty();
  if (const SchemePtr scheme =
          contexts_.close(outputs, region, site, has_content && log_.errors() == errors)) {
    const std::span<const Ref> instance = contexts_.instantiate(scheme, site);
    if (what.packed_as) checked.packed = instance[0];
  }
  checked.holds = log_.errors() == errors;
  return checked;
}

Ref RigidRules::annotation(const expr::RigidAnnotation& form, Span span) {
  const Checked checked = check({form.operand, span, form.type, form.written, form.flexible});
  const Ref type = system_.written->declared(builder_, form.type, checked.written);
  // What the check has learnt of such a row has ended with its frame, so it is learnt again.
  if (checked.holds && has_dependent_row(types_, form.type)) {
    system_.written->fit(infer_.variables.use(checked.subject, span), type, span);
    log_.collect({.role = Site::Role::Signature, .span = span, .context = form.written});
  }
  return type;
}

Ref RigidRules::pack(const expr::Pack& form, Span span) {
  const Checked checked = check({.subject = form.operand,
                                 .span = span,
                                 .type = types_[form.polymorphic].body,
                                 .packed_as = form.polymorphic});
  return checked.packed ? checked.packed : solver_.fresh();
}

void RigidRules::conform(const step::Conform& step) {
  const Span span = core()[step.value].span;
  const uint64_t instances = solver_.stateful_instances;
  TypeId type = step.type;
  if (!type) {
    infer_.file.derivations.derive(step.specified);
    const SchemePtr scheme = environment_[step.specified].scheme;
    if (!scheme || environment_.has_error(step.specified)) return;
    type = system_.results->declaration(*scheme);
  }
  const Checked checked = check({.subject = step.value,
                                 .span = span,
                                 .type = type,
                                 .written = program_.shown(program_.binders[step.specified].span),
                                 .specified = step.specified});
  if (!checked.holds || !program_.binders[step.specified].pure || !sublet::is_polymorphic(types_, type))
    return;
  if (solver_.stateful_instances > instances) return report_impure(checked.subject, step.specified, span);
  check_purity(checked.subject, step.specified, span);
}

void RigidRules::check_purity(BinderId defined, BinderId marked, Span span) {
  const BinderState& state = environment_[defined];
  if (state.kind == BinderState::Kind::Declared ? !program_.binders[defined].pure : state.allocates)
    report_impure(defined, marked, span);
}

void RigidRules::report_impure(BinderId defined, BinderId marked, Span span) {
  log_.count_error();
  report(infer_.file.diagnostics, Code::Signature, span,
         fmt::format("{} is marked `[@@pure]`, but it can allocate polymorphic mutable state",
                     backquoted(program_.name_of(marked))))
      .relate(defined == marked ? Span{} : program_.binders[marked].span, "the mark is here")
      .hint(
          "it mentions `ref`, an array, a mutable field, or a polymorphic value that is not known to be "
          "pure");
}

// The body holds for a type of which nothing is known, and so it holds for any: that type becomes a variable.
Ref RigidRules::abstraction(const expr::Abstraction& form, Span span) {
  const uint64_t errors = log_.errors();
  const Site site{Site::Role::Region, span};
  // An exception or a mutable field that is declared with this type has no variable inside, but has one
  // outside.
  ++infer_.definition.allocations;
  contexts_.open();
  const Ref type = infer_.terms.infer(form.body);
  const SchemePtr body = contexts_.close({&type, 1}, {}, site, log_.errors() == errors);
  if (!body) return solver_.fresh();
  const RegionId region = types_[form.type].region;
  if (system_.keeps_abstract_types_local && !body->context.empty()) {
    contexts_.open();
    contexts_.instantiate(body, {Site::Role::Use, span});
    if (!contexts_.close({}, region, site, true)) return solver_.fresh();
  }
  Substitution nothing;
  Replacer replacer(types_, solver_, nothing, system_.folds_abbreviations);
  std::vector<Ref> roots;
  system_.frames->open();
  replacer.abstract(form.type, solver_.fresh());
  system_.schemes->instantiate_under(*body, replacer, roots);
  const SchemePtr general = system_.frames->close(roots, body->context, region);
  log_.collect(site);
  if (log_.errors() > errors) return solver_.fresh();
  return contexts_.instantiate(general, {.role = Site::Role::Use, .span = span, .context = span})[0];
}

Ref RigidRules::region(const expr::Region& form, Span span) {
  const uint64_t errors = log_.errors();
  contexts_.open();
  const Ref type = infer_.terms.infer(form.body);
  const SchemePtr scheme =
      contexts_.close({&type, 1}, form.region, {Site::Role::Region, span}, log_.errors() == errors);
  if (!scheme) return solver_.fresh();
  return contexts_.instantiate(scheme, {.role = Site::Role::Use, .span = span, .context = span})[0];
}

}  // namespace sublet
