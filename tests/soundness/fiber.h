#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

#include "objects.h"

namespace sublet::test {

/// A computation that can be suspended. It has a thread for the sake of its stack, and runs only while
/// whoever has resumed it waits.
class Fiber {
 public:
  explicit Fiber(std::function<Object*()> body);
  Fiber(const Fiber&) = delete;
  Fiber& operator=(const Fiber&) = delete;
  /// If it is suspended, it is abandoned.
  ~Fiber();

  /// What one side hands to the other: a value, or else something to throw.
  struct Message {
    Object* value = nullptr;
    std::exception_ptr thrown;

    [[nodiscard]] Object* open() const;
  };
  /// Gives what it has suspended itself with, or how it has ended.
  Message resume(Message answer);
  /// From inside. Gives what it is resumed with.
  Message suspend(Object* request);
  [[nodiscard]] bool has_ended() const { return has_ended_; }

 private:
  void give_turn(bool to_inside);
  void await_turn(bool of_inside);

  std::mutex mutex_;
  std::condition_variable turn_changed_;
  bool is_inside_ = false;
  bool has_ended_ = false;
  Message message_;
  std::thread thread_;
};

}  // namespace sublet::test
