// Applications. A chain of operators is a tree of them as deep as it is long, so they have a stack of their
// own.

#include <array>

#include "infer/generator.h"

namespace sublet {

using namespace core;

namespace {

bool has_intersection(const Types& types, TypeId function) {
  for (; types.is(function, kArrow); function = types.child(function, 1)) {
    if (types[types.child(function, 0)].kind == TypeKind::Intersection) return true;
  }
  return false;
}

}  // namespace

Site Generator::site_of(const Call& call, Site::Role role) const {
  const Expr& callee = (*core_)[call.expr->subject];
  const Span argument = (*core_)[core_->operands[call.expr->items.first + call.next].expr].span;
  return {role,        role == Site::Role::Callee && call.next == 0 ? callee.span : argument, call.expr->span,
          callee.span, callee.kind == ExprKind::Variable ? callee.binder : BinderId{},        call.next};
}

void Generator::begin_call(const Expr& expr) {
  const Expr& callee = (*core_)[expr.subject];
  const bool is_declared =
      callee.kind == ExprKind::Variable && states_[callee.binder].kind == BinderState::Kind::Declared;
  // A declared type is taken apart as it is written: its arrows are never built, and each part gets its own
  // origin.
  if (const TypeId declared = is_declared ? program_.binders[callee.binder].declared : TypeId{};
      declared && types_.is(declared, kArrow) &&
      !(intersections_ != nullptr && has_intersection(types_, declared))) {
    note_use(callee.binder, callee.span);
    calls_.push_back({.expr = &expr, .declared = declared, .instance = builder_.open()});
  } else {
    const Ref type = infer(expr.subject, {.rank2 = true});
    calls_.push_back({.expr = &expr, .type = type});
  }
}

void Generator::build_rest(Call& call) {
  const BinderId callee = (*core_)[call.expr->subject].binder;
  call.type = builder_.build(std::exchange(call.declared, {}), call.instance,
                             origin(Origin::Kind::Result, call.expr->span, callee.index));
  builder_.close(call.instance);
}

void Generator::take_parameter(Call& call) {
  if (call.declared && types_.is(call.declared, kArrow)) {
    const Span argument = (*core_)[core_->operands[call.expr->items.first + call.next].expr].span;
    const OriginId needed =
        origin(Origin::Kind::Parameter, argument, (*core_)[call.expr->subject].binder.index);
    call.parameter = builder_.build(types_.child(call.declared, 0), call.instance, needed);
    call.declared = types_.child(call.declared, 1);
    return;
  }
  if (call.declared) build_rest(call);
  std::optional<FunctionParts> parts = solver_.as_function(call.type);
  if (!parts) {
    if (call.failed) call.type = solver_.fresh();
    parts = {solver_.fresh(), solver_.fresh()};
    const OriginId called = origin(Origin::Kind::Call, call.expr->span);
    constrain(call.type, solver_.apply(kArrow, std::array{parts->parameter, parts->result}, called),
              site_of(call, Site::Role::Callee));
  }
  call.parameter = parts->parameter;
  call.type = parts->result;
}

/// For a function that is λ-bound in an outer frame, of which this frame knows nothing.
bool Generator::takes_format(const Call& call) {
  const Expr& callee = (*core_)[call.expr->subject];
  if (callee.kind != ExprKind::Variable || states_[callee.binder].kind != BinderState::Kind::Lambda)
    return false;
  const BinderState& state = states_[callee.binder];
  Ref known = state.own_type;
  if (state.is_conjunctive)
    known =
        program_.binders[callee.binder].is_open || uses_[state.uses].empty() ? Ref{} : uses_[state.uses][0];
  if (!known) return false;
  if (trace_ != nullptr && program_.binders[callee.binder].home) trace_->is_sensitive = true;
  std::optional<FunctionParts> parts = solver_.as_function(known);
  for (uint32_t i = 0; i < call.next && parts; ++i) parts = solver_.as_function(parts->result);
  return parts && solver_.needed_by(parts->parameter) == types_[program_.predefined.format].tycon();
}

Ref Generator::apply(const Expr& root) {
  const size_t outer = calls_.size();
  begin_call(root);
  for (;;) {
    Ref argument;
    if (Call& call = calls_.back(); call.next == call.expr->items.count) {
      if (call.declared) build_rest(call);
      argument = call.type;
      const Span span = call.expr->span;
      calls_.pop_back();
      if (calls_.size() == outer) return argument;
      if (intersections_ != nullptr) argument = simple(argument, span);
    } else {
      take_parameter(call);
      if (intersections_ != nullptr && pass_to_intersection()) {
        ++calls_.back().next;
        continue;
      }
      const ExprId next = core_->operands[call.expr->items.first + call.next].expr;
      const Expr& expr = (*core_)[next];
      const TyconId needed = expr.kind == ExprKind::Apply && !types_.polymorphic.empty()
                                 ? solver_.needed_by(call.parameter)
                                 : TyconId{};
      if (expr.kind == ExprKind::Apply && !(needed && types_[needed].kind == TyconKind::Polymorphic)) {
        begin_call(expr);
        continue;
      }
      argument = operand(next, call.parameter, expr.kind == ExprKind::String && takes_format(call));
    }
    Call& call = calls_.back();
    solver_.constrain(argument, call.parameter,
                      (*core_)[core_->operands[call.expr->items.first + call.next].expr].span);
    if (!solver_.clashes.empty()) {
      call.failed = true;
      report_clashes(site_of(call, Site::Role::Argument));
    }
    ++call.next;
  }
}

}  // namespace sublet
