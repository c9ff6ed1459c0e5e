#pragma once

#include <deque>
#include <map>

#include "builtins.h"
#include "fiber.h"
#include "modules/modules.h"
#include "objects.h"

namespace sublet::test {

/// Runs the part of the core that `draw_program` leads to, and checks each step.
class Evaluator {
 public:
  Evaluator(Program& program, Modules& modules, const core::Core& core)
      : program_(program), modules_(modules), core_(core) {}
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;

  struct Outcome {
    /// The top-level values, up to where it raised an exception or ran out of steps.
    std::map<BinderId, Object*> values;
    /// Empty unless an operation met a value of the wrong kind.
    std::string stuck;
  };
  Outcome run();
  /// Throws `Stuck`, `Raised` or `Abandoned`.
  Object* apply(Object* function, Object* argument, TyconId arrow = kArrow);
  /// Calls a method, and throws as `apply` does.
  static Object* send(Object* receiver, std::string_view name);
  void allow_more_steps() { steps_ = 0; }

  Heap heap;

 private:
  using Env = const Bindings*;

  [[nodiscard]] std::string_view family(TypeId type) const;
  Env bind(BinderId binder, Object* value, Env outer) {
    return &bindings_.emplace_back(Bindings{binder, value, outer});
  }

  Object* evaluate(core::ExprId id, Env env);
  Object* evaluate(const core::expr::Variable& form, Env env);
  Object* evaluate(const core::expr::Apply& form, Env env);
  Object* evaluate(const core::expr::Block& form, Env env);
  Object* evaluate(const core::expr::Primitive& form, Env env);
  Object* evaluate(const core::expr::Record& form, Env env);
  Object* evaluate(const core::expr::Select& form, Env env);
  /// What a parameter gets, or null if it is omitted.
  struct Passed {
    TyconId arrow;
    Object* value;
  };
  Object* pass_all(Object* function, std::vector<Passed> arguments);
  [[nodiscard]] bool is_stated(TypeId stated_tags, core::Run<core::Case> cases, const Object& subject) const;
  std::vector<Object*> evaluate_all(core::Run<core::ExprId> exprs, Env env);
  bool holds(core::ExprId condition, Env env);
  Env define(const core::step::Let& let, Env env);

  // In module_evaluation.cpp. Modules are put together by the names of their members, and by nothing that the
  // checker has worked out.
  /// Runs the first step, or all of the functor that starts with it, and takes that off.
  Env define_next(std::span<const core::Step>& steps, Env env);
  Env define_all(std::span<const core::Step> steps, Env env);
  Env apply_functor(const core::step::Apply& step, Env env);
  /// Binds the members of `to` in `env`, each to the value that its namesake in `from` has in `source`.
  Env bind_members(ModuleId to, Env env, ModuleId from, Env source);
  Object* pack(TypeId type, Env env);
  Env unpack(ModuleId module, Object* package, Env env);
  /// Null for a value of the library.
  Object* find(BinderId binder, Env env) const;

  // In object_evaluation.cpp. Members are put together by their names, so no variable may have a method's.
  /// `form` binds the slots of an object or a class.
  Object* build(const core::expr::Match& form, Env env);
  Object* evaluate_on_slots(const core::expr::Primitive& form, Env env);
  /// `body` is evaluated anew for each receiver.
  Object* make_method(core::ExprId body, Env env);
  void inherit(std::span<const core::Operand> operands, Env env);
  Object* copy(std::span<const core::Operand> operands, Env env);
  /// Takes a class that has its type parameters, and gives its object, or a function that leads to it.
  Object* instantiate(Object* of_class);

  // In handler_evaluation.cpp
  /// The cases of a `match` or a `try`.
  struct Handler {
    core::Run<core::Case> cases;
    Env env = nullptr;
    /// Null for a `try`.
    const core::expr::Match* match = nullptr;
  };
  Object* handle(core::ExprId subject, const Handler& handler);
  /// Gives the cases what `outcome` returns or raises.
  Object* conclude(const std::function<Object*()>& outcome, const Handler& handler);
  Object* resume(Fiber& fiber, const Fiber::Message& answer, const Handler& handler);
  Fiber::Message perform(Object* effect);
  /// Null unless it is a function of the module `Effect`.
  Object* effect_builtin(std::string_view name);

  /// What a case is for.
  enum class Event : uint8_t { Value, Exception, Effect };
  /// Null if no case matches.
  Object* try_cases(core::Run<core::Case> cases, Object* subject, Env env, Event event = Event::Value);
  bool matches(core::PatternId id, Object* value, Env& env);
  bool fields_match(core::Run<core::Label> labels, std::span<const core::PatternId> parts, Object& record,
                    Env& env);

  Program& program_;
  Modules& modules_;
  const core::Core& core_;
  Apply apply_ = [this](Object* function, Object* argument) { return apply(function, argument); };
  Object* erased_ = heap.option(nullptr);
  std::deque<Bindings> bindings_;
  uint32_t steps_ = 0;
  /// What was in scope when a value last met a signature.
  Env conformed_ = nullptr;
  /// The innermost Instance whose fields are being run.
  Object* building_ = nullptr;
  /// Those that have not been used.
  std::map<const Object*, std::pair<Fiber*, Handler>> continuations_;
  /// Null outside all handlers of effects.
  Fiber* running_ = nullptr;
  /// They go first, since those that are suspended still unwind.
  std::deque<Fiber> fibers_;
};

}  // namespace sublet::test
