#pragma once

#include "generate/rules.h"

namespace sublet {

/// Sends each expression to its rule. Those of blocks and conditionals are here.
class TermRules : Rules {
 public:
  using Rules::Rules;

  /// None if the value has gone to `expected.join` already.
  Ref infer(ExprId id, Expectation expected = {});
  /// Its value goes to `expected.join`.
  void join(ExprId id, Expectation expected);
  void condition(ExprId id);

  /// A step that a module expression has left, at the top level or in a block.
  void module_step(const core::Step& step);

 private:
  Ref by_form(ExprId id, Expectation expected);
  Ref block(const core::expr::Block& form, Expectation expected);
  Ref if_without_else(const core::expr::IfWithoutElse& form, Ref joined);
};

}  // namespace sublet
