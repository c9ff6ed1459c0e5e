#pragma once

#include <chrono>

namespace sublet {

/// Adds its lifetime to a total, if it is enabled.
class Stopwatch {
 public:
  using Clock = std::chrono::steady_clock;
  Stopwatch(Clock::duration& total, bool enabled)
      : total_(enabled ? &total : nullptr), start_(enabled ? Clock::now() : Clock::time_point()) {}
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() {
    if (total_ != nullptr) *total_ += Clock::now() - start_;
  }

 private:
  Clock::duration* total_;
  Clock::time_point start_;
};

}  // namespace sublet
