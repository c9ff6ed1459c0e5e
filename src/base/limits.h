#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace sublet {

/// Every bound on input, work and output. docs/diagnostics.md lists those that users can meet.
struct Limits {
  static constexpr size_t kSourceBytes = size_t{64} << 20U;
  static constexpr uint32_t kNesting = 10'000;
  /// Tokens in one top-level item, all of which is in memory at once.
  static constexpr size_t kItemTokens = 4'000'000;
  /// Nodes in the type of one definition.
  static constexpr uint32_t kTypeNodes = 1'000'000;
  /// Constraints alive while one definition is solved. Several go into each node of its type.
  static constexpr uint32_t kConstraints = 12'000'000;
  /// Steps of one pass that can take more than linear time.
  static constexpr uint64_t kSteps = 100'000'000;
  /// Nodes of large schemes that one run copies.
  static constexpr uint64_t kCopiedNodes = 12'000'000;
  /// Nodes in all the types that one run keeps.
  static constexpr uint64_t kStoredNodes = 12'000'000;
  static constexpr size_t kOutputBytes = size_t{128} << 20U;
  static constexpr size_t kStackBytes = size_t{512} << 20U;
  /// After this many diagnostics, the rest of a file is not checked.
  static constexpr uint32_t kDiagnostics = 100'000;
  static constexpr uint32_t kErrorsShown = 100;
  /// Past this many nodes written out, a type's shared parts are named with `as`.
  static constexpr uint32_t kUnsharedNodes = 100;
};

/// Abandons the current definition. Whoever knows its place reports `error[limit]`.
class LimitExceeded : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[noreturn]] inline void type_too_large() {
  throw LimitExceeded("the type of this definition grows past the limit of 1,000,000 nodes");
}

[[noreturn]] inline void too_much_work() {
  throw LimitExceeded("the constraints of this definition grow past what can be solved within the limits");
}

/// Counts the steps of a pass against `Limits::kSteps`.
class Budget {
 public:
  void spend(uint64_t steps = 1) {
    spent_ += steps;
    if (spent_ > Limits::kSteps) too_much_work();
  }

 private:
  uint64_t spent_ = 0;
};

}  // namespace sublet
