#include "base/stack.h"

#ifdef __EMSCRIPTEN__
#include <emscripten/stack.h>
#else
#include <pthread.h>
#endif

#include <array>
#include <csignal>
#include <cstdint>
#include <exception>
#include <system_error>

#include "base/limits.h"

namespace sublet {

#ifdef __EMSCRIPTEN__

// There is one thread. Beside this stack, the browser has one that no code can see: web/src/serve.ts
// learns of its overflow.
void run_on_large_stack(const std::function<void()>& work) {
  stack::floor = emscripten_stack_get_end() + Limits::kSpareStackBytes;
  work();
}

#else

namespace {

thread_local size_t stack_bytes = 0;

struct Job {
  const std::function<void()>* work;
  size_t bytes;
  std::exception_ptr failure;
};

/// Room for a signal handler to run in, should this thread's own stack overflow after all.
class SignalStack {
 public:
  SignalStack() {
    // A sanitizer gives each thread one.
    if (sigaltstack(nullptr, &before_) != 0 || (before_.ss_flags & SS_DISABLE) == 0) return;
    const stack_t own{.ss_sp = room_.data(), .ss_size = room_.size()};
    is_set_ = sigaltstack(&own, nullptr) == 0;
  }
  SignalStack(const SignalStack&) = delete;
  SignalStack& operator=(const SignalStack&) = delete;
  ~SignalStack() {
    if (is_set_) sigaltstack(&before_, nullptr);
  }

 private:
  static constexpr size_t kBytes = size_t{64} << 10U;
  std::array<char, kBytes> room_;
  stack_t before_{};
  bool is_set_ = false;
};

void* run_job(void* argument) {
  Job& job = *static_cast<Job*>(argument);
  stack::floor = stack::position() - job.bytes + Limits::kSpareStackBytes;
  stack_bytes = job.bytes;
  SignalStack signal_stack;
  try {
    (*job.work)();
  } catch (...) {
    job.failure = std::current_exception();
  }
  return nullptr;
}

int start(pthread_t& thread, Job& job) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, job.bytes);
  const int status = pthread_create(&thread, &attributes, run_job, &job);
  pthread_attr_destroy(&attributes);
  return status;
}

}  // namespace

void run_on_large_stack(const std::function<void()>& work) {
  // Files that use each other are checked within each other, and each needs room for the deepest nesting.
  if (stack::floor != 0 && stack::position() - stack::floor > stack_bytes / 2) return work();
  Job job{&work, Limits::kStackBytes, nullptr};
  pthread_t thread{};
  // A tight `ulimit -v` refuses the full size.
  for (int status = start(thread, job); status != 0; status = start(thread, job)) {
    job.bytes /= 2;
    if (job.bytes < Limits::kSmallestStackBytes)
      throw std::system_error(status, std::generic_category(), "no thread");
  }
  pthread_join(thread, nullptr);
  if (job.failure) std::rethrow_exception(job.failure);
}

#endif

void stack::exhausted() { throw LimitExceeded("the type of this definition is nested too deeply"); }

}  // namespace sublet
