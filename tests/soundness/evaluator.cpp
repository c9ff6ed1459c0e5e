#include "evaluator.h"

#include <algorithm>
#include <stdexcept>

#include "base/overloaded.h"
#include "types/class_type.h"
#include "types/rewrite.h"

namespace sublet::test {
namespace {

using namespace core;
using Kind = Object::Kind;

constexpr uint32_t kMostSteps = 4000;

Object*& field_of(Object& record, std::string_view label) {
  Object** field = record.field(label);
  if (field == nullptr) throw Stuck{"a record lacks a field"};
  return *field;
}

}  // namespace

Evaluator::Outcome Evaluator::run() {
  Outcome run;
  Env env = nullptr;
  try {
    for (std::span<const Step> steps = core_[core_.definitions]; !steps.empty();)
      env = define_next(steps, env);
  } catch (const Stuck& stuck) {
    run.stuck = stuck.why;
  } catch (const Raised&) {
    // No type rules it out.
  } catch (const Abandoned&) {
    // Nor that.
  }
  for (; env != nullptr; env = env->outer) {
    // That of a parameter is whatever its last application has been given.
    const Binder& binder = program_.binders[env->binder];
    if (binder.name && !program_.is_in_parameter(binder.home) &&
        !is_value_of_class(program_.names[binder.name]))
      run.values[env->binder] = env->value;
  }
  return run;
}

std::string_view Evaluator::family(TypeId type) const {
  return family_of(program_, program_.types[expand(program_.types, type)].tycon());
}

Evaluator::Env Evaluator::define(const step::Let& let, Env env) {
  const std::span<const Binding> bindings = core_[let.bindings];
  if (let.is_recursive) {
    std::vector<Object*> functions;
    for (const Binding& binding : bindings)
      env = bind(core_[binding.binders][0], functions.emplace_back(heap.make({})), env);
    for (size_t i = 0; i < bindings.size(); ++i) *functions[i] = *evaluate(bindings[i].expr, env);
    return env;
  }
  const Env outer = env;
  for (const Binding& binding : bindings) {
    if (!matches(binding.pattern, evaluate(binding.expr, outer), env)) throw Abandoned{};
  }
  return env;
}

bool Evaluator::fields_match(Run<core::Label> labels, std::span<const PatternId> parts, Object& record,
                             Env& env) {
  for (size_t i = 0; i < parts.size(); ++i) {
    if (!matches(parts[i], field_of(record, program_.names[core_[labels][i].name]), env)) return false;
  }
  return true;
}

bool Evaluator::matches(PatternId id, Object* value, Env& env) {
  const Pattern& node = core_[id];
  const std::span<const PatternId> parts = parts_of(core_, node);
  const auto parts_match = [&] {
    if (value->parts.size() != parts.size()) throw Stuck{"a pattern has other parts than its value"};
    for (size_t i = 0; i < parts.size(); ++i) {
      if (!matches(parts[i], value->parts[i], env)) return false;
    }
    return true;
  };
  const auto any_matches = [&] {
    return std::ranges::any_of(parts, [&](PatternId part) { return matches(part, value, env); });
  };
  if (const std::optional<BinderId> name = name_of_whole(node)) {
    env = bind(*name, value, env);
    if (core_.unpackings.contains(*name)) env = unpack(core_.unpackings.at(*name).module, value, env);
  }
  return std::visit(
      Overloaded{
          [](const pattern::Any&) { return true; },
          [](const pattern::Bind&) { return true; },
          [&](const pattern::Alias&) { return any_matches(); },
          [&](const pattern::Or&) { return any_matches(); },
          [&](const pattern::Annotated&) { return any_matches(); },
          [&](const pattern::Cast&) { return any_matches(); },
          [&](const pattern::Instance&) { return any_matches(); },
          [&](const pattern::Constructed& form) {
            const Constructor& constructor = program_.constructors[form.constructor];
            return expect(value, Kind::Data, family(constructor.result)).name ==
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
          [&](const pattern::Array&) {
            return expect(value, Kind::Data, "array").parts.size() == parts.size() && parts_match();
          },
          [&](const pattern::DeclaredRecord& form) {
            return fields_match(form.labels, parts,
                                expect(value, Kind::Record, family_of(program_, form.type)), env);
          },
          [&](const pattern::Record& form) {
            return fields_match(form.labels, parts, expect(value, Kind::Record), env);
          },
          [](const auto&) -> bool { throw std::logic_error("the evaluator lacks this pattern"); },
      },
      node.form);
}

Object* Evaluator::try_cases(Run<Case> cases, Object* subject, Env env, Event event) {
  for (const Case& next : core_[cases]) {
    if (event != (next.effect ? Event::Effect : next.is_handler ? Event::Exception : Event::Value)) continue;
    Env inner = env;
    if (!matches(next.pattern, subject, inner) || (next.guard && !holds(*next.guard, inner))) continue;
    if (next.is_refuted) throw Stuck{"a refuted case is reached"};
    return evaluate(next.body, inner);
  }
  return nullptr;
}

/// As in OCaml, a match need not have a case for each tag that an annotation lists, or a private row allows.
bool Evaluator::is_stated(TypeId stated_tags, Run<Case> cases, const Object& subject) const {
  if (!stated_tags || subject.kind != Kind::Tag) return false;
  Types& types = program_.types;
  TypeId row = expand(types, stated_tags);
  while (types[row].kind == TypeKind::Apply) {
    const TypeId equal =
        equated(core_.equations, core_[core_[cases][0].pattern].equations, types[row].tycon());
    if (!equal) break;
    row = expand(types, equal);
  }
  const TypeId bound = types[row].kind == TypeKind::Apply ? types[types[row].tycon()].private_row : TypeId{};
  if (bound) row = expand(types, bound);
  if (bound && (types[row].row == Row::AtLeast || types[row].row == Row::Open)) return true;
  return types[row].is_row() && std::ranges::any_of(types.children(row), [&](TypeId tag) {
           return (bound || !types[tag].optional) && program_.names[types[tag].label()] == subject.name;
         });
}

bool Evaluator::holds(ExprId condition, Env env) {
  return expect(evaluate(condition, env), Kind::Data, "false").name != "false";
}

Object* Evaluator::evaluate(const expr::Block& form, Env env) {
  for (std::span<const Step> steps = core_[form.steps]; !steps.empty();) {
    const auto* branch = std::get_if<step::Branch>(steps.data());
    if (branch != nullptr && holds(branch->condition, env)) return evaluate(branch->result, env);
    env = define_next(steps, env);
  }
  return evaluate(form.result, env);
}

std::vector<Object*> Evaluator::evaluate_all(Run<ExprId> exprs, Env env) {
  std::vector<Object*> values;
  for (const ExprId id : core_[exprs]) values.push_back(evaluate(id, env));
  return values;
}

Object* Evaluator::evaluate(const expr::Primitive& form, Env env) {
  if (form.construct >= Construct::Slots && form.construct <= Construct::New)
    return evaluate_on_slots(form, env);
  const std::span<const Operand> operands = core_[form.operands];
  std::vector<Object*> parts;
  for (const Operand& operand : operands) parts.push_back(evaluate(operand.expr, env));
  const auto field = [&]() -> Object*& {
    return field_of(expect(parts[0], Kind::Record, family(operands[0].type.value())),
                    program_.names[form.name]);
  };
  switch (form.construct) {
    case Construct::Array: return heap.data("array", {}, std::move(parts));
    case Construct::Constructor:
      return heap.data(family(form.result), program_.names[form.name], std::move(parts));
    case Construct::List:
      if (!form.name) parts.push_back(heap.data("[]", "[]"));
      for (; parts.size() > 1; parts.pop_back())
        parts.end()[-2] = heap.data("[]", "::", {parts.end()[-2], parts.back()});
      return parts[0];
    case Construct::Record: {
      Object record{Kind::Record, family(form.result), {}, std::move(parts)};
      for (const Operand& operand : operands) record.labels.push_back(program_.names[operand.field]);
      return heap.make(std::move(record));
    }
    case Construct::Package: return parts.empty() ? pack(form.result, env) : parts[0];
    case Construct::Read: return field();
    case Construct::Write: field() = parts[1]; return heap.unit();
    default: throw std::logic_error("the evaluator lacks this construct");
  }
}

Object* Evaluator::apply(Object* function, Object* argument, TyconId arrow) {
  if (++steps_ > kMostSteps) throw Abandoned{};
  if (function->arrow != arrow) throw Stuck{"an argument has another label than its parameter"};
  if (function->kind == Kind::Native) return function->native(argument);
  const expr::Function& code = expect(function, Kind::Closure).code;
  if (code.default_value) {
    const std::vector<Object*>& given = expect(argument, Kind::Data, "None").parts;
    argument = given.empty() ? evaluate(*code.default_value, function->bindings) : given[0];
  }
  if (Object* result = try_cases(code.cases, argument, function->bindings)) return result;
  if (is_stated(code.stated_tags, code.cases, *argument)) throw Abandoned{};
  throw Stuck{"no case of an exhaustive function fits"};
}

// The arguments before the first that is omitted are passed at once, unless they are all erased.
Object* Evaluator::pass_all(Object* function, std::vector<Passed> arguments) {
  const auto omitted = std::ranges::find(arguments, nullptr, &Passed::value);
  const bool waits =
      omitted != arguments.end() &&
      std::all_of(arguments.begin(), omitted, [&](const Passed& own) { return own.value == erased_; });
  const auto end = waits ? arguments.begin() : omitted;
  for (auto next = arguments.begin(); next != end; ++next)
    function = apply(function, next->value, next->arrow);
  if (omitted == arguments.end()) return function;
  return heap.native(
      [this, function, rest = std::vector(end, arguments.end()), index = omitted - end](Object* argument) {
        std::vector<Passed> all = rest;
        all[static_cast<size_t>(index)].value = argument;
        return pass_all(function, std::move(all));
      },
      omitted->arrow);
}

Object* Evaluator::evaluate(const expr::Variable& form, Env env) {
  // It only has a type, which a signature may ask for. `new` runs the class.
  if (program_.name_of(form.binder).starts_with(kConstructorPrefix)) return heap.unit();
  Object* value = find(form.binder, env);
  // A recursive module names values that are defined after it.
  if (value == nullptr && !program_.in_library(program_.binders[form.binder].home))
    value = find(form.binder, conformed_);
  if (value == nullptr) value = effect_builtin(program_.name_of(form.binder));
  return value != nullptr ? value : builtin(program_.name_of(form.binder), heap, apply_);
}

Object* Evaluator::evaluate(const expr::Apply& form, Env env) {
  Object* callee = evaluate(form.callee, env);
  std::vector<Passed> arguments;
  for (const Argument& argument : core_[form.arguments]) {
    Object* value = argument.expr ? evaluate(argument.expr, env) : nullptr;
    if (argument.kind == Argument::Kind::Value && program_.types.is_optional(argument.arrow))
      value = heap.option(value);
    arguments.push_back({argument.arrow, argument.kind == Argument::Kind::Erased ? erased_ : value});
  }
  return pass_all(callee, std::move(arguments));
}

Object* Evaluator::evaluate(const expr::Record& form, Env env) {
  Object record{Kind::Record};
  for (const FieldValue& field : core_[form.fields]) {
    record.labels.push_back(program_.names[field.label]);
    record.parts.push_back(evaluate(field.expr, env));
  }
  return heap.make(std::move(record));
}

Object* Evaluator::evaluate(const expr::Select& form, Env env) {
  if (form.row == kObject) return send(evaluate(form.record, env), program_.names[form.label]);
  return field_of(expect(evaluate(form.record, env), Kind::Record), program_.names[form.label]);
}

Object* Evaluator::evaluate(ExprId id, Env env) {
  if (++steps_ > kMostSteps) throw Abandoned{};
  return std::visit(
      Overloaded{
          [&](const expr::Literal& form) { return heap.data(family(form.type)); },
          [&](const expr::Format&) {
            const std::string_view text = program_.sources.text(core_[id].span);
            return heap.data("format6", text.substr(1, text.size() - 2));
          },
          [&](const expr::Function& form) {
            return heap.make({.kind = Kind::Closure, .arrow = form.arrow, .code = form, .bindings = env});
          },
          [&](const expr::IfWithoutElse& form) {
            return holds(form.condition, env) ? evaluate(form.body, env) : heap.unit();
          },
          [&](const expr::Match& form) {
            return form.binds_slots ? build(form, env) : handle(form.subject, {form.cases, env, &form});
          },
          [&](const expr::Try& form) {
            return handle(form.body, {form.cases, env});
          },
          [&](const expr::Region& form) { return evaluate(form.body, env); },
          [&](const expr::Tuple& form) {
            return heap.make({Kind::Tuple, {}, {}, evaluate_all(form.items, env)});
          },
          [&](const expr::Tag& form) {
            return heap.make(
                {Kind::Tag,
                 {},
                 program_.names[form.label],
                 form.payload ? std::vector{evaluate(*form.payload, env)} : std::vector<Object*>()});
          },
          [&](const expr::Annotation& form) { return evaluate(form.operand, env); },
          [&](const expr::RigidAnnotation& form) { return evaluate(form.operand, env); },
          [&](const expr::Abstraction& form) { return evaluate(form.body, env); },
          [&](const expr::Coercion& form) { return evaluate(form.operand, env); },
          [&](const expr::Pack& form) { return evaluate(form.operand, env); },
          [&](const expr::Instance& form) { return evaluate(form.operand, env); },
          [&](const expr::Cast& form) { return evaluate(form.operand, env); },
          [](const expr::Undecided&) -> Object* { not_elaborated(); },
          [](const expr::Error&) -> Object* { throw std::logic_error("the evaluator has met an error"); },
          [&](const auto& form) { return evaluate(form, env); },
      },
      core_[id].form);
}

}  // namespace sublet::test
