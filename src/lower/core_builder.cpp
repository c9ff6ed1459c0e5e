#include "lower/core_builder.h"

namespace sublet {

using namespace core;

ExprId CoreBuilder::primitive(Span span, Construct construct, TypeId result,
                              std::initializer_list<Operand> operands) {
  return add_expr(
      span, expr::Primitive{.construct = construct, .result = result, .operands = run_of<Operand>(operands)},
      construct != Construct::Write && construct != Construct::Loop);
}

ExprId CoreBuilder::call(Span span, ExprId callee, std::initializer_list<ExprId> arguments) {
  auto all = start<Argument>();
  for (const ExprId argument : arguments)
    all.push_back({.expr = argument, .position = size32(all.items()), .begin = core_[argument].span.begin});
  return add_expr(span, expr::Apply{callee, all.finish()});
}

}  // namespace sublet
