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

Span CallRules::span_of_argument(const Call& call) const {
  const ExprId argument = argument_of(call).expr;
  return argument ? core()[argument].span : call.span;
}

Site CallRules::site_of(const Call& call, Site::Role role) const {
  const Span callee = core()[call.form->callee].span;
  return {.role = role,
          .span = role == Site::Role::Callee && call.next == 0 ? callee : span_of_argument(call),
          .context = call.span,
          .callee = callee,
          .binder = callee_of(call),
          .index = argument_of(call).position,
          .arrow = argument_of(call).arrow};
}

void CallRules::collect_clashes(Call& call, Site::Role role) {
  if (solver_.clashes.empty()) return;
  Site site = site_of(call, role);
  const std::optional<expr::Apply::Stray>& stray = call.form->stray;
  if (stray && (stray->is_hopeless || (role == Site::Role::Callee && call.next == stray->index))) {
    solver_.clashes.resize(call.failed ? 0 : 1);
    const Argument& argument = core()[call.form->arguments][stray->index];
    site.role = Site::Role::Callee;
    site.span = {call.span.source, argument.begin, core()[argument.expr].span.end};
    site.index = stray->index;
    site.arrow = argument.arrow;
    site.labels = stray->labels;
    call.failed = true;
    for (Clash& clash : solver_.clashes) clash.place = {};
  }
  call.failed = call.failed || role == Site::Role::Argument;
  log_.collect(site);
}

void CallRules::begin(const Expr& node) {
  Call call{.form = &node.get<expr::Apply>(), .span = node.span, .first_omitted = size32(omitted_)};
  const BinderId callee = callee_of(call);
  const bool is_declared =
      callee && environment_[callee].kind == BinderState::Kind::Declared && !infer_.file.needs_every_type();
  // A declared type is taken apart as it is written: its arrows are never built, and each part gets its own
  // origin.
  if (const TypeId declared = is_declared ? program_.binders[callee].declared : TypeId{};
      declared && types_.is_function(declared) && infer_.policy->has_plain_parameters(declared)) {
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
  const TyconId arrow = argument_of(call).arrow;
  if (call.declared && types_.is(call.declared, arrow)) {
    const OriginId needed = origin({Origin::Kind::Parameter, span_of_argument(call), callee_of(call)});
    call.parameter = builder_.build(types_.child(call.declared, 0), call.instance, needed);
    call.declared = types_.child(call.declared, 1);
    return;
  }
  if (call.declared) build_rest(call);
  std::optional<FunctionParts> parts = solver_.as_function(call.type);
  if (!parts || parts->arrow != arrow) {
    if (call.failed) call.type = solver_.fresh();
    parts = {solver_.fresh(), solver_.fresh()};
    const OriginId called = origin({Origin::Kind::Call, call.span});
    solver_.constrain(call.type, solver_.apply(arrow, std::array{parts->parameter, parts->result}, called),
                      site_of(call, Site::Role::Callee).span);
    collect_clashes(call, Site::Role::Callee);
  }
  call.parameter = parts->parameter;
  call.type = parts->result;
}

Ref CallRules::result_of(Call& call) {
  if (call.declared) build_rest(call);
  // What seems to be omitted is most likely what the stray argument was meant for.
  if (call.failed && call.form->stray) {
    omitted_.resize(call.first_omitted);
    return solver_.fresh();
  }
  if (omitted_.size() == call.first_omitted) return call.type;
  const std::optional<expr::Apply::Stray>& stray = call.form->stray;
  const NameId misplaced = stray ? types_[core()[call.form->arguments][stray->index].arrow].name : NameId{};
  const OriginId own = origin({Origin::Kind::Partial, call.span, misplaced});
  Ref result = call.type;
  for (; omitted_.size() > call.first_omitted; omitted_.pop_back())
    result = solver_.apply(omitted_.back().first, std::array{omitted_.back().second, result}, own);
  return result;
}

void CallRules::begin_argument() {
  Call& call = calls_.back();
  take_parameter(call);
  const Argument& argument = argument_of(call);
  if (!argument.expr) {
    if (argument.kind == Argument::Kind::Omitted) omitted_.emplace_back(argument.arrow, call.parameter);
    ++call.next;
    return;
  }
  const Expr& node = core()[argument.expr];
  if (argument.kind == Argument::Kind::Option)
    call.parameter = option_of(call.parameter, {Origin::Kind::Operand, node.span});
  const std::optional<Ref> plain = infer_.policy->plain_parameter(call.parameter);
  // Inferring an argument may move the stack, and `call` with it.
  if (!plain) {
    if (!infer_.policy->pass_argument(argument.expr, call.parameter, site_of(call, Site::Role::Argument)))
      calls_.back().failed = true;
    ++calls_.back().next;
    return;
  }
  call.parameter = *plain;
  if (node.is<expr::Apply>() && !infer_.file.needs_every_type()) return begin(node);
  end_argument(infer_.terms.infer(argument.expr));
}

void CallRules::end_argument(Ref type) {
  Call& call = calls_.back();
  solver_.constrain(type, call.parameter, span_of_argument(call));
  collect_clashes(call, Site::Role::Argument);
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
    const Ref result = result_of(call);
    const Span span = call.span;
    calls_.pop_back();
    if (calls_.size() == outer) return result;
    end_argument(infer_.policy->as_passed(result, span));
  }
}

}  // namespace sublet
