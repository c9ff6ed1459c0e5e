#include "generate/terms.h"

#include "base/overloaded.h"
#include "base/stack.h"
#include "generate/inference.h"

namespace sublet {

using namespace core;

Ref TermRules::infer(ExprId id, Expectation expected) {
  Observer* observer = infer_.file.observer;
  if (observer == nullptr) return by_form(id, expected);
  if (observer->needs_every_type()) expected.join = {};
  const Ref type = by_form(id, expected);
  if (type) observer->inferred(core()[id], type);
  return type;
}

Ref TermRules::by_form(ExprId id, Expectation expected) {
  check_stack();
  const Expr& node = core()[id];
  const Span span = node.span;
  const auto passed = [&](Ref type) {
    return expected.is_passed ? infer_.policy->as_passed(type, span) : type;
  };
  return std::visit(
      Overloaded{
          [&](const expr::Variable& form) { return passed(infer_.variables.use(form.binder, span)); },
          [&](const expr::Literal& form) {
            return constant(form.type, {Origin::Kind::Value, span});
          },
          [&](const expr::Format& form) {
            return builder_.instantiate(form.type, origin({Origin::Kind::Format, span}));
          },
          [&](const expr::Function&) { return infer_.functions.function(node, expected.is_passed); },
          [&](const expr::Apply&) { return passed(infer_.calls.apply(node)); },
          [&](const expr::Block& form) { return block(form, expected); },
          [&](const expr::IfWithoutElse& form) { return if_without_else(form, expected.join); },
          [&](const expr::Region& form) { return infer_.rigid.region(form, span); },
          [&](const expr::Abstraction& form) { return infer_.rigid.abstraction(form, span); },
          [&](const expr::Coercion& form) { return infer_.data.coercion(form, span); },
          [&](const expr::Cast& form) { return infer_.data.cast(form, span); },
          [&](const expr::Match& form) { return infer_.functions.match(form, span, expected); },
          [&](const expr::Try& form) { return infer_.functions.try_with(form, span, expected); },
          [&](const expr::Primitive& form) { return infer_.data.primitive(form, span); },
          [&](const expr::Tuple& form) { return infer_.data.tuple(form, span); },
          [&](const expr::Record& form) { return infer_.data.record(form, span); },
          [&](const expr::Select& form) { return infer_.data.select(form, span); },
          [&](const expr::Tag& form) { return infer_.data.tag(form, span); },
          [&](const expr::Annotation& form) { return infer_.data.annotation(form, span); },
          [&](const expr::Instance& form) { return infer_.data.instance(form, span); },
          [&](const expr::RigidAnnotation& form) { return passed(infer_.rigid.annotation(form, span)); },
          [&](const expr::Pack& form) { return passed(infer_.rigid.pack(form, span)); },
          [](const expr::Undecided&) -> Ref { not_elaborated(); },
          [&](const expr::Error&) {
            infer_.definition.has_unknown_part = true;
            return solver_.fresh();
          },
      },
      node.form);
}

void TermRules::join(ExprId id, Expectation expected) {
  expected.is_passed = true;
  if (const Ref type = infer(id, expected))
    log_.constrain(type, expected.join, {Site::Role::Branch, core()[id].span});
}

void TermRules::condition(ExprId id) {
  const Span span = core()[id].span;
  const Ref type = infer(id);
  log_.constrain(type, constant(program_.predefined.boolean, {Origin::Kind::Condition, span}),
                 {Site::Role::Condition, span});
}

void TermRules::module_step(const Step& step) {
  std::visit(Overloaded{
                 [&](const step::Conform& conform) { infer_.rigid.conform(conform); },
                 [&](const step::EnterFunctor&) { infer_.functors.enter(); },
                 [&](const step::LeaveFunctor& leave) { infer_.functors.leave(leave); },
                 [&](const step::Apply& apply) { infer_.functors.apply(apply); },
                 [](const auto&) { broken_invariant("the other steps are parts of expressions"); },
             },
             step);
}

Ref TermRules::block(const expr::Block& form, Expectation expected) {
  Ref own_join;
  for (const Step& step : core()[form.steps]) {
    std::visit(Overloaded{
                   [&](const step::Let& let) {
                     for_each_component(system_, core(), let, [&](std::span<const Binding> bindings) {
                       infer_.lets.define(bindings, let.is_recursive);
                     });
                   },
                   [&](const step::Effect& effect) { infer(effect.expr); },
                   [&](const auto&) { module_step(step); },
                   [&](const step::Branch& branch) {
                     condition(branch.condition);
                     if (!expected.join) own_join = expected.join = solver_.fresh();
                     join(branch.result, expected);
                   },
               },
               step);
  }
  if (!expected.join) return infer(form.result, expected);
  join(form.result, expected);
  return own_join;
}

Ref TermRules::if_without_else(const expr::IfWithoutElse& form, Ref joined) {
  condition(form.condition);
  const Span span = core()[form.body].span;
  const Ref unit = constant(program_.predefined.unit, {Origin::Kind::MissingElse, span});
  const uint64_t errors = log_.errors();
  const Ref type = infer(form.body);
  log_.constrain(type, unit, {Site::Role::MissingElse, span});
  // After that error, the user meant some other type than unit.
  const Ref own = log_.errors() > errors ? solver_.fresh() : unit;
  if (!joined) return own;
  log_.constrain(own, joined, {Site::Role::Branch, span});
  return {};
}

}  // namespace sublet
