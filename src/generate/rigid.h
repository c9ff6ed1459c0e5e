#pragma once

#include <optional>

#include "generate/rules.h"

namespace sublet {

/// Whatever has types that must not leave it: a check against a rigid type, and a local module.
class RigidRules : Rules {
 public:
  using Rules::Rules;

  Ref annotation(const core::expr::RigidAnnotation& form, Span span);
  Ref pack(const core::expr::Pack& form, Span span);
  void conform(const core::step::Conform& step);
  Ref region(const core::expr::Region& form, Span span);
  Ref abstraction(const core::expr::Abstraction& form, Span span);
  /// `marked` has `[@@pure]`, which must be true of `defined`.
  void check_purity(BinderId defined, BinderId marked, Span span);

 private:
  /// `subject` must have `type`, for every choice of its variables.
  struct Check {
    ExprId subject;
    Span span;
    TypeId type;
    /// Where the type is written, if it is.
    Span written;
    core::Run<BinderId> flexible;
    /// For messages: the value of a signature that the type is of.
    BinderId specified;
    /// The Polymorphic tycon whose body the type is. Its parameters are not rigid.
    std::optional<TyconId> packed_as;
  };
  struct Checked {
    BinderId subject;
    OriginId written;
    /// The application of `packed_as`, if the check holds.
    Ref packed;
    bool holds = false;
  };

  Checked check(const Check& what);
  void report_impure(BinderId defined, BinderId marked, Span span);
};

}  // namespace sublet
