#include "lower/core_builder.h"

#include <algorithm>

namespace sublet {

using namespace core;

ExprId CoreBuilder::primitive(Span span, const expr::Primitive& form, bool may_be_value) {
  const auto is_value = [&](const Operand& operand) { return core_[operand.expr].is_value; };
  return add_expr(span, may_be_value && std::ranges::all_of(core_[form.operands], is_value), form);
}

ExprId CoreBuilder::primitive(Span span, Construct construct, TypeId result,
                              std::initializer_list<Operand> operands, NameId name) {
  return primitive(
      span, {.construct = construct, .result = result, .operands = run_of<Operand>(operands), .name = name},
      construct != Construct::Write && construct != Construct::Loop);
}

bool CoreBuilder::are_values(Run<ExprId> exprs) const {
  return std::ranges::all_of(core_[exprs], [&](ExprId id) { return core_[id].is_value; });
}

}  // namespace sublet
