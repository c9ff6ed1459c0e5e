#pragma once

#include "generate/rules.h"

namespace sublet {

/// What has cases: functions, `match` and `try`.
class FunctionRules : Rules {
 public:
  using Rules::Rules;

  Ref function(const core::Expr& node, bool is_passed);
  Ref match(const core::expr::Match& form, Span span, Expectation expected);
  Ref try_with(const core::expr::Try& form, Span span, Expectation expected);

  /// The arrows that a function will have, so that a recursive call is checked at its argument like any
  /// other. For another expression it is a variable.
  Ref skeleton(ExprId id);
  /// Infers a function whose skeleton is `type`.
  void fill_skeleton(const core::Expr& node, Ref type);

 private:
  /// What the cases that are not handlers match.
  struct Subject {
    Ref type;
    /// See `core::known_type`.
    TypeId known;
    bool is_parameter = false;
  };

  Ref parameter_type(std::span<const core::Case> cases);
  Ref arms(std::span<const core::Case> cases, const Subject& subject, Span span, Expectation expected);
};

}  // namespace sublet
