#pragma once

#include <set>
#include <vector>

#include "generate/file_state.h"

namespace sublet {

/// Turns the solver's clashes into the file's failures, and leaves out those that repeat another.
class FailureLog {
 public:
  explicit FailureLog(FileState& file) : file_(file), solver_(file.system.frames->solver()) {}

  /// Whether a clash is a repeat is judged within one top-level definition.
  void start_definition();

  void constrain(Ref lower, Ref upper, const Site& site) {
    solver_.constrain(lower, upper, site.span);
    collect(site);
  }
  /// Takes the clashes that the solver has now.
  void collect(const Site& site) {
    if (!solver_.clashes.empty()) take_clashes(site);
  }
  /// For an error that is no clash, and is reported elsewhere.
  void count_error() { ++errors_; }
  /// It only grows, repeats included. A rule compares it before and after a part.
  [[nodiscard]] uint64_t errors() const { return errors_; }

  /// A failure near this use may come from the value restriction.
  void note_weak_use(Span use, BinderId binder) { weak_uses_.emplace_back(use, binder); }

 private:
  void take_clashes(const Site& site);
  /// False if it has been reported in this definition.
  bool place(Failure& failure);
  [[nodiscard]] BinderId weak_value_in(const Site& site) const;

  FileState& file_;
  Solver& solver_;
  uint64_t errors_ = 0;
  bool has_unsupported_ = false;
  std::vector<std::pair<Span, BinderId>> weak_uses_;
  std::set<std::pair<OriginId, OriginId>> reported_;
};

}  // namespace sublet
