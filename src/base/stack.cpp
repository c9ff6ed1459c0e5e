#include "base/stack.h"

#include <pthread.h>

#include <cstdint>
#include <exception>
#include <system_error>

#include "base/limits.h"

namespace sublet {
namespace {

constexpr size_t kSpareBytes = size_t{1} << 20U;
constexpr size_t kSmallestStack = size_t{8} << 20U;

/// The lowest address that this thread may use; 0 on a thread that is not ours.
thread_local uintptr_t stack_floor = 0;
thread_local size_t stack_bytes = 0;

uintptr_t stack_position() { return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)); }

struct Job {
  const std::function<void()>* work;
  size_t bytes;
  std::exception_ptr failure;
};

void* run_job(void* argument) {
  Job& job = *static_cast<Job*>(argument);
  stack_floor = stack_position() - job.bytes + kSpareBytes;
  stack_bytes = job.bytes;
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
  if (stack_floor != 0 && stack_position() - stack_floor > stack_bytes / 2) return work();
  Job job{&work, Limits::kStackBytes, nullptr};
  pthread_t thread{};
  // A tight `ulimit -v` refuses the full size.
  for (int status = start(thread, job); status != 0; status = start(thread, job)) {
    job.bytes /= 2;
    if (job.bytes < kSmallestStack) throw std::system_error(status, std::generic_category(), "no thread");
  }
  pthread_join(thread, nullptr);
  if (job.failure) std::rethrow_exception(job.failure);
}

void check_stack() {
  if (stack_position() < stack_floor) throw LimitExceeded("the type of this definition is nested too deeply");
}

}  // namespace sublet
