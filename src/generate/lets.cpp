#include "generate/lets.h"

#include <algorithm>

#include "generate/inference.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

Span span_of(std::span<const Binding> bindings) {
  Span span = bindings[0].span;
  for (const Binding& binding : bindings)
    span = {span.source, std::min(span.begin, binding.span.begin), std::max(span.end, binding.span.end)};
  return span;
}

LetRules::RightSide LetRules::open_right_side(Span span) {
  contexts_.open();
  return {.span = span, .errors = log_.errors(), .allocations = infer_.allocations()};
}

/// Without this, in a chain of functions that each call the last and store their argument in a reference of
/// their own, every scheme would list all the references before it.
SchemePtr LetRules::with_short_context(SchemePtr scheme, BinderId binder) {
  const auto is_plain = [](const Scheme::Entry& entry) { return !entry.is_open && !entry.is_separate_use; };
  if (scheme->context.size() <= Limits::kWeakEntries || !std::ranges::all_of(scheme->context, is_plain))
    return scheme;
  std::optional<Gathered> parts = system_.schemes->gather_context(*scheme);
  if (!parts) return scheme;
  const Span span = scheme->context[0].use;
  parts->context->context = scheme->context;
  parts->context->is_gathering = true;
  const BinderId bundle = environment_.add_hidden(program_.binders[binder]);
  contexts_.bind_weak(bundle, contexts_.instantiate(parts->context, {.role = Site::Role::Use, .span = span}),
                      0);
  BinderState& state = environment_[bundle];
  state.is_bundle = true;
  for (const Scheme::Entry& entry : scheme->context)
    state.is_parameter = state.is_parameter || environment_[entry.binder].is_parameter;
  parts->rest->context = {{bundle, span}};
  return parts->rest;
}

void LetRules::bind_scheme(BinderId binder, SchemePtr scheme) {
  scheme = with_short_context(std::move(scheme), binder);
  environment_.bind_scheme(binder, std::move(scheme),
                           contexts_.depth() > 0 || !program_.binders[binder].name);
}

/// A weak value that needs open ones. Its type joins that of a hidden λ, which all uses share, with a copy
/// that has the context.
void LetRules::bind_with_open_context(const RightSide& side, const SchemePtr& whole,
                                      std::span<const Ref> instance, uint32_t root) {
  const BinderId shared = environment_.add_hidden(program_.binders[side.binders[root]]);
  contexts_.bind_weak(shared, instance, root);
  const Site site{.role = Site::Role::Use, .span = side.span, .context = side.span};
  contexts_.open();
  const Ref copy = contexts_.instantiate(whole, site)[root];
  const Ref both = solver_.fresh();
  log_.constrain(copy, both, site);
  log_.constrain(contexts_.use(shared, side.span), both, site);
  if (SchemePtr scheme = contexts_.close({&both, 1}, {}, site, true))
    bind_scheme(side.binders[root], std::move(scheme));
}

/// `instance` is the copy of `whole` that has imposed its context.
void LetRules::bind_names(const RightSide& side, const SchemePtr& whole, Generality::Kind generality,
                          std::span<const Ref> instance) {
  if (generality != Generality::Kind::None) {
    system_.schemes->split(whole, parts_);
    for (uint32_t i = 0; i < side.binders.size(); ++i) bind_scheme(side.binders[i], std::move(parts_[i]));
  } else if (!whole->needs_open_values()) {
    for (uint32_t i = 0; i < side.binders.size(); ++i) contexts_.bind_weak(side.binders[i], instance, i);
  } else {
    const std::vector<Ref> kept(instance.begin(), instance.end());
    for (uint32_t i = 0; i < side.binders.size(); ++i) bind_with_open_context(side, whole, kept, i);
  }
}

