#pragma once

#include <string>

#include "warn/coverage.h"

namespace sublet {

/// Some values that a match misses.
class Example {
 public:
  Example(const Program& program, core::Core& core, std::span<const ValueStart> starts)
      : program_(program), core_(core), starts_(starts) {}

  /// Adds a pattern for them to the core. It has `_` for a sample.
  core::PatternId pattern();
  /// With its samples it shows one of the values, and without them it covers all.
  std::string text(bool with_samples);

 private:
  enum class Looseness : uint8_t { Atom, Application, List, Tuple };

  ValueStart take() { return next_ < starts_.size() ? starts_[next_++] : ValueStart{}; }
  [[nodiscard]] ConstructorId constructor_of(const ValueStart& start) const;
  core::PatternId build();
  std::string write(Looseness allowed);
  std::pair<std::string, Looseness> write_start(const ValueStart& start);
  std::pair<std::string, Looseness> write_constructed(const ValueStart& start,
                                                      const Constructor& constructor);
  std::vector<std::string> write_parts(const ValueStart& start, size_t count, Looseness allowed);

  const Program& program_;
  core::Core& core_;
  std::span<const ValueStart> starts_;
  size_t next_ = 0;
  bool with_samples_ = true;
};

}  // namespace sublet
