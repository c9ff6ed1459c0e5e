// The rules for expressions, but for applications (calls.cpp) and lets (lets.cpp).

#include <fmt/core.h>

#include <array>

#include "base/stack.h"
#include "infer/generator.h"
#include "types/format_string.h"

namespace sublet {

using namespace core;

/// None if the value has gone to `want.join` already.
Ref Generator::infer(ExprId id, Want want) {
  check_stack();
  const Expr& expr = (*core_)[id];
  const auto ranked = [&](Ref type) {
    return want.rank2 || intersections_ == nullptr || !type ? type : simple(type, expr.span);
  };
  switch (expr.kind) {
    case ExprKind::Variable: return ranked(variable(expr.binder, expr.span));
    case ExprKind::Function: return function(expr, {}, want.rank2 && intersections_ != nullptr);
    case ExprKind::Apply: return ranked(apply(expr));
    case ExprKind::Block: return expr.region ? region(expr, want) : block(expr, want);
    case ExprKind::Match: return match(expr, want);
    case ExprKind::Primitive: return primitive(expr);
    case ExprKind::Structure: return structure(expr);
    case ExprKind::Select: return select(expr);
    case ExprKind::String: return string(expr, want);
    case ExprKind::Rigid: return ranked(rigid(expr));
    case ExprKind::Error: break;
  }
  tainted_ = true;
  return solver_.fresh();
}

void Generator::join(ExprId id, Want want) {
  want.rank2 = false;
  if (const Ref type = infer(id, want)) constrain(type, want.join, {Site::Role::Branch, (*core_)[id].span});
}

void Generator::condition(ExprId id) {
  const Span span = (*core_)[id].span;
  const Ref type = infer(id);
  constrain(type, constant(program_.predefined.boolean, origin(Origin::Kind::Condition, span)),
            {Site::Role::Condition, span});
}

/// A polymorphic parameter has just the type that is written, so that a caller sees it.
Ref Generator::parameter_type(const Expr& function) {
  const Pattern& first = (*core_)[core_->cases[function.items.first].pattern];
  const bool is_annotated = function.items.count == 1 && first.kind == PatternKind::Primitive &&
                            first.construct == Construct::Annotation;
  const bool is_polymorphic = is_annotated && types_[first.type].kind == TypeKind::Apply &&
                              types_[types_[first.type].tycon()].kind == TyconKind::Polymorphic;
  return is_polymorphic ? builder_.instantiate(first.type, origin(Origin::Kind::Annotation, first.span))
                        : solver_.fresh();
}

/// `expected` is the function's skeleton, if it is recursive.
Ref Generator::function(const Expr& expr, Ref expected, bool rank2) {
  if (const Ref type = rank2 ? rank2_function(expr) : Ref{}) return type;
  if (!expected) {
    const Ref parameter = parameter_type(expr);
    const Ref result = arms(expr, parameter, {.rank2 = rank2});
    return solver_.apply(kArrow, std::array{parameter, result}, origin(Origin::Kind::Value, expr.span));
  }
  const FunctionParts parts = *solver_.as_function(expected);
  const Case& first = core_->cases[expr.items.first];
  if (expr.items.count == 1 && (*core_)[first.body].kind == ExprKind::Function) {
    pattern(first.pattern, first.binders, parts.parameter, find_tags({&first.pattern, 1}, {}).get());
    if (first.guard) condition(first.guard);
    function((*core_)[first.body], parts.result);
  } else {
    arms(expr, parts.parameter, {false, parts.result});
  }
  return expected;
}

Ref Generator::match(const Expr& expr, Want want) {
  return arms(expr, expr.subject ? infer(expr.subject) : Ref{}, want);
}

Ref Generator::arms(const Expr& expr, Ref subject, Want want) {
  const std::span<const Case> cases = expr.items.of(core_->cases);
  std::array<std::unique_ptr<Tags>, 2> tags;  // for values, and for exceptions
  for (size_t raised = 0; raised < 2 && core_->has_tag_patterns; ++raised) {
    std::vector<PatternId> patterns;
    for (const Case& arm : cases) {
      if (arm.raised == (raised == 1)) patterns.push_back(arm.pattern);
    }
    tags[raised] = find_tags(
        patterns, expr.subject && raised == 0 ? known_type(program_, *core_, expr.subject) : TypeId{});
  }
  Ref result;
  if (!want.join && cases.size() > 1) result = want.join = solver_.fresh();
  bool shares_binders = false;
  for (const Case& arm : cases) {
    const Ref matched = arm.raised
                            ? constant(program_.predefined.exception, origin(Origin::Kind::Value, expr.span))
                            : subject;
    pattern(arm.pattern, shares_binders ? Slice{} : arm.binders, matched, tags[arm.raised ? 1 : 0].get());
    for (const BinderId binder : intersections_ != nullptr && expr.kind == ExprKind::Function
                                     ? arm.binders.of(core_->binders)
                                     : std::span<const BinderId>())
      states_[binder].is_parameter = true;
    shares_binders = !arm.body;
    if (arm.guard) condition(arm.guard);
    if (arm.body && want.join) join(arm.body, want);
    if (arm.body && !want.join) result = infer(arm.body, want);
  }
  return result;
}

Ref Generator::block(const Expr& expr, Want want) {
  Ref result;
  const std::span<const Step> steps = expr.items.of(core_->steps);
  for (const Step& step : steps) {
    switch (step.kind) {
      case StepKind::Let:
      case StepKind::LetRec:
        for_each_component(step, [&](std::span<const Binding> bindings) {
          define(bindings, step.kind == StepKind::LetRec);
        });
        break;
      case StepKind::Conform:
      case StepKind::Effect: infer(step.expr); break;
      case StepKind::Test: condition(step.expr); break;
      case StepKind::Yield:
        if (!want.join && &step == &steps.back()) return infer(step.expr, want);
        if (!want.join) result = want.join = solver_.fresh();
        join(step.expr, want);
        break;
      case StepKind::NoElse: {
        const Span span = (*core_)[step.expr].span;
        const Ref unit = constant(program_.predefined.unit, origin(Origin::Kind::MissingElse, span));
        const uint64_t errors = errors_;
        const Ref type = infer(step.expr);
        constrain(type, unit, {Site::Role::MissingElse, span});
        // After that error, the user meant some other type than unit.
        const Ref own = errors_ > errors ? solver_.fresh() : unit;
        if (!want.join) return own;
        constrain(own, want.join, {Site::Role::Branch, span});
      }
    }
  }
  return result;
}

/// An argument or an operand. The type that it is needed at says if it is a format, or must be polymorphic.
Ref Generator::operand(ExprId id, Ref parameter, bool format) {
  const Expr& expr = (*core_)[id];
  const bool may_be_format =
      expr.kind == ExprKind::String || expr.kind == ExprKind::Block || expr.kind == ExprKind::Match;
  const TyconId needed =
      may_be_format || !types_.polymorphic.empty() ? solver_.needed_by(parameter) : TyconId{};
  if (needed && types_[needed].kind == TyconKind::Polymorphic && expr.kind != ExprKind::Rigid) {
    return rigid({.kind = ExprKind::Rigid, .span = expr.span, .subject = id, .tycon = needed});
  }
  return infer(id, {format || needed == types_[program_.predefined.format].tycon(), {}});
}

Ref Generator::primitive(const Expr& expr) {
  if (expr.allocates) ++allocations_;
  if (types_[expr.type].kind == TypeKind::Unknown) tainted_ = true;
  const bool is_annotation = expr.construct == Construct::Annotation;
  const OriginId own = is_annotation ? origin(Origin::Kind::Annotation, expr.annotation)
                                     : origin(Origin::Kind::Value, expr.span);
  const Builder::Instance instance = builder_.open();
  const Ref result = builder_.build(expr.type, instance, own);
  uint32_t index = 0;
  for (const Operand& part : expr.items.of(core_->operands)) {
    const Span span = (*core_)[part.expr].span;
    const Site site{.role = Site::Role::Operand,
                    .span = span,
                    .context = expr.span,
                    .index = index++,
                    .construct = expr.construct,
                    .name = part.label ? part.label : expr.name};
    if (!part.type) {
      infer(part.expr);
      continue;
    }
    const Ref parameter =
        is_annotation
            ? result
            : builder_.build(part.type, instance, origin(Origin::Kind::Operand, span, site.name.index));
    constrain(expr.construct == Construct::Instance ? infer(part.expr) : operand(part.expr, parameter, false),
              parameter, site);
  }
  builder_.close(instance);
  return result;
}

Ref Generator::structure(const Expr& expr) {
  const std::span<const Operand> operands = expr.items.of(core_->operands);
  const uint32_t first = size32(roots_);
  for (const Operand& part : operands) {
    const Ref type = part.expr ? infer(part.expr) : Ref{};
    roots_.push_back(type);
  }
  const OriginId own = origin(Origin::Kind::Value, expr.span);
  Ref result;
  if (expr.tycon == kRecord || expr.tycon == kVariant) {
    std::vector<Labelled> items;
    for (const Operand& part : operands) items.push_back({part.label, roots_[first + items.size()], own});
    result =
        solver_.row(expr.tycon, expr.tycon == kRecord ? Row::Exact : Row::AtLeast, RowUse::Bound, items, own);
  } else {
    result = solver_.apply(expr.tycon, slice_from(roots_, first).of(roots_), own);
  }
  roots_.resize(first);
  return result;
}

Ref Generator::select(const Expr& expr) {
  const Ref subject = infer(expr.subject);
  const NameId label = core_->operands[expr.items.first].label;
  const OriginId own = origin(Origin::Kind::Selection, expr.span, label.index);
  const Labelled field{label, solver_.fresh(), own};
  constrain(subject, solver_.row(kRecord, Row::Open, RowUse::Bound, {&field, 1}, own),
            {.role = Site::Role::Selection, .span = expr.span, .name = label});
  return field.type;
}

Ref Generator::string(const Expr& expr, Want want) {
  const OriginId own = origin(want.format ? Origin::Kind::Format : Origin::Kind::Value, expr.span);
  if (!want.format) return constant(program_.predefined.string, own);
  const FormatType format = type_of_format(types_, program_.predefined, program_.sources.text(expr.span));
  if (format.type) return builder_.instantiate(format.type, own);
  ++errors_;
  report(diagnostics_, Code::Mismatch, expr.span,
         fmt::format("this string is not a format: {}", format.error));
  return solver_.fresh();
}

}  // namespace sublet
