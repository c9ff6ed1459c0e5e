#pragma once

#include <functional>

namespace sublet {

/// Runs `work` on a stack of `Limits::kStackBytes`, enough for input nested up to the limit, and passes on
/// what it throws. Only the pages that it touches cost memory.
void run_on_large_stack(const std::function<void()>& work);

/// For recursion over an inferred type, whose depth the nesting limit does not bound.
/// Throws `LimitExceeded` near the end of the large stack.
void check_stack();

}  // namespace sublet
