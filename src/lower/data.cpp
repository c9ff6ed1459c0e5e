#include "lower/data.h"

#include "lower/lowering.h"

namespace sublet {

using namespace core;
using syntax::Kind;

ExprId DataLowerer::constructed(Ast head, std::optional<Ast> argument, Span span) {
  expr::Undecided::Constructed form{lower_.candidates.constructor(scope_.reference(head))};
  if (argument) form.argument = lower_.expressions.lower(*argument);
  return build_.add_expr(span, expr::Undecided{form});
}

ExprId DataLowerer::list(Ast node) {
  const Span span = node.span();
  const NameId cons = lower_.cons;
  expr::Undecided::List form{.cons = lower_.candidates.constructor({cons, span}),
                             .is_literal = node.is(Kind::List)};
  auto items = build_.start<ExprId>();
  if (form.is_literal) {
    for (const Ast item : node) items.push_back(lower_.expressions.lower(item));
    const ConstructorChoiceId nil = lower_.candidates.constructor({lower_.nil, span});
    items.push_back(build_.add_expr(span, expr::Undecided{expr::Undecided::Constructed{nil}}));
  } else {
    for (; node.is(Kind::Infix) && node.name() == cons; node = node[1])
      items.push_back(lower_.expressions.lower(node[0]));
    items.push_back(lower_.expressions.lower(node));
  }
  form.items = items.finish();
  return build_.add_expr(span, expr::Undecided{form});
}

ExprId DataLowerer::array(Ast node) {
  auto operands = build_.start<Operand>();
  for (const Ast element : node) operands.push_back({lower_.expressions.lower(element), types_.variable(0)});
  const expr::Primitive form{.construct = Construct::Array,
                             .allocates = node.size() > 0,
                             .result = program_.predefined.array,
                             .operands = operands.finish()};
  return build_.add_expr(node.span(), form, !form.allocates);
}

ExprId DataLowerer::tuple(Ast node) {
  auto items = build_.start<ExprId>();
  for (const Ast item : node) items.push_back(lower_.expressions.lower(item));
  return build_.add_expr(node.span(), expr::Tuple{types_.tuple(node.size()), items.finish()});
}

ExprId DataLowerer::tag(Ast head, std::optional<Ast> argument, Span span) {
  if (!argument) return build_.add_expr(span, expr::Tag{head.name()});
  return build_.add_expr(span, expr::Tag{head.name(), lower_.expressions.lower(*argument)});
}

}  // namespace sublet
