#include "lower/data.h"

#include "lower/known_types.h"
#include "lower/lowering.h"
#include "types/equality.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;
using syntax::Kind;

ExprId DataLowerer::constructed(Ast head, std::optional<Ast> argument, Span span, TypeId expected) {
  ExpressionLowerer& expressions = lower_.expressions;
  const ConstructorId id = lower_.choices.find_constructor(scope_.reference(head), expected);
  const auto arguments =
      id ? lower_.choices.constructor_arguments(program_.constructors[id], argument, span) : std::nullopt;
  auto operands = build_.start<Operand>();
  if (!arguments) {
    if (argument) operands.push_back({expressions.lower(*argument, types_.unknown())});
    return build_.primitive(
        span,
        {.construct = Construct::Unresolved, .result = types_.unknown(), .operands = operands.finish()});
  }
  const TypeId result = program_.constructors[id].result;
  for (uint32_t i = 0; i < arguments->size(); ++i) {
    const Ast node = (*arguments)[i];
    const TypeId type = program_.constructors[id].arguments[i];
    const bool rewraps = program_.constructors[id].inline_record && node.is(Kind::Variable);
    operands.push_back({rewraps ? expressions.record_operand(node)
                                : expressions.stored(node, expected_operand(types_, type, result, expected)),
                        type});
  }
  return build_.primitive(span, {.construct = Construct::Constructor,
                                 .result = result,
                                 .operands = operands.finish(),
                                 .name = head.name()});
}

// One node for all of `a :: b :: rest`, if the constructor's tail has its own type, as a list's does.
ExprId DataLowerer::cons(Ast node, TypeId expected) {
  const Span span = node.span();
  const ConstructorId id = lower_.choices.find_constructor({program_.names.intern("::"), span}, expected);
  if (!id) return build_.error(span);
  const Constructor constructor = program_.constructors[id];
  const std::vector<TypeId>& arguments = constructor.arguments;
  if (arguments.size() != 2) {
    lower_.choices.constructor_arguments(constructor, std::nullopt, span);
    return build_.error(span);
  }
  const bool is_uniform =
      arguments[1] == constructor.result || same_type(types_, arguments[1], constructor.result);
  const TypeId item = expected_operand(types_, arguments[0], constructor.result, expected);
  auto operands = build_.start<Operand>();
  do {
    operands.push_back({lower_.expressions.lower(node[0], item), arguments[0]});
    node = node[1];
  } while (is_uniform && node.is(Kind::Infix) && node.name() == constructor.name);
  operands.push_back({lower_.expressions.lower(node, expected), arguments[1]});
  return build_.primitive(span, {.construct = Construct::List,
                                 .result = constructor.result,
                                 .operands = operands.finish(),
                                 .name = constructor.name});
}

ExprId DataLowerer::collection(Ast node, TypeId expected) {
  const bool is_array = node.is(Kind::Array);
  expr::Primitive form{.construct = is_array ? Construct::Array : Construct::List,
                       .allocates = is_array && node.size() > 0,
                       .result = is_array ? program_.predefined.array : program_.predefined.list};
  TypeId item = types_.variable(0);
  if (!is_array) {
    // `[a; b]` is made of whichever `::` is in scope.
    const ConstructorId id =
        lower_.choices.find_constructor({program_.names.intern("::"), node.span()}, expected);
    if (id && program_.constructors[id].arguments.size() == 2) {
      item = program_.constructors[id].arguments[0];
      form.result = program_.constructors[id].result;
    }
  }
  const TypeId known = expected_operand(types_, item, form.result, expected);
  auto operands = build_.start<Operand>();
  for (const Ast element : node) operands.push_back({lower_.expressions.lower(element, known), item});
  form.operands = operands.finish();
  return build_.primitive(node.span(), form, !form.allocates);
}

ExprId DataLowerer::tuple(Ast node, TypeId expected) {
  const TyconId type = types_.tuple(node.size());
  auto items = build_.start<ExprId>();
  for (uint32_t i = 0; i < node.size(); ++i)
    items.push_back(lower_.expressions.lower(node[i], expected_part(types_, expected, type, i)));
  const Run<ExprId> all = items.finish();
  return build_.add_expr(node.span(), build_.are_values(all), expr::Tuple{type, all});
}

ExprId DataLowerer::tag(Ast head, std::optional<Ast> argument, Span span) {
  if (!argument) return build_.add_expr(span, true, expr::Tag{head.name()});
  const ExprId payload = lower_.expressions.lower(*argument);
  return build_.add_expr(span, core_[payload].is_value, expr::Tag{head.name(), payload});
}

}  // namespace sublet