/// Closes the frame of a right side, which has a type for each of its names, and binds those. Null after an
/// error.
SchemePtr LetRules::generalise(const RightSide& side, std::span<const Ref> types) {
  FileState& file = infer_.file;
  if (side.broken && !file.ignores_errors()) log_.count_error();
  const Site site{.role = Site::Role::Use, .span = side.span, .context = side.span};
  SchemePtr whole = contexts_.close(types, {}, site, log_.errors() == side.errors);
  const bool allocates = infer_.allocations() > side.allocations;
  Generality generality;
  std::span<const Ref> instance;
  if (whole) {
    if (file.observer != nullptr) file.observer->defined(*whole);
    whole->parts_of_pattern = side.parts_of_pattern;
    // A user of the names has this context too, so what is allocated through it need not be remembered.
    generality = system_.schemes->generality(*whole, side.is_value,
                                             allocates || infer_.policy->allocates_through(whole->context));
    require(generality.kind == Generality::Kind::Full || !side.is_value, "a value is generalised");
    // The context holds even if no name is used: `fun x -> let y = x + 1 in ()` still needs an int.
    if (whole->needs_bound_values() || generality.kind != Generality::Kind::Full)
      instance = contexts_.instantiate(whole, site);
    if constexpr (kAudits) audit_imposed(*whole);
  }
  if (log_.errors() > side.errors) {
    environment_.bind_broken(side.binders);
    return nullptr;
  }
  if (generality.kind == Generality::Kind::Partial) {
    const BinderId shared = environment_.add_hidden(side.binders.empty() ? Binder{.span = side.span}
                                                                         : program_.binders[side.binders[0]]);
    contexts_.bind_weak(shared, instance, size32(instance) - 1);
    environment_[shared].has_weak = generality.has_weak;
    whole->context.push_back({shared, side.span});
  }
  for (const BinderId binder : side.binders) {
    // What is not generalised is monomorphic, so mentioning it allocates nothing polymorphic.
    environment_[binder].allocates = allocates && side.is_value;
    environment_[binder].has_weak = generality.has_weak;
  }
  bind_names(side, whole, generality.kind, instance);
  return whole;
}

void LetRules::audit_imposed(const Scheme& whole) const {
  for (const Scheme::Entry& entry : whole.context) {
    const BinderState& state = environment_[entry.binder];
    require(entry.is_open || entry.is_separate_use || state.depth == contexts_.depth(),
            "a context is imposed at its `let`, so the frame around has a type for each of its variables");
  }
}

BinderId LetRules::generalised(ExprId id, Run<BinderId> flexible, Expectation expected) {
  const Expr& value = core()[id];
  if (const auto* variable = value.as<expr::Variable>();
      variable != nullptr && !infer_.file.needs_every_type())
    return variable->binder;
  const BinderId subject = environment_.add_hidden({.span = value.span});
  RightSide side = open_right_side(value.span);
  side.binders = {&subject, 1};
  side.is_value = value.is_value;
  infer_.variables.declare_flexible(flexible);
  const Ref type = infer_.terms.infer(id, expected);
  generalise(side, {&type, 1});
  return subject;
}

void LetRules::generalise_variables(std::span<const BinderId> binders, Span span,
                                    const std::function<void()>& bind) {
  RightSide side = open_right_side(span);
  side.binders = binders;
  bind();
  std::vector<Ref> types;
  for (const BinderId binder : binders) types.push_back(infer_.variables.use(binder, span));
  generalise(side, types);
}

void LetRules::infer_recursive(std::span<const Binding> bindings) {
  // A rigid annotation is the type of the recursive uses: that is polymorphic recursion.
  const auto is_rigid = [&](const Binding& binding) {
    return core()[binding.expr].is<expr::RigidAnnotation>();
  };
  std::vector<Ref> types;
  for (const Binding& binding : bindings) {
    types.push_back(infer_.functions.skeleton(binding.expr));
    infer_.patterns.declare(binding.binders);
    if (!is_rigid(binding)) infer_.patterns.match(binding.pattern, types.back(), nullptr);
  }
  for (size_t i = 0; i < bindings.size(); ++i) {
    const Expr& node = core()[bindings[i].expr];
    if (node.is<expr::Function>()) {
      infer_.functions.fill_skeleton(node, types[i]);
      continue;
    }
    const Ref type = infer_.terms.infer(bindings[i].expr, {.is_passed = !is_rigid(bindings[i])});
    if (is_rigid(bindings[i]) && infer_.policy->binds_annotations_whole()) {
      types[i] = type;
    } else {
      log_.constrain(type, types[i], {Site::Role::Recursion, node.span});
    }
  }
  for (size_t i = 0; i < bindings.size(); ++i) {
    if (is_rigid(bindings[i])) infer_.patterns.match(bindings[i].pattern, types[i], nullptr);
  }
}

