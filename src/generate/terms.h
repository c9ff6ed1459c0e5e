#pragma once

#include "generate/rules.h"

namespace sublet {

/// Sends each expression to its rule. Those of blocks, conditionals and strings are here.
class TermRules : Rules {
 public:
  using Rules::Rules;

  /// None if the value has gone to `expected.join` already.
  Ref infer(ExprId id, Expectation expected = {});
  /// Its value goes to `expected.join`.
  void join(ExprId id, Expectation expected);
  void condition(ExprId id);
  /// An argument or an operand. The type that it is needed at says if it is a format, or must be polymorphic.
  Ref operand(ExprId id, Ref parameter, bool takes_format = false);

 private:
  Ref block(const core::expr::Block& form, Expectation expected);
  Ref if_without_else(const core::expr::IfWithoutElse& form, Ref joined);
  Ref string(Span span, bool as_format);
};

}  // namespace sublet
