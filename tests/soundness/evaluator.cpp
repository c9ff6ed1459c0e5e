#include "evaluator.h"

#include <algorithm>
#include <stdexcept>

namespace sublet::test {
namespace {

using namespace core;
using Kind = Object::Kind;

constexpr uint32_t kMostSteps = 2000;

struct Stuck {
  std::string why;
};
struct Raised {
  Object* exception;
};
struct OutOfSteps {};

Object& expect(Object* value, Kind kind, std::string_view type = {}) {
  if (value->kind != kind || value->type != type)
    throw Stuck{"a value is not of the kind that is needed: " + std::string(type)};
  return *value;
}

size_t arity_of(std::string_view builtin) {
  return builtin == "set"                                                          ? 3
         : builtin == "+" || builtin == "^" || builtin == ":=" || builtin == "get" ? 2
                                                                                   : 1;
}

}  // namespace

Evaluator::Run Evaluator::run(const Core& core) {
  core_ = &core;
  steps_ = 0;
  Run run;
  Env env = nullptr;
  try {
    for (const Step& step : core.definitions) env = define(step, env);
  } catch (const Stuck& stuck) {
    run.stuck = stuck.why;
  } catch (const Raised&) {
    // No type rules it out.
  } catch (const OutOfSteps&) {
    // Nor that.
  }
  for (; env != nullptr; env = env->outer) run.values[env->binder] = env->value;
  return run;
}

Object* Evaluator::data(std::string_view type, std::string_view name, std::vector<Object*> parts) {
  return make({Kind::Data, type, name, std::move(parts)});
}

std::string_view Evaluator::name_of_type(TypeId type) const {
  return program_.names[program_.types[program_.types[type].tycon()].name];
}

Evaluator::Env Evaluator::define(const Step& step, Env env) {
  const std::span<const Binding> bindings = step.bindings.of(core_->bindings);
  if (step.kind == StepKind::LetRec) {
    std::vector<Object*> functions;
    for (const Binding& binding : bindings)
      env = bind((*core_)[binding.pattern].binder, functions.emplace_back(make({})), env);
    for (size_t i = 0; i < bindings.size(); ++i) *functions[i] = *evaluate(bindings[i].expr, env);
    return env;
  }
  const Env outer = env;
  for (const Binding& binding : bindings) {
    if (!matches(binding.pattern, evaluate(binding.expr, outer), env))
      throw Stuck{"a pattern that cannot fail has failed"};
  }
  return env;
}

bool Evaluator::matches(PatternId id, Object* value, Env& env) {
  const Pattern& pattern = (*core_)[id];
  const std::span<const PatternOperand> parts = pattern.items.of(core_->pattern_operands);
  if (pattern.kind == PatternKind::Bind) env = bind(pattern.binder, value, env);
  if (pattern.kind == PatternKind::Bind || pattern.kind == PatternKind::Any) return true;
  if (pattern.construct == Construct::Annotation) return matches(parts[0].pattern, value, env);
  if (pattern.kind == PatternKind::Primitive) {
    const std::vector<ConstructorId>& siblings =
        program_.representation(program_.types[pattern.type].tycon()).constructors;
    const std::string_view name = expect(value, Kind::Data, name_of_type(pattern.type)).name;
    if (pattern.siblings == 0
            ? !program_.sources.text(pattern.span).starts_with(name)
            : program_.names[program_.constructors[siblings[pattern.alternative]].name] != name)
      return false;
  } else if (pattern.tycon == kVariant) {
    if (expect(value, Kind::Tag).name != program_.names[parts[0].label]) return false;
    if (!parts[0].pattern && value->parts.empty()) return true;
  } else {
    expect(value, Kind::Tuple);
  }
  if (value->parts.size() != parts.size()) throw Stuck{"a pattern has other parts than its value"};
  for (size_t i = 0; i < parts.size(); ++i) {
    if (!matches(parts[i].pattern, value->parts[i], env)) return false;
  }
  return true;
}

Object* Evaluator::choose(const Expr& cases, Object* subject, Env env) {
  for (const Case& next : cases.items.of(core_->cases)) {
    if (Env inner = env; matches(next.pattern, subject, inner)) return evaluate(next.body, inner);
  }
  if (cases.kind == ExprKind::Function || cases.subject) throw Stuck{"no case of an exhaustive match fits"};
  return nullptr;
}

Object* Evaluator::block(const Expr& expr, Env env) {
  const std::span<const Step> steps = expr.items.of(core_->steps);
  for (size_t i = 0; i < steps.size(); ++i) {
    const Step& step = steps[i];
    if (step.kind == StepKind::Let || step.kind == StepKind::LetRec) {
      env = define(step, env);
    } else if (step.kind == StepKind::Effect) {
      evaluate(step.expr, env);
    } else if (step.kind == StepKind::Test) {
      if (expect(evaluate(step.expr, env), Kind::Data, "bool").name == "false") ++i;
    } else {
      const Expr* next = i + 1 < steps.size() && steps[i + 1].expr ? &(*core_)[steps[i + 1].expr] : nullptr;
      if (next == nullptr || next->kind != ExprKind::Match || next->subject) return evaluate(step.expr, env);
      try {
        return evaluate(step.expr, env);
      } catch (const Raised& raised) {
        if (Object* handled = choose(*next, raised.exception, env)) return handled;
        throw;
      }
    }
  }
  return data("unit", "()");
}

std::vector<Object*> Evaluator::operands(const Expr& expr, Env env) {
  std::vector<Object*> values;
  for (const Operand& operand : expr.items.of(core_->operands)) {
    if (operand.expr) values.push_back(evaluate(operand.expr, env));
  }
  return values;
}

Object* Evaluator::primitive(const Expr& expr, Env env) {
  std::vector<Object*> parts = operands(expr, env);
  switch (expr.construct) {
    case Construct::Annotation: return parts[0];
    case Construct::Literal:
    case Construct::Array: return data(name_of_type(expr.type), {}, std::move(parts));
    case Construct::Constructor:
      return data(name_of_type(expr.type), program_.names[expr.name], std::move(parts));
    case Construct::List:
      if (!expr.name) parts.push_back(data("list", "[]"));
      for (; parts.size() > 1; parts.pop_back())
        parts.end()[-2] = data("list", "::", {parts.end()[-2], parts.back()});
      return parts[0];
    default: throw std::logic_error("the evaluator lacks this construct");
  }
}

Object* Evaluator::builtin(std::string_view name, const std::vector<Object*>& arguments) {
  if (name == "ref") return data("ref", {}, arguments);
  if (name == "raise") throw Raised{&expect(arguments[0], Kind::Data, "exn")};
  if (name == "!" || name == "get")
    return expect(arguments[0], Kind::Data, name == "!" ? "ref" : "array").parts[0];
  if (name == "+" || name == "^") {
    for (Object* argument : arguments) expect(argument, Kind::Data, name == "+" ? "int" : "string");
    return arguments[0];
  }
  if (name != "ignore")
    expect(arguments[0], Kind::Data, name == ":=" ? "ref" : "array").parts[0] = arguments.back();
  return data("unit", "()");
}

Object* Evaluator::apply(Object* function, Object* argument) {
  if (function->kind != Kind::Builtin)
    return choose(*expect(function, Kind::Closure).code, argument, function->environment);
  Object* partial = make(*function);
  partial->parts.push_back(argument);
  return partial->parts.size() < arity_of(partial->name) ? partial : builtin(partial->name, partial->parts);
}

Object* Evaluator::evaluate(ExprId id, Env env) {
  if (++steps_ > kMostSteps) throw OutOfSteps{};
  const Expr& expr = (*core_)[id];
  switch (expr.kind) {
    case ExprKind::Variable:
      while (env != nullptr && env->binder != expr.binder) env = env->outer;
      return env != nullptr ? env->value
                            : make({Kind::Builtin, {}, program_.names[program_.binders[expr.binder].name]});
    case ExprKind::Function: return make({.kind = Kind::Closure, .code = &expr, .environment = env});
    case ExprKind::Apply: {
      Object* result = evaluate(expr.subject, env);
      for (Object* argument : operands(expr, env)) result = apply(result, argument);
      return result;
    }
    case ExprKind::Block: return block(expr, env);
    case ExprKind::Match: return choose(expr, evaluate(expr.subject, env), env);
    case ExprKind::Primitive: return primitive(expr, env);
    case ExprKind::Structure: {
      Object* value = make({expr.tycon == kRecord    ? Kind::Record
                            : expr.tycon == kVariant ? Kind::Tag
                                                     : Kind::Tuple,
                            {},
                            {},
                            operands(expr, env)});
      for (const Operand& operand : expr.items.of(core_->operands)) value->labels.push_back(operand.label);
      if (value->kind == Kind::Tag) value->name = program_.names[value->labels[0]];
      return value;
    }
    case ExprKind::Select: {
      const Object& record = expect(evaluate(expr.subject, env), Kind::Record);
      const auto label = std::ranges::find(record.labels, core_->operands[expr.items.first].label);
      if (label == record.labels.end()) throw Stuck{"a record lacks a field"};
      return record.parts[label - record.labels.begin()];
    }
    case ExprKind::String: return data("string");
    case ExprKind::Rigid: return evaluate(expr.subject, env);
    default: throw std::logic_error("the evaluator has met an error");
  }
}

}  // namespace sublet::test
