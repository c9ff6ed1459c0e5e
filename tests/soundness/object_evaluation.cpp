// How the evaluator runs objects and classes.

#include <stdexcept>
#include <utility>

#include "evaluator.h"

namespace sublet::test {
namespace {

using namespace core;
using Kind = Object::Kind;

const Object* latest(const Object* key) {
  while (!key->parts.empty()) key = key->parts[0];
  return key;
}

Object*& content_of(Object* slot) {
  const std::vector<Object*>& parts = expect(slot, Kind::Slot).parts;
  return parts[1]->contents[latest(parts[0])];
}

Object* value_for(Object* receiver, Object* content) {
  if (content == nullptr) throw Stuck{"a member is still virtual"};
  return content->kind == Kind::Method ? content->native(receiver) : content;
}

/// It is not the heir's, even if it has been inherited since.
Object* own_method(Object& instance, std::string_view name) {
  Object** key = instance.field(name);
  if (key == nullptr) throw Stuck{"an object lacks a method"};
  Object* content = instance.contents[*key];
  return content == nullptr ? content : &expect(content, Kind::Method);
}

Object* initialised(Object* instance) {
  for (Object* method : std::exchange(instance->initializers, {}))
    expect(method->native(instance), Kind::Data, "()");
  return instance;
}

}  // namespace

Object* Evaluator::send(Object* receiver, std::string_view name) {
  return value_for(receiver, own_method(expect(receiver, Kind::Instance), name));
}

Object* Evaluator::build(const expr::Match& form, Env env) {
  const Case& only = core_[form.cases][0];
  Object* instance = heap.make({Kind::Instance});
  for (const BinderId binder : core_[only.binders]) {
    const NameId name = program_.binders[binder].name;
    instance->labels.push_back(name ? program_.names[name] : "");
    Object* key = instance->parts.emplace_back(heap.make({Kind::Key}));
    env = bind(binder, heap.make({Kind::Slot, {}, {}, {key, instance}}), env);
  }
  instance->contents[instance->parts[0]] = instance;
  building_ = instance;
  Object* result = evaluate(only.body, env);
  return result->kind == Kind::Class ? result : initialised(result);
}

Object* Evaluator::make_method(ExprId body, Env env) {
  return heap.method([this, body, env, first = building_](Object* receiver) {
    Env inner = env;
    for (Env next = env; next != nullptr && receiver != first; next = next->outer) {
      const Object* value = next->value;
      if (value == first) inner = bind(next->binder, receiver, inner);
      if (value != nullptr && value->kind == Kind::Slot && value->parts[1] == first)
        inner = bind(next->binder, heap.make({Kind::Slot, {}, {}, {value->parts[0], receiver}}), inner);
    }
    return evaluate(body, inner);
  });
}

// A member that a class type hides is not among the operands, and keeps its own key.
void Evaluator::inherit(std::span<const Operand> operands, Env env) {
  Object& heir = *building_;
  Object& parent = *expect(evaluate(operands[0].expr, env), Kind::Class).parts[0];
  parent.parts[0]->parts = {heir.parts[0]};
  for (const Operand& member : operands.subspan(2, operands.size() - 3)) {
    Object** key = parent.field(program_.names[member.field]);
    if (key == nullptr) throw Stuck{"a class lacks a member"};
    (*key)->parts = {evaluate(member.expr, env)->parts[0]};
  }
  for (const auto& [key, content] : parent.contents) {
    if (content != nullptr && key != parent.parts[0]) heir.contents[latest(key)] = content;
  }
  append(heir.initializers, parent.initializers);
  content_of(evaluate(operands.back().expr, env)) = &parent;
}

Object* Evaluator::copy(std::span<const Operand> operands, Env env) {
  Object* twin = heap.make(*content_of(evaluate(operands[0].expr, env)));
  twin->contents[twin->parts[0]] = twin;
  for (size_t i = 1; i < operands.size(); i += 2)
    twin->contents[latest(evaluate(operands[i].expr, env)->parts[0])] = evaluate(operands[i + 1].expr, env);
  return twin;
}

Object* Evaluator::instantiate(Object* of_class) {
  if (of_class->kind == Kind::Class) return initialised(of_class->parts[0]);
  return heap.native(
      [this, of_class](Object* argument) { return instantiate(apply(of_class, argument, of_class->arrow)); },
      of_class->arrow);
}

Object* Evaluator::evaluate_on_slots(const expr::Primitive& form, Env env) {
  const std::span<const Operand> operands = core_[form.operands];
  const auto operand = [&](size_t i) { return evaluate(operands[i].expr, env); };
  Object* value = heap.unit();
  switch (form.construct) {
    case Construct::Slots:
    case Construct::Declare: break;
    case Construct::Object:
      // A field may build other objects.
      for (Object* own = building_; const Operand& field : operands) {
        building_ = own;
        value = evaluate(field.expr, env);
      }
      break;
    case Construct::Method: content_of(operand(0)) = make_method(operands[1].expr, env); break;
    case Construct::Initializer: building_->initializers.push_back(make_method(operands[0].expr, env)); break;
    case Construct::Store: content_of(operand(0)) = operand(1); break;
    case Construct::Inherit: inherit(operands, env); break;
    case Construct::Fetch:
      value = operand(0);
      return value_for(value->parts[1], operands.size() == 1
                                            ? content_of(value)
                                            : own_method(*content_of(operand(1)), program_.names[form.name]));
    case Construct::Copy: return copy(operands, env);
    case Construct::Class: return heap.make({Kind::Class, {}, {}, {building_}});
    case Construct::Restrict: return operand(1);
    case Construct::New: return instantiate(apply(operand(1), value));
    default: throw std::logic_error("this construct has no slots");
  }
  return value;
}

}  // namespace sublet::test
