#pragma once

#include "elaborate/walker.h"
#include "warn/cases.h"

namespace sublet {

/// The warnings that need shapes: about the cases of a match, and about values that are dropped. It does
/// nothing unless they are asked for.
class WarningWalker : Walker {
 public:
  explicit WarningWalker(Elaboration& elaboration) : Walker(elaboration), checker_(program_) {}

  /// After the cases of a Function, a Match or a Try have been walked.
  void cases(ExprId id, core::Run<core::Case> cases, Shape subject, TypeId stated_tags);
  void binding(const core::Binding& binding, Shape subject);
  /// The left side of a `;`, or the body of a loop.
  void statement(ExprId id, Shape found);
  /// At the end of a top-level definition.
  void finish();

 private:
  [[nodiscard]] bool takes_all(PatternId id) const;
  void check(Shape subject);
  [[nodiscard]] ExprId last_part(ExprId id) const;
  void report_function(ExprId id, Shape function);

  CaseChecker checker_;
  CaseChecker::Match match_{};
  /// The statements whose types were not yet known.
  std::vector<std::pair<ExprId, Shape>> undecided_;
};

}  // namespace sublet
