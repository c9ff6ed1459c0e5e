#pragma once

#include "generate/patterns.h"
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
    /// See `core::expr::Match`.
    TypeId stated_tags;
    bool is_parameter = false;
    /// If set, it has this scheme in place of `type`, and the variables of the cases are generalised.
    BinderId generalised;
  };

  Ref parameter_type(std::span<const core::Case> cases);
  /// What the cases of a function match.
  Subject subject_of(const core::Expr& function, Ref parameter);
  void bind_generalised(std::span<const core::Case> cases, BinderId subject, Span span, MatchedTags* tags);
  struct Tags {
    MatchedTags* values;
    MatchedTags* exceptions;
  };
  Ref one_arm(const core::Case& arm, const Subject& subject, Tags tags, Span span, Expectation expected);
  Ref existential_arm(const core::Case& arm, Subject subject, Tags tags, Span span);
  Ref arms(std::span<const core::Case> cases, const Subject& subject, Span span, Expectation expected);
};

}  // namespace sublet
