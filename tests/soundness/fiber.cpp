#include "fiber.h"

#include <utility>

namespace sublet::test {

Object* Fiber::Message::open() const {
  if (thrown) std::rethrow_exception(thrown);
  return value;
}

Fiber::Fiber(std::function<Object*()> body)
    : thread_([this, body = std::move(body)] {
        await_turn(true);
        try {
          if (!message_.thrown) message_ = {body()};
        } catch (...) {
          message_ = {nullptr, std::current_exception()};
        }
        has_ended_ = true;
        give_turn(false);
      }) {}

Fiber::~Fiber() {
  if (!has_ended_) resume({nullptr, std::make_exception_ptr(Abandoned{})});
  thread_.join();
}

void Fiber::give_turn(bool to_inside) {
  const std::lock_guard lock(mutex_);
  is_inside_ = to_inside;
  turn_changed_.notify_one();
}

void Fiber::await_turn(bool of_inside) {
  std::unique_lock lock(mutex_);
  turn_changed_.wait(lock, [&] { return is_inside_ == of_inside; });
}

Fiber::Message Fiber::resume(Message answer) {
  message_ = std::move(answer);
  give_turn(true);
  await_turn(false);
  return message_;
}

Fiber::Message Fiber::suspend(Object* request) {
  message_ = {request};
  give_turn(false);
  await_turn(true);
  return message_;
}

}  // namespace sublet::test
