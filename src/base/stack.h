#pragma once

#include <cstdint>
#include <functional>

namespace sublet {

/// Runs `work` on a stack of `Limits::kStackBytes`, enough for input nested up to the limit, and passes on
/// what it throws. Only the pages that it touches cost memory.
void run_on_large_stack(const std::function<void()>& work);

namespace stack {

/// The lowest address that this thread may use; 0 on a thread that is not ours.
inline thread_local uintptr_t floor = 0;
inline uintptr_t position() { return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)); }
[[noreturn]] void exhausted();

}  // namespace stack

/// For recursion over an inferred type, whose depth the nesting limit does not bound.
/// Throws `LimitExceeded` near the end of the large stack.
inline void check_stack() {
  if (stack::position() < stack::floor) stack::exhausted();
}

}  // namespace sublet
