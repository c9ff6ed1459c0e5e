// How the evaluator runs functors and packages.

#include "base/overloaded.h"
#include "evaluator.h"
#include "modules/instances.h"
#include "types/class_type.h"
#include "types/rewrite.h"

namespace sublet::test {

using namespace core;

Object* Evaluator::find(BinderId binder, Env env) const {
  // `include X` makes a copy of what a parameter declares.
  for (const bool by_place : {false, true}) {
    for (Env next = env; next != nullptr; next = next->outer) {
      if (by_place ? program_.binders[next->binder].span == program_.binders[binder].span
                   : next->binder == binder)
        return next->value;
    }
  }
  // A signature sees a class under a binder of its own, whose type has only the members that are listed.
  for (Env next = env; next != nullptr && is_value_of_class(program_.name_of(binder)); next = next->outer) {
    if (program_.binders[next->binder].name == program_.binders[binder].name) return next->value;
  }
  return nullptr;
}

Evaluator::Env Evaluator::define_next(std::span<const Step>& steps, Env env) {
  size_t length = 1;
  const auto functor = [&](const step::EnterFunctor&) {
    for (size_t depth = 1; depth > 0; ++length) {
      if (std::holds_alternative<step::EnterFunctor>(steps[length])) ++depth;
      if (std::holds_alternative<step::LeaveFunctor>(steps[length])) --depth;
    }
    const BinderId name = std::get<step::LeaveFunctor>(steps[length - 1]).state;
    Object* closure =
        heap.make({.kind = Object::Kind::Functor, .bindings = env, .body = steps.subspan(1, length - 2)});
    return name ? bind(name, closure, env) : env;
  };
  env = std::visit(Overloaded{
                       functor,
                       [&](const step::Let& let) { return define(let, env); },
                       [&](const step::Conform& own) {
                         return conformed_ = bind(own.specified, evaluate(own.value, env), env);
                       },
                       [&](const step::Apply& own) { return apply_functor(own, env); },
                       [&](const step::Effect& own) {
                         evaluate(own.expr, env);
                         return env;
                       },
                       [&](const auto&) { return env; },
                   },
                   steps.front());
  steps = steps.subspan(length);
  return env;
}

Evaluator::Env Evaluator::define_all(std::span<const Step> steps, Env env) {
  while (!steps.empty()) env = define_next(steps, env);
  return env;
}

Evaluator::Env Evaluator::bind_members(ModuleId to, Env env, ModuleId from, Env source) {
  if (program_[to].functor)
    return bind(program_[to].functor->state, find(program_[from].functor->state, source), env);
  modules_.complete(to);
  for (const Member& member : program_[to].members) {
    if (member.shadowed || member.is_alias || (member.space != Space::Value && member.space != Space::Module))
      continue;
    const Meaning other = modules_.find(from, member.space, member.name)->meaning;
    env = member.space == Space::Value
              ? bind(member.meaning.as<BinderId>(), find(other.as<BinderId>(), source), env)
              : bind_members(member.meaning.as<ModuleId>(), env, other.as<ModuleId>(), source);
  }
  return env;
}

// The steps before it have bound the members of the parameter.
Evaluator::Env Evaluator::apply_functor(const step::Apply& step, Env env) {
  const Object& closure = expect(find(step.state, env), Object::Kind::Functor);
  BinderId name = step.state;
  while (program_.binders[name].original) name = program_.binders[name].original;
  const Functor written = program_[program_.types.paths[program_.binders[name].home].functor].functor.value();
  const Functor applied = program_[program_.recipes[step.instance].functor].functor.value();
  const Env inside = written.parameter
                         ? bind_members(written.parameter, closure.bindings, applied.parameter, env)
                         : closure.bindings;
  return bind_members(modules_.instances()[step.instance].result(), env, written.result,
                      define_all(closure.body, inside));
}

Object* Evaluator::pack(TypeId type, Env env) {
  Object package{Object::Kind::Package};
  for (const Member& member : program_[program_.types[program_.types[type].tycon()].package].members) {
    if (member.space != Space::Value) continue;
    package.labels.push_back(program_.names[member.name]);
    package.parts.push_back(find(member.meaning.as<BinderId>(), env));
  }
  return heap.make(std::move(package));
}

Evaluator::Env Evaluator::unpack(ModuleId module, Object* package, Env env) {
  for (const Member& member : program_[module].members) {
    if (member.space != Space::Value) continue;
    Object** value = expect(package, Object::Kind::Package).field(program_.names[member.name]);
    if (value == nullptr) throw Stuck{"a package lacks a value"};
    env = bind(member.meaning.as<BinderId>(), *value, env);
  }
  return env;
}

}  // namespace sublet::test