void LetRules::infer_binding(const Binding& binding, Extras& extras) {
  const Pattern& left = core()[binding.pattern];
  const bool is_name = left.is<pattern::Any>() || left.is<pattern::Bind>();
  const Ref type = infer_.terms.infer(binding.expr, {.is_passed = !is_name});
  append(extras.parts, infer_.patterns.bind_in_let(binding, type));
  // `let x, _ = let r = ref [] in (!r, r)`
  if (system_.restricts_whole_patterns && !is_name && binding.binders.count > 0 &&
      !core()[binding.expr].is_value)
    contexts_.bind_lambda(extras.hidden.emplace_back(environment_.add_hidden({.span = left.span})), type);
}

/// Once it has passed the check, a definition has every instance of a closed annotation.
bool LetRules::counts_as_value(ExprId id) const {
  const auto* annotation = core()[id].as<expr::RigidAnnotation>();
  return core()[id].is_value || (annotation != nullptr && !has_inferred_part(types_, annotation->type));
}

void LetRules::define(std::span<const Binding> bindings, bool recursive) {
  RightSide side = open_right_side(span_of(bindings));
  std::vector<BinderId> all;
  for (const Binding& binding : bindings) {
    infer_.variables.declare_flexible(binding.flexible);
    side.is_value = side.is_value && counts_as_value(binding.expr);
    side.broken = side.broken || binding.broken;
    if (bindings.size() > 1) append(all, core()[binding.binders]);
  }
  const std::span<const BinderId> names = side.binders =
      bindings.size() > 1 ? all : core()[bindings[0].binders];
  Extras extras;
  if (!recursive) {
    for (const Binding& binding : bindings) infer_binding(binding, extras);
  } else if (!infer_.policy->infer_group(bindings)) {
    infer_recursive(bindings);
  }
  // What a polymorphic field holds is polymorphic whatever made it, so its variables come after this `let`.
  std::vector<BinderId> bound;
  const bool has_whole = bindings.size() == 1 && !extras.hidden.empty();
  for (const PolymorphicPart& part : extras.parts) extras.hidden.push_back(part.subject);
  if (!extras.hidden.empty()) {
    std::ranges::copy_if(names, std::back_inserter(bound),
                         [&](BinderId name) { return environment_[name].kind == BinderState::Kind::Lambda; });
    if (has_whole) side.parts_of_pattern = size32(bound);
    append(bound, extras.hidden);
    side.binders = bound;
  }
  outputs_.clear();
  for (const BinderId binder : side.binders) outputs_.push_back(contexts_.use(binder, side.span));
  if (Observer* observer = infer_.file.observer) observer->defining(side.binders, side.span);
  const SchemePtr whole = generalise(side, outputs_);
  if (!whole) return environment_.bind_broken(names);
  if (extras.parts.empty()) warn_impossible(*whole, bindings);
  for (PolymorphicPart& part : extras.parts) {
    for (const Binding& binding : bindings) part.flexible.push_back(binding.flexible);
    infer_.patterns.bind_polymorphic(part);
  }
  for (const BinderId binder : names) {
    if (program_.binders[binder].pure)
      infer_.rigid.check_purity(binder, binder, program_.binders[binder].span);
  }
}

void LetRules::warn_impossible(const Scheme& scheme, std::span<const Binding> bindings) {
  uint32_t root = 0;
  for (const Binding& binding : bindings) {
    if (binding.binders.count == 1 && core()[binding.expr].is<expr::Function>())
      warn_impossible(scheme, root, binding);
    root += binding.binders.count;
  }
}

void LetRules::warn_impossible(const Scheme& scheme, uint32_t root, const Binding& binding) {
  for (Impossible& impossible : system_.schemes->impossible_parameters(scheme, root)) {
    const Expr* node = &core()[binding.expr];
    for (uint32_t i = 0; i < impossible.parameter && node->is<expr::Function>(); ++i)
      node = &core()[core()[node->get<expr::Function>().cases][0].body];
    if (!node->is<expr::Function>()) continue;
    const std::span<const Case> cases = core()[node->get<expr::Function>().cases];
    const Site site{.role = Site::Role::Parameter,
                    .span = cases.size() == 1 ? core()[cases[0].pattern].span : node->span,
                    .binder = core()[binding.binders][0]};
    infer_.file.failures.push_back({std::move(impossible.clash), site});
  }
}

}  // namespace sublet
