#pragma once

#include "elaborate/walker.h"

namespace sublet {

/// What has cases: functions, `match` and `try`. All the patterns are walked before any body.
class FunctionWalker : Walker {
 public:
  using Walker::Walker;

  void function(ExprId id, core::expr::Function form, Shape expected);
  void match(ExprId id, core::expr::Match form, Shape expected);
  void try_with(ExprId id, core::expr::Try form, Shape expected);

 private:
  struct Matched {
    /// The instance of the subject that they have matched.
    Shape subject;
    TypeId stated_tags;
    bool has_polymorphic_variable = false;
  };

  /// `subject` may be a scheme. The handlers of effects need the `result` of the cases.
  Matched patterns(core::Run<core::Case> cases, Shape subject, Shape result = {});
  /// Whether they are all values.
  bool bodies(core::Run<core::Case> cases, Shape expected);
};

}  // namespace sublet
