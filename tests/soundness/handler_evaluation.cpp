// How the evaluator runs the handlers of exceptions and of effects.

#include <algorithm>
#include <utility>

#include "evaluator.h"

namespace sublet::test {

using namespace core;

Object* Evaluator::handle(ExprId subject, const Handler& handler) {
  const auto body = [this, subject, env = handler.env] { return evaluate(subject, env); };
  if (std::ranges::none_of(core_[handler.cases],
                           [](const Case& arm) { return static_cast<bool>(arm.effect); }))
    return conclude(body, handler);
  return resume(fibers_.emplace_back(body), {}, handler);
}

Object* Evaluator::conclude(const std::function<Object*()>& outcome, const Handler& handler) {
  Object* value = nullptr;
  try {
    value = outcome();
  } catch (const Raised& raised) {
    if (Object* result = try_cases(handler.cases, raised.exception, handler.env, Event::Exception))
      return result;
    throw;
  }
  if (handler.match == nullptr) return value;
  if (Object* result = try_cases(handler.cases, value, handler.env)) return result;
  if (is_stated(handler.match->stated_tags, handler.cases, *value)) throw Abandoned{};
  throw Stuck{"no case of an exhaustive match fits"};
}

Object* Evaluator::resume(Fiber& fiber, const Fiber::Message& answer, const Handler& handler) {
  Fiber* outer = std::exchange(running_, &fiber);
  const Fiber::Message event = fiber.resume(answer);
  running_ = outer;
  if (fiber.has_ended()) return conclude([&] { return event.open(); }, handler);
  Object* continuation = heap.data("continuation");
  continuations_[continuation] = {&fiber, handler};
  Object* both = heap.data("effect", "effect", {event.value, continuation});
  if (Object* result = try_cases(handler.cases, both, handler.env, Event::Effect)) return result;
  return resume(fiber, perform(event.value), handler);
}

// OCaml raises an exception for an effect that nothing handles, and for a continuation that is used again.
Fiber::Message Evaluator::perform(Object* effect) {
  expect(effect, Object::Kind::Data, "eff");
  if (running_ == nullptr) throw Abandoned{};
  return running_->suspend(effect);
}

Object* Evaluator::effect_builtin(std::string_view name) {
  if (name == "perform") return heap.native([this](Object* effect) { return perform(effect).open(); });
  if (name != "continue" && name != "discontinue") return nullptr;
  return heap.native([this, raises = name == "discontinue"](Object* continuation) {
    return heap.native([this, raises, continuation](Object* value) {
      const auto kept = continuations_.extract(&expect(continuation, Object::Kind::Data, "continuation"));
      if (kept.empty()) throw Abandoned{};
      return resume(*kept.mapped().first, {value, raises ? std::make_exception_ptr(Raised{value}) : nullptr},
                    kept.mapped().second);
    });
  });
}

}  // namespace sublet::test
