#pragma once

#include <optional>
#include <vector>

#include "lower/lowerer.h"
#include "lower/pattern_variables.h"

namespace sublet {

/// Patterns, and the variables that they bind.
class PatternLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  /// A whole pattern, whose variables go to `binders`. They are not in scope yet.
  PatternId lower(Ast node, TypeId expected, core::Run<BinderId>& binders);
  /// The same in a `let`, where a name for a polymorphic field gets a scheme like any other.
  PatternId lower_left_side(Ast node, TypeId expected, core::Run<BinderId>& binders);
  /// The pattern of a `match`'s case, which may be for exceptions too. The case has no body yet.
  core::Case lower_case(Ast node, TypeId expected);
  /// Brings them into scope.
  void bind_all(core::Run<BinderId> binders);
  PatternId annotated(PatternId inner, TypeId type, Span span) {
    return build_.add_pattern(span, core::pattern::Annotated{inner, type});
  }

 private:
  struct Alternative {
    Ast node;
    TypeId expected;
  };

  PatternId part(Ast node, TypeId expected);
  [[nodiscard]] TypeId seen_as(TypeId expected, bool is_variable) const;
  PatternId variable(NameId name, Span span, TypeId expected);
  PatternId alias(Ast node, TypeId expected);
  /// All of them bind the same binders.
  std::vector<PatternId> alternatives(const std::vector<Alternative>& all);
  PatternId literal(Ast node);
  PatternId constructed(Ast head, std::optional<Ast> argument, Span span, TypeId expected);
  PatternId list(Ast node, TypeId expected);
  PatternId tuple(Ast node, TypeId expected);
  PatternId array(Ast node, TypeId expected);
  PatternId record(Ast node, TypeId expected);
  PatternId field(Ast node, TypeId type);
  PatternId stored(PatternId inner, TypeId type);
  PatternId tags_of(Ast node);
  PatternId failed(Ast node);
  PatternId error(Span span) { return build_.add_pattern(span, core::pattern::Error{}); }

  PatternVariables variables_{program_, diagnostics_};
  bool is_in_let_ = false;
};

}  // namespace sublet
