#include "elaborate/functions.h"

#include <algorithm>

#include "elaborate/elaboration.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

FunctionWalker::Matched FunctionWalker::patterns(Run<Case> cases, Shape subject, Shape result) {
  PatternWalker& walker = elaborate_.patterns;
  const PatternWalker::Mark before = walker.mark();
  shapes_.enter();
  const Shape instance = subject ? shapes_.instantiate(subject) : Shape{};
  for (uint32_t i = 0; i < cases.count; ++i) {
    const Case arm = item(cases, i);
    const auto raised = [&] {
      return arm.effect ? shapes_.apply(arm.effect, {result ? result : kUnknown})
                        : reader_.instantiate(program_.predefined.exception);
    };
    BranchWalker& branches = elaborate_.branches;
    if (arm.may_branch) branches.open(arm.pattern);
    walker.match(arm.pattern, arm.is_handler ? raised() : instance);
    if (arm.also_handles) walker.match(*arm.also_handles, raised());
    branches.close(core().at(cases, i));
  }
  elaborate_.branches.check_refutations(cases, instance);
  shapes_.leave();
  Matched matched{instance};
  if (instance) matched.stated_tags = walker.stated_tags(instance, before);
  for (const Case& arm : core()[cases]) {
    elaborate_.packages.unpack(arm.binders);
    for (const BinderId binder : core()[arm.binders]) {
      if (shapes_.generalise(walker.shape_of(binder))) matched.has_polymorphic_variable = true;
    }
  }
  return matched;
}

bool FunctionWalker::bodies(Run<Case> cases, Shape expected) {
  bool are_values = true;
  for (uint32_t i = 0; i < cases.count; ++i) {
    const Case arm = item(cases, i);
    elaborate_.branches.body(cases, i, expected);
    are_values = are_values && is_value(arm.body) && (!arm.guard || is_value(*arm.guard));
  }
  return are_values;
}

void FunctionWalker::function(ExprId id, expr::Function form, Shape expected) {
  const Shape arrow = unifier_.as(expected, form.arrow, Use::Makes);
  const Shape parameter = shapes_.part(arrow, 0);
  const bool takes_option = form.arrow != kArrow && types_.is_optional(form.arrow) && !form.default_value;
  // The pattern and its default are those of a local `let`.
  const bool is_default_first =
      form.default_value && elaborate_.patterns.has_constructor(item(form.cases, 0).pattern);
  if (is_default_first) elaborate_.terms.pass(*form.default_value, parameter);
  const Shape subject =
      takes_option ? shapes_.apply(types_[program_.predefined.option].tycon(), {parameter}) : parameter;
  form.stated_tags = patterns(form.cases, subject).stated_tags;
  if (form.stated_tags) replace(id, form);
  if (form.default_value && !is_default_first) elaborate_.terms.pass(*form.default_value, parameter);
  bodies(form.cases, shapes_.part(arrow, 1));
  // A parameter that is stated to be `top`, and that nothing looks at, takes values of mixed types.
  if (const auto* stated =
          form.cases.count == 1 ? core()[item(form.cases, 0).pattern].as<pattern::Annotated>() : nullptr;
      stated != nullptr && types_.is(expand(types_, stated->type), kTop)) {
    auto& cell = shapes_[shapes_.content(parameter)];
    if (cell.kind == Shapes::Kind::Variable && !cell.tycon && cell.level >= shapes_.level()) {
      cell.kind = Shapes::Kind::Bound;
      cell.next = kMixed;
    }
  }
  elaborate_.warn.cases(id, form.cases, subject, form.stated_tags);
}

void FunctionWalker::match(ExprId id, expr::Match form, Shape expected) {
  if (!form.binds_slots) shapes_.enter();
  const Shape subject = elaborate_.terms.infer(form.subject);
  if (!form.binds_slots) shapes_.leave();
  if (!is_value(form.subject)) shapes_.restrict(subject);
  const bool is_polymorphic = shapes_.generalise(subject);
  const Matched matched = patterns(form.cases, subject, expected);
  form.stated_tags = matched.stated_tags;
  // What `p | exception q` binds may come from the exception.
  form.generalises =
      is_polymorphic && matched.has_polymorphic_variable &&
      std::ranges::none_of(core()[form.cases], [](const Case& arm) { return arm.also_handles.has_value(); });
  replace(id, form);
  const bool are_values = bodies(form.cases, expected);
  keep_value_if(id, are_values && is_value(form.subject));
  elaborate_.warn.cases(id, form.cases, matched.subject, form.stated_tags);
}

void FunctionWalker::try_with(ExprId id, expr::Try form, Shape expected) {
  elaborate_.terms.check(form.body, expected);
  patterns(form.cases, {}, expected);
  bodies(form.cases, expected);
  elaborate_.warn.cases(id, form.cases, {}, {});
}

}  // namespace sublet
