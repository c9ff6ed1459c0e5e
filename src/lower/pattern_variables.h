#pragma once

#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "base/diagnostic.h"
#include "program/program.h"

namespace sublet {

/// The variables of the pattern that is being lowered. It reports a name that is bound twice, or in only some
/// alternatives of a `|`.
class PatternVariables {
 public:
  PatternVariables(Program& program, Diagnostics& diagnostics)
      : program_(program), diagnostics_(diagnostics) {}

  void start_pattern() { bound_.clear(); }
  [[nodiscard]] const std::vector<BinderId>& all() const { return bound_; }
  /// None if the pattern has that name already.
  std::optional<BinderId> bind(NameId name, Span span);

  // Around an or-pattern, and after each of its alternatives. They share one binder for each name.
  void start_alternatives();
  void end_alternative(Span alternative);
  void end_alternatives();

 private:
  struct Alternatives {
    /// How many variables come before it.
    uint32_t earlier;
    std::optional<Span> first;
    std::vector<BinderId> binders;
    std::unordered_map<NameId, BinderId> by_name;
    std::unordered_set<BinderId> blamed;
  };

  void add(BinderId binder);
  void blame(BinderId binder, Span alternative);

  Program& program_;
  Diagnostics& diagnostics_;
  std::vector<BinderId> bound_;
  /// By name: where in `bound_` it was last put. That place may have been reused since.
  Store<NameId, uint32_t> places_;
  std::vector<Alternatives> open_;
};

}  // namespace sublet
