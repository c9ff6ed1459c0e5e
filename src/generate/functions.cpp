#include "generate/functions.h"

#include <algorithm>
#include <array>

#include "base/stack.h"
#include "generate/inference.h"

namespace sublet {

using namespace core;

/// A polymorphic parameter has just the type that is written, so that a caller sees it.
Ref FunctionRules::parameter_type(std::span<const Case> cases) {
  const Pattern& first = core()[cases[0].pattern];
  const auto* annotated = cases.size() == 1 ? first.as<pattern::Annotated>() : nullptr;
  if (annotated == nullptr || types_[annotated->type].kind != TypeKind::Apply ||
      !is_polymorphic(types_[annotated->type].tycon()))
    return solver_.fresh();
  return builder_.instantiate(annotated->type, origin({Origin::Kind::Annotation, first.span}));
}

FunctionRules::Subject FunctionRules::subject_of(const Expr& function, Ref parameter) {
  const auto& form = function.get<expr::Function>();
  Subject subject{parameter, form.stated_tags, true};
  if (form.default_value) {
    subject.type = solver_.fresh();
    log_.constrain(parameter, subject.type, {Site::Role::Branch, core()[*form.default_value].span});
    infer_.terms.join(*form.default_value, {.join = subject.type});
  } else if (form.arrow != kArrow && types_.is_optional(form.arrow)) {
    subject.type = option_of(parameter, {Origin::Kind::Value, core()[core()[form.cases][0].pattern].span});
  }
  return subject;
}

Ref FunctionRules::function(const Expr& node, bool is_passed) {
  if (!is_passed) {
    if (const std::optional<Ref> type = infer_.policy->infer_function(node)) return *type;
  }
  const auto& form = node.get<expr::Function>();
  const std::span<const Case> cases = core()[form.cases];
  const Ref parameter = parameter_type(cases);
  const Ref result = arms(cases, subject_of(node, parameter), node.span, {.is_passed = is_passed});
  return solver_.apply(form.arrow, std::array{parameter, result}, origin({Origin::Kind::Value, node.span}));
}

Ref FunctionRules::skeleton(ExprId id) {
  check_stack();
  const Expr& node = core()[id];
  const auto* form = node.as<expr::Function>();
  if (form == nullptr) return solver_.fresh();
  const std::span<const Case> cases = core()[form->cases];
  const Ref parameter = parameter_type(cases);
  const Ref result = cases.size() == 1 ? skeleton(cases[0].body) : solver_.fresh();
  return solver_.apply(form->arrow, std::array{parameter, result}, origin({Origin::Kind::Value, node.span}));
}

void FunctionRules::fill_skeleton(const Expr& node, Ref type) {
  const std::optional<FunctionParts> parts = solver_.as_function(type);
  require(parts.has_value(), "the skeleton of a function is an arrow");
  const std::span<const Case> cases = core()[node.get<expr::Function>().cases];
  const Case& first = cases[0];
  const Subject subject = subject_of(node, parts->parameter);
  if (cases.size() > 1 || !core()[first.body].is<expr::Function>()) {
    arms(cases, subject, node.span, {.join = parts->result});
    return;
  }
  infer_.patterns.bind_alone(first.pattern, first.binders, subject.type, subject.stated_tags);
  if (first.guard) infer_.terms.condition(*first.guard);
  fill_skeleton(core()[first.body], parts->result);
}

Ref FunctionRules::match(const expr::Match& form, Span span, Expectation expected) {
  Subject subject{.stated_tags = form.stated_tags};
  if (form.generalises) {
    subject.generalised = infer_.lets.generalised(form.subject, {}, {});
  } else {
    subject.type = infer_.terms.infer(form.subject);
  }
  return arms(core()[form.cases], subject, span, expected);
}

// All the patterns match one instance, so `match [] with [1] -> … | l -> "a" :: l` is an error in `ml`.
void FunctionRules::bind_generalised(std::span<const Case> cases, BinderId subject, Span span,
                                     MatchedTags* tags) {
  std::vector<BinderId> variables;
  for (const Case& arm : cases) {
    if (!arm.is_handler) append(variables, core()[arm.binders]);
  }
  infer_.lets.generalise_variables(variables, span, [&] {
    const Ref instance = infer_.policy->as_passed(infer_.variables.use(subject, span), span);
    for (const Case& arm : cases) {
      if (arm.is_handler) continue;
      infer_.patterns.declare(arm.binders);
      infer_.patterns.match(arm.pattern, instance, tags);
    }
  });
}

Ref FunctionRules::try_with(const expr::Try& form, Span span, Expectation expected) {
  Ref own_join;
  if (!expected.join) own_join = expected.join = solver_.fresh();
  infer_.terms.join(form.body, expected);
  arms(core()[form.cases], {}, span, expected);
  return own_join;
}

Ref FunctionRules::arms(std::span<const Case> cases, const Subject& subject, Span span,
                        Expectation expected) {
  PatternRules& patterns = infer_.patterns;
  std::unique_ptr<MatchedTags> value_tags;
  std::unique_ptr<MatchedTags> exception_tags;
  if (core().has_tag_patterns) {
    std::vector<PatternId> values;
    std::vector<PatternId> exceptions;
    for (const Case& arm : cases) {
      if (arm.also_handles) exceptions.push_back(*arm.also_handles);
      (arm.is_handler ? exceptions : values).push_back(arm.pattern);
    }
    value_tags = patterns.find_tags(values, subject.stated_tags);
    exception_tags = patterns.find_tags(exceptions, {});
  }
  const auto handle = [&](PatternId handler) {
    patterns.match(handler, constant(program_.predefined.exception, {Origin::Kind::Value, span}),
                   exception_tags.get());
  };
  Ref result;
  if (!expected.join && (cases.size() > 1 || cases[0].also_handles)) result = expected.join = solver_.fresh();
  if (subject.generalised) bind_generalised(cases, subject.generalised, span, value_tags.get());
  for (const Case& arm : cases) {
    if (arm.is_handler || !subject.generalised) patterns.declare(arm.binders);
    if (arm.also_handles) handle(*arm.also_handles);
    if (arm.is_handler) {
      handle(arm.pattern);
    } else if (!subject.generalised) {
      patterns.match(arm.pattern, subject.type, value_tags.get());
    }
    for (const BinderId binder : core()[arm.binders])
      environment_[binder].is_parameter = subject.is_parameter;
    if (arm.guard) infer_.terms.condition(*arm.guard);
    if (expected.join) {
      infer_.terms.join(arm.body, expected);
    } else {
      result = infer_.terms.infer(arm.body, expected);
    }
  }
  return result;
}

}  // namespace sublet
