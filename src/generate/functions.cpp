#include "generate/functions.h"

#include <algorithm>
#include <array>

#include "base/stack.h"
#include "generate/inference.h"

namespace sublet {

using namespace core;

namespace {

/// Its continuation gives what these very cases give, so they join nothing else.
bool has_effect_handler(std::span<const Case> cases) {
  return std::ranges::any_of(cases, [](const Case& arm) { return static_cast<bool>(arm.effect); });
}

}  // namespace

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
  if (Observer* observer = infer_.file.observer) observer->inferred(node, type);
  const std::span<const Case> cases = core()[node.get<expr::Function>().cases];
  const Case& first = cases[0];
  const Subject subject = subject_of(node, parts->parameter);
  if (cases.size() > 1 || !core()[first.body].is<expr::Function>() || first.region ||
      first.equations != builder_.known) {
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
  if (has_effect_handler(core()[form.cases])) expected.join = {};
  return arms(core()[form.cases], subject, span, expected);
}

// All the patterns match one instance, so `match [] with [1] -> … | l -> "a" :: l` is an error in `ml`.
void FunctionRules::bind_generalised(std::span<const Case> cases, BinderId subject, Span span,
                                     MatchedTags* tags) {
  // A case that has existential types is bound by itself, inside their region.
  const auto is_bound = [&](const Case& arm) {
    return !arm.is_handler && (!arm.region || cases.size() == 1);
  };
  std::vector<BinderId> variables;
  for (const Case& arm : cases) {
    if (is_bound(arm)) append(variables, core()[arm.binders]);
  }
  infer_.lets.generalise_variables(variables, span, [&] {
    const Ref instance = infer_.policy->as_passed(infer_.variables.use(subject, span), span);
    for (const Case& arm : cases) {
      if (!is_bound(arm)) continue;
      infer_.patterns.declare(arm.binders);
      infer_.patterns.match(arm.pattern, instance, tags);
    }
  });
}

Ref FunctionRules::try_with(const expr::Try& form, Span span, Expectation expected) {
  Ref own_join;
  if (!expected.join || has_effect_handler(core()[form.cases])) own_join = expected.join = solver_.fresh();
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
  const Tags tags{value_tags.get(), exception_tags.get()};
  Ref result;
  if (!expected.join && (cases.size() > 1 || cases[0].also_handles || cases[0].effect))
    result = expected.join = solver_.fresh();
  if (subject.generalised && (cases.size() > 1 || !cases[0].region))
    bind_generalised(cases, subject.generalised, span, tags.values);
  for (const Case& arm : cases) {
    Subject own = subject;
    if (arm.effect) own = {solver_.apply(arm.effect, {&expected.join, 1}, {})};
    const Ref type =
        arm.region ? existential_arm(arm, own, tags, span) : one_arm(arm, own, tags, span, expected);
    if (!expected.join) result = type;
    if (expected.join && type)
      log_.constrain(type, expected.join, {Site::Role::Branch, core()[arm.body].span});
  }
  return result;
}

/// None if its value has gone to `expected.join`.
Ref FunctionRules::one_arm(const Case& arm, const Subject& subject, Tags tags, Span span,
                           Expectation expected) {
  PatternRules& patterns = infer_.patterns;
  const auto handle = [&](PatternId handler) {
    const Ref raised =
        arm.effect ? subject.type : constant(program_.predefined.exception, {Origin::Kind::Value, span});
    patterns.match(handler, raised, tags.exceptions);
  };
  if (arm.is_handler || !subject.generalised) patterns.declare(arm.binders);
  if (arm.also_handles) handle(*arm.also_handles);
  if (arm.is_handler) {
    handle(arm.pattern);
  } else if (!subject.generalised) {
    patterns.match(arm.pattern, subject.type, tags.values);
  }
  for (const BinderId binder : core()[arm.binders]) environment_[binder].is_parameter = subject.is_parameter;
  const EquationId outer = std::exchange(builder_.known, arm.equations);
  if (arm.guard) infer_.terms.condition(*arm.guard);
  expected.is_passed = expected.is_passed || expected.join;
  const Ref type = infer_.terms.infer(arm.body, expected);
  builder_.known = outer;
  return type;
}

// Each run of the case may have other types in the place of its existential ones. So it is a frame, and they
// are eliminated from its result and its context.
Ref FunctionRules::existential_arm(const Case& arm, Subject subject, Tags tags, Span span) {
  const uint64_t errors = log_.errors();
  const Span pattern = core()[arm.pattern].span;
  const BinderId outside = subject.type ? environment_.add_hidden({.span = pattern}) : BinderId{};
  if (outside) contexts_.bind_lambda(outside, subject.type);
  contexts_.open();
  if (outside) subject.type = contexts_.use(outside, pattern);
  // The variants that the other cases have made are in another frame.
  std::array<std::unordered_map<uint32_t, MatchedTags::Made>, 2> made;
  const auto swap_made = [&] {
    if (tags.values != nullptr) made[0].swap(tags.values->made);
    if (tags.exceptions != nullptr) made[1].swap(tags.exceptions->made);
  };
  swap_made();
  if (subject.generalised && !arm.is_handler)
    bind_generalised({&arm, 1}, subject.generalised, span, tags.values);
  const Ref type = one_arm(arm, subject, tags, span, {});
  swap_made();
  const Span body = core()[arm.body].span;
  const SchemePtr scheme =
      contexts_.close({&type, 1}, arm.region, {Site::Role::Region, body}, log_.errors() == errors);
  if (!scheme) return solver_.fresh();
  return contexts_.instantiate(
      scheme, {.role = Site::Role::Use, .span = body, .context = {body.source, pattern.begin, body.end}})[0];
}

}  // namespace sublet
