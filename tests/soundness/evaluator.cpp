#include "evaluator.h"

#include <algorithm>
#include <stdexcept>

#include "base/overloaded.h"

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

Evaluator::Outcome Evaluator::run(const Core& core) {
  core_ = &core;
  steps_ = 0;
  Outcome run;
  Env env = nullptr;
  try {
    for (const Step& step : core[core.definitions]) env = define(std::get<step::Let>(step), env);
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

Evaluator::Env Evaluator::define(const step::Let& let, Env env) {
  const std::span<const Binding> bindings = (*core_)[let.bindings];
  if (let.is_recursive) {
    std::vector<Object*> functions;
    for (const Binding& binding : bindings)
      env = bind((*core_)[binding.binders][0], functions.emplace_back(make({})), env);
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
  const Pattern& node = (*core_)[id];
  const std::span<const PatternId> parts = parts_of(*core_, node);
  const auto parts_match = [&] {
    if (value->parts.size() != parts.size()) throw Stuck{"a pattern has other parts than its value"};
    for (size_t i = 0; i < parts.size(); ++i) {
      if (!matches(parts[i], value->parts[i], env)) return false;
    }
    return true;
  };
  return std::visit(
      Overloaded{
          [](const pattern::Any&) { return true; },
          [&](const pattern::Bind& form) {
            env = bind(form.binder, value, env);
            return true;
          },
          [&](const pattern::Annotated& form) { return matches(form.pattern, value, env); },
          [&](const pattern::Constructed& form) {
            const Constructor& constructor = program_.constructors[form.constructor];
            return expect(value, Kind::Data, name_of_type(constructor.result)).name ==
                       program_.names[constructor.name] &&
                   parts_match();
          },
          [&](const pattern::Tag& form) {
            return expect(value, Kind::Tag).name == program_.names[form.label.name] && parts_match();
          },
          [&](const pattern::Tuple&) {
            expect(value, Kind::Tuple);
            return parts_match();
          },
          [](const auto&) -> bool { throw std::logic_error("the evaluator lacks this pattern"); },
      },
      node.form);
}

Object* Evaluator::try_cases(Run<Case> cases, Object* subject, Env env) {
  for (const Case& next : (*core_)[cases]) {
    if (Env inner = env; matches(next.pattern, subject, inner)) return evaluate(next.body, inner);
  }
  return nullptr;
}

Object* Evaluator::choose(Run<Case> cases, Object* subject, Env env) {
  if (Object* result = try_cases(cases, subject, env)) return result;
  throw Stuck{"no case of an exhaustive match fits"};
}

bool Evaluator::holds(ExprId condition, Env env) {
  return expect(evaluate(condition, env), Kind::Data, "bool").name != "false";
}

Object* Evaluator::evaluate(const expr::Block& form, Env env) {
  for (const Step& step : (*core_)[form.steps]) {
    if (const auto* let = std::get_if<step::Let>(&step)) {
      env = define(*let, env);
    } else if (const auto* branch = std::get_if<step::Branch>(&step)) {
      if (holds(branch->condition, env)) return evaluate(branch->result, env);
    } else {
      evaluate(std::get<step::Effect>(step).expr, env);
    }
  }
  return evaluate(form.result, env);
}

Object* Evaluator::evaluate(const expr::Try& form, Env env) {
  try {
    return evaluate(form.body, env);
  } catch (const Raised& raised) {
    if (Object* handled = try_cases(form.cases, raised.exception, env)) return handled;
    throw;
  }
}

std::vector<Object*> Evaluator::evaluate_all(Run<ExprId> exprs, Env env) {
  std::vector<Object*> values;
  for (const ExprId id : (*core_)[exprs]) values.push_back(evaluate(id, env));
  return values;
}

Object* Evaluator::evaluate(const expr::Primitive& form, Env env) {
  std::vector<Object*> parts;
  for (const Operand& operand : (*core_)[form.operands]) parts.push_back(evaluate(operand.expr, env));
  switch (form.construct) {
    case Construct::Array: return data(name_of_type(form.result), {}, std::move(parts));
    case Construct::Constructor:
      return data(name_of_type(form.result), program_.names[form.name], std::move(parts));
    case Construct::List:
      if (!form.name) parts.push_back(data("list", "[]"));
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
    return choose(expect(function, Kind::Closure).code, argument, function->environment);
  Object* partial = make(*function);
  partial->parts.push_back(argument);
  return partial->parts.size() < arity_of(partial->name) ? partial : builtin(partial->name, partial->parts);
}

Object* Evaluator::evaluate(const expr::Variable& form, Env env) {
  while (env != nullptr && env->binder != form.binder) env = env->outer;
  return env != nullptr ? env->value : make({Kind::Builtin, {}, program_.name_of(form.binder)});
}

Object* Evaluator::evaluate(const expr::Apply& form, Env env) {
  Object* result = evaluate(form.callee, env);
  for (Object* argument : evaluate_all(form.arguments, env)) result = apply(result, argument);
  return result;
}

Object* Evaluator::evaluate(const expr::Record& form, Env env) {
  Object record{Kind::Record};
  for (const FieldValue& field : (*core_)[form.fields]) {
    record.labels.push_back(field.label);
    record.parts.push_back(evaluate(field.expr, env));
  }
  return make(std::move(record));
}

Object* Evaluator::evaluate(const expr::Select& form, Env env) {
  const Object& record = expect(evaluate(form.record, env), Kind::Record);
  const auto label = std::ranges::find(record.labels, form.label);
  if (label == record.labels.end()) throw Stuck{"a record lacks a field"};
  return record.parts[label - record.labels.begin()];
}

Object* Evaluator::evaluate(ExprId id, Env env) {
  if (++steps_ > kMostSteps) throw OutOfSteps{};
  return std::visit(
      Overloaded{
          [&](const expr::Literal& form) { return data(name_of_type(form.type)); },
          [&](const expr::String&) { return data("string"); },
          [&](const expr::Function& form) {
            return make({.kind = Kind::Closure, .code = form.cases, .environment = env});
          },
          [&](const expr::IfWithoutElse& form) {
            return holds(form.condition, env) ? evaluate(form.body, env) : data("unit", "()");
          },
          [&](const expr::Region& form) { return evaluate(form.body, env); },
          [&](const expr::Match& form) { return choose(form.cases, evaluate(form.subject, env), env); },
          [&](const expr::Tuple& form) {
            return make({Kind::Tuple, {}, {}, evaluate_all(form.items, env)});
          },
          [&](const expr::Tag& form) {
            return make({Kind::Tag,
                         {},
                         program_.names[form.label],
                         form.payload ? std::vector{evaluate(*form.payload, env)} : std::vector<Object*>(),
                         {form.label}});
          },
          [&](const expr::Annotation& form) { return evaluate(form.operand, env); },
          [&](const expr::RigidAnnotation& form) { return evaluate(form.operand, env); },
          [&](const expr::Pack& form) { return evaluate(form.operand, env); },
          [&](const expr::Instance& form) { return evaluate(form.operand, env); },
          [](const expr::Error&) -> Object* { throw std::logic_error("the evaluator has met an error"); },
          [&](const auto& form) { return evaluate(form, env); },
      },
      (*core_)[id].form);
}

}  // namespace sublet::test
