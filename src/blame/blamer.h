#pragma once

#include <functional>

#include "blame/clues.h"

namespace sublet {

/// Finds the mistakes behind the failures of a definition, by trying a hole at each place that takes part
/// (docs/blame.md). A definition that neither fails nor has a clash of shapes never gets here.
class Blamer {
 public:
  struct Manner {
    bool has_subtyping = false;
    /// The system accepts what ML does not, and that gets a warning.
    bool doubts = false;
    /// The system has its own account of a definition with several failures.
    bool takes_only_lone_failures = false;
    bool allows_cycles = false;
  };
  Blamer(FileState& file, Manner manner) : manner(manner), file_(file) {}

  /// The failures from `first` on are those of this definition. Afterwards there is one for each mistake.
  void review(const core::Core& core, std::span<const core::Binding> bindings, bool is_recursive,
              size_t first);
  /// A run gives only so many definitions their trials. The others are blamed where they fail.
  void restart_budget() { tried_ = 0; }

  Manner manner;
  /// For the tool that fits the ranking. It gets the suspects of each mistake.
  std::function<void(const blame::Problem&, std::span<const blame::Suspect>)> on_trials;

 private:
  struct Mistake;

  /// Whether no conflict is left.
  bool find_mistakes(blame::Problem& problem, bool tries, std::vector<Mistake>& mistakes);
  static void add_or_join(const blame::Problem& problem, Mistake mistake, std::vector<Mistake>& mistakes);
  std::vector<Failure> assign(const blame::Problem& problem, std::vector<Failure> failures,
                              std::vector<Mistake>& mistakes, bool is_complete) const;
  void report(const blame::Problem& problem, std::span<const core::Binding> bindings,
              std::vector<Mistake>& mistakes, std::vector<Failure> left);

  FileState& file_;
  uint32_t tried_ = 0;
};

}  // namespace sublet
