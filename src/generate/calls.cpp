#include "generate/calls.h"

#include <array>

#include "generate/inference.h"

namespace sublet {

using namespace core;

/// None unless the callee is a variable.
BinderId CallRules::callee_of(const Call& call) const {
  const auto* variable = core()[call.form->callee].as<expr::Variable>();
  return variable != nullptr ? variable->binder : BinderId{};
}

Site CallRules::site_of(const Call& call, Site::Role role) const {
  const Span callee = core()[call.form->callee].span;
  return {.role = role,
          .span = role == Site::Role::Callee && call.next == 0 ? callee : core()[argument_of(call)].span,
          .context = call.span,
          .callee = callee,
          .binder = callee_of(call),
          .index = call.next};
}

void CallRules::begin(const Expr& node) {
  Call call{&node.get<expr::Apply>(), node.span};
  const BinderId callee = callee_of(call);
  const bool is_declared = callee && environment_[callee].kind == BinderState::Kind::Declared;
  // A declared type is taken apart as it is written: its arrows are never built, and each part gets its own
  // origin.
  if (const TypeId declared = is_declared ? program_.binders[callee].declared : TypeId{};
      declared && types_.is(declared, kArrow) && infer_.policy->has_plain_parameters(declared)) {
    infer_.variables.note_use(callee, core()[call.form->callee].span);
    call.declared = declared;
    call.instance = builder_.open();
  } else {
    call.type = infer_.terms.infer(call.form->callee, {.is_passed = false});
  }
  calls_.push_back(call);
}

void CallRules::build_rest(Call& call) {
  call.type = builder_.build(std::exchange(call.declared, {}), call.instance,
                             origin({Origin::Kind::Result, call.span, callee_of(call)}));
  builder_.close(call.instance);
}

void CallRules::take_parameter(Call& call) {
  if (call.declared && types_.is(call.declared, kArrow)) {
    const OriginId needed =
        origin({Origin::Kind::Parameter, core()[argument_of(call)].span, callee_of(call)});
    call.parameter = builder_.build(types_.child(call.declared, 0), call.instance, needed);
    call.declared = types_.child(call.declared, 1);
    return;
  }
  if (call.declared) build_rest(call);
  std::optional<FunctionParts> parts = solver_.as_function(call.type);
  if (!parts) {
    if (call.failed) call.type = solver_.fresh();
    parts = {solver_.fresh(), solver_.fresh()};
    const OriginId called = origin({Origin::Kind::Call, call.span});
    log_.constrain(call.type, solver_.apply(kArrow, std::array{parts->parameter, parts->result}, called),
                   site_of(call, Site::Role::Callee));
  }
  call.parameter = parts->parameter;
  call.type = parts->result;
}

/// For a function that is λ-bound in an outer frame, of which this frame knows nothing.
bool CallRules::takes_format(const Call& call) {
  const BinderId callee = callee_of(call);
  if (!callee || environment_[callee].kind != BinderState::Kind::Lambda) return false;
  Ref known = environment_[callee].own_type;
  if (environment_[callee].has_separate_uses) {
    const std::span<const Ref> uses = contexts_.separate_uses(callee);
    known = uses.empty() ? Ref{} : uses[0];
  }
  if (!known) return false;
  if (program_.binders[callee].home) infer_.file.linker.note_weak_type_read();
  std::optional<FunctionParts> parts = solver_.as_function(known);
  for (uint32_t i = 0; i < call.next && parts; ++i) parts = solver_.as_function(parts->result);
  return parts && is_format(solver_.needed_by(parts->parameter));
}

void CallRules::begin_argument() {
  Call& call = calls_.back();
  take_parameter(call);
  const ExprId argument = argument_of(call);
  const std::optional<Ref> plain = infer_.policy->plain_parameter(call.parameter);
  // Inferring an argument may move the stack, and `call` with it.
  if (!plain) {
    if (!infer_.policy->pass_argument(argument, call.parameter, site_of(call, Site::Role::Argument)))
      calls_.back().failed = true;
    ++calls_.back().next;
    return;
  }
  call.parameter = *plain;
  const Expr& node = core()[argument];
  if (node.is<expr::Apply>() && (types_.polymorphic.empty() || !is_polymorphic(solver_.needed_by(*plain))))
    return begin(node);
  end_argument(infer_.terms.operand(argument, *plain, node.is<expr::String>() && takes_format(call)));
}

void CallRules::end_argument(Ref type) {
  Call& call = calls_.back();
  solver_.constrain(type, call.parameter, core()[argument_of(call)].span);
  if (!solver_.clashes.empty()) {
    call.failed = true;
    log_.collect(site_of(call, Site::Role::Argument));
  }
  ++call.next;
}

Ref CallRules::apply(const Expr& root) {
  const size_t outer = calls_.size();
  for (begin(root);;) {
    Call& call = calls_.back();
    if (call.next < call.form->arguments.count) {
      begin_argument();
      continue;
    }
    if (call.declared) build_rest(call);
    const Ref result = call.type;
    const Span span = call.span;
    calls_.pop_back();
    if (calls_.size() == outer) return result;
    end_argument(infer_.policy->as_passed(result, span));
  }
}

}  // namespace sublet
