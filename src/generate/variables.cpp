#include "generate/variables.h"

#include <array>

#include "generate/inference.h"

namespace sublet {

void VariableRules::note_use(BinderId binder, Span span) {
  const BinderState& state = environment_[binder];
  const Binder& info = program_.binders[binder];
  Inference::Definition& definition = infer_.definition;
  const bool is_declared = state.kind == BinderState::Kind::Declared;
  if (is_declared ? !info.pure && !info.is_open : state.allocates) ++definition.allocations;
  if (state.has_weak) log_.note_weak_use(span, binder);
  if (info.home && !program_.in_library(info.home) && infer_.file.linker.is_recording())
    definition.used.push_back(binder);
  if (!environment_.has_error(binder)) return;
  const bool is_broken = state.kind == BinderState::Kind::Broken;
  definition.uses_ill_typed = true;
  if (!definition.culprit)
    definition.culprit = state.uses_ill_typed && !is_broken && state.culprit ? state.culprit : binder;
}

Ref VariableRules::use(BinderId binder, Span span) {
  infer_.file.derivations.derive(binder);
  note_use(binder, span);
  const BinderState& state = environment_[binder];
  if (state.kind == BinderState::Kind::Lambda || program_.binders[binder].is_open)
    return contexts_.use(binder, span);
  if (state.kind == BinderState::Kind::Let) {
    require(state.scheme != nullptr, "a let-bound name has its scheme for as long as it is in scope");
    return contexts_.instantiate(state.scheme, {.role = Site::Role::Use, .span = span, .callee = span})[0];
  }
  const TypeId declared = program_.binders[binder].declared;
  if (state.kind == BinderState::Kind::Broken || !declared) return solver_.fresh();
  return system_.written->declared(builder_, declared, origin({Origin::Kind::Mention, span, binder}));
}

// A context only bounds a variable from above. An annotation's `'a` must be the same type in both directions,
// so its hidden binder has the type `'a -> 'a`.
void VariableRules::declare_flexible(core::Run<BinderId> binders) {
  for (const BinderId binder : core()[binders]) {
    const Ref variable = solver_.fresh();
    contexts_.bind_lambda(binder, solver_.apply(kArrow, std::array{variable, variable}, {}));
  }
}

Ref VariableRules::flexible(BinderId binder, OriginId annotation) {
  const Span span = annotation ? origins_[annotation].span : infer_.definition.span;
  const Ref both = contexts_.use(binder, span);
  if (const std::optional<FunctionParts> parts = solver_.as_function(both)) return parts->parameter;
  const Ref variable = solver_.fresh();
  log_.constrain(both, solver_.apply(kArrow, std::array{variable, variable}, annotation),
                 {Site::Role::Use, span});
  return variable;
}

}  // namespace sublet
