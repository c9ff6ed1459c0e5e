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
  PatternId lower(Ast node, core::Run<BinderId>& binders);
  /// The same for `(p, q), r`, which is written as its parts.
  PatternId lower_pairs(std::span<const Ast> nodes, core::Run<BinderId>& binders);
  /// The pattern of a `match`'s case, which may be for exceptions too. The case has no body yet.
  core::Case lower_case(Ast node);
  /// The `p, k` of `| effect p, k`. The case has no body yet.
  core::Case lower_effect(Ast pair);
  /// Brings them into scope.
  void bind_all(core::Run<BinderId> binders);
  PatternId annotated(PatternId inner, TypeId type, Span span) {
    return build_.add_pattern(span, core::pattern::Annotated{inner, type});
  }

 private:
  PatternId part(Ast node);
  core::Run<PatternId> parts(Ast node);
  PatternId variable(NameId name, Span span);
  PatternId unpacked(Ast node, TypeId type);
  PatternId alias(Ast node);
  /// All of them bind the same binders.
  std::vector<PatternId> alternatives(const std::vector<Ast>& all);
  PatternId literal(Ast node);
  PatternId constructed(const Scope::Reference& constructor, std::optional<Ast> argument, Span span);
  PatternId naming_existentials(Ast node);
  PatternId list(Ast node);
  PatternId record(Ast node);
  PatternId field(Ast node);
  PatternId tags_of(Ast node);
  PatternId error(Span span) { return build_.add_pattern(span, core::pattern::Error{}); }

  PatternVariables variables_{program_, diagnostics_};
  bool has_extension_ = false;
};

}  // namespace sublet
