#include "lower/control.h"

#include <algorithm>

#include "base/overloaded.h"
#include "lower/known_types.h"
#include "lower/lowering.h"

namespace sublet {

using namespace core;
using syntax::Flag;
using syntax::Kind;

namespace {

bool may_declare_types(syntax::Ast item) {
  return (item.is(Kind::Module) || item.is(Kind::Open)) && !item[0].is(Kind::ModulePath);
}

/// Whether evaluating an item or a module makes a new exception. To OCaml, that is an effect.
bool declares_exception(syntax::Ast node) {
  if (node.is(Kind::Exception)) return node.size() == 1;
  if (node.is(Kind::Module) || node.is(Kind::Open) || node.is(Kind::Include) || node.is(Kind::Ascription))
    return declares_exception(node[0]);
  for (uint32_t i = 0; node.is(Kind::Structure) && i < node.size(); ++i) {
    if (declares_exception(node[i])) return true;
  }
  return false;
}

/// Whether a block can be a value with this step in it. As in OCaml, what is only tested or dropped does not
/// count.
bool keeps_a_value(const Core& core, const Step& step) {
  return std::visit(Overloaded{
                        [&](const step::Let& let) {
                          return std::ranges::all_of(core[let.bindings], [&](const Binding& binding) {
                            return core[binding.expr].is_value;
                          });
                        },
                        [&](const step::Branch& branch) { return core[branch.result].is_value; },
                        [](const auto&) { return true; },
                    },
                    step);
}

}  // namespace

ExprId ControlLowerer::finish_block(Run<Step> steps, ExprId result, Span span, bool makes_exception) {
  if (steps.count == 0 && !makes_exception) return result;
  const bool is_value =
      !makes_exception && core_[result].is_value &&
      std::ranges::all_of(core_[steps], [&](const Step& step) { return keeps_a_value(core_, step); });
  return build_.add_expr(span, is_value, expr::Block{steps, result});
}

ExprId ControlLowerer::block(Ast node, TypeId expected) {
  ExpressionLowerer& expressions = lower_.expressions;
  const Span span = node.span();
  const Scope::Mark mark = scope_.mark();
  auto steps = build_.start<Step>();
  ExprId result;
  bool makes_exception = false;
  while (!result) {
    if (node.is(Kind::Sequence)) {
      for (uint32_t i = 0; i + 1 < node.size(); ++i)
        steps.push_back(step::Effect{expressions.lower(node[i])});
    } else if (node.is(Kind::If)) {
      const ExprId condition = expressions.lower(node[0]);
      const ExprId then = expressions.lower(node[1], expected);
      if (node.size() == 2) {
        result = build_.add_expr(steps.items().empty() ? span : node.span(), core_[then].is_value,
                                 expr::IfWithoutElse{condition, then});
      } else {
        steps.push_back(step::Branch{condition, then});
      }
    } else if (node.is(Kind::LocalOpen)) {
      scope_.open(scope_.reference(node).module);
    } else if (!node.is(Kind::LetIn)) {
      result = expressions.lower(node, expected);
    } else if (may_declare_types(node[0])) {
      result = region(node, expected);
    } else {
      makes_exception = makes_exception || declares_exception(node[0]);
      lower_.items.definition(node[0]);
    }
    if (!result) node = node.last();
  }
  scope_.restore(mark);
  return finish_block(steps.finish(), result, span, makes_exception);
}

/// `let module M = struct … end in e`
ExprId ControlLowerer::region(Ast node, TypeId expected) {
  auto steps = build_.start<Step>();
  const RegionId own = types_.new_region();
  const RegionId outer = std::exchange(lower_.current.region, own);
  lower_.items.definition(node[0]);
  lower_.current.region = outer;
  const ExprId result = lower_.expressions.lower(node[1], expected);
  const ExprId body = finish_block(steps.finish(), result, node.span(), declares_exception(node[0]));
  return build_.add_expr(node.span(), core_[body].is_value, expr::Region{own, body});
}

ExprId ControlLowerer::function(Ast node, uint32_t parameter, TypeId expected) {
  if (parameter + 1 == node.size()) return lower_.expressions.lower(node.last(), expected);
  if (node[parameter].is(Kind::Result))
    return lower_.expressions.annotated(node.last(), node[parameter][0], node.last().span());
  const Scope::Mark mark = scope_.mark();
  Case only;
  only.pattern =
      lower_.patterns.lower(node[parameter], expected_part(types_, expected, kArrow, 0), only.binders);
  lower_.patterns.bind_all(only.binders);
  only.body = function(node, parameter + 1, expected_part(types_, expected, kArrow, 1));
  scope_.restore(mark);
  Span span = node.span();
  if (parameter > 0) span.begin = node[node.is(Kind::Binding) && parameter == 1 ? 0 : parameter].span().begin;
  return build_.add_expr(span, true,
                         expr::Function{build_.run_of_one(only), expected_part(types_, expected, kArrow, 0)});
}

Case ControlLowerer::arm(Ast node, TypeId subject, TypeId expected, Kind owner) {
  const Scope::Mark mark = scope_.mark();
  Case result{.is_handler = owner == Kind::Try};
  if (owner == Kind::Match) {
    result = lower_.patterns.lower_case(node[0], subject);
  } else {
    result.pattern = lower_.patterns.lower(node[0], subject, result.binders);
  }
  lower_.patterns.bind_all(result.binders);
  if (node.has(Flag::Guarded)) result.guard = lower_.expressions.lower(node[1]);
  result.body = lower_.expressions.lower(node.last(), expected);
  scope_.restore(mark);
  return result;
}

Run<Case> ControlLowerer::cases(Ast node, TypeId subject, TypeId expected) {
  auto all = build_.start<Case>();
  for (uint32_t i = node.is(Kind::Function) ? 0 : 1; i < node.size(); ++i)
    all.push_back(arm(node[i], subject, expected, node.kind()));
  return all.finish();
}

ExprId ControlLowerer::function_of_cases(Ast node, TypeId expected) {
  const TypeId parameter = expected_part(types_, expected, kArrow, 0);
  const Run<Case> all = cases(node, parameter, expected_part(types_, expected, kArrow, 1));
  return build_.add_expr(node.span(), true, expr::Function{all, parameter});
}

ExprId ControlLowerer::match(Ast node, TypeId expected) {
  const ExprId subject = lower_.expressions.lower(node[0]);
  const Run<Case> all = cases(node, known_type(subject), expected);
  if (std::ranges::all_of(core_[all], &Case::is_handler)) {
    report(diagnostics_, Code::Syntax, node.span(), "this `match` has cases for exceptions only")
        .hint("add a case for the value, or use `try`");
  }
  const bool is_value = core_[subject].is_value && std::ranges::all_of(core_[all], [&](const Case& arm) {
                          return !arm.is_handler && !arm.also_handles && core_[arm.body].is_value &&
                                 (!arm.guard || core_[*arm.guard].is_value);
                        });
  return build_.add_expr(node.span(), is_value, expr::Match{subject, all});
}

ExprId ControlLowerer::try_with(Ast node, TypeId expected) {
  const ExprId body = lower_.expressions.lower(node[0], expected);
  return build_.add_expr(node.span(), false,
                         expr::Try{body, cases(node, program_.predefined.exception, expected)});
}

// `for i = a to b do e done` has the type of `a; b; match 0 with i -> e; ()`, with `a` and `b` integers.
ExprId ControlLowerer::for_loop(Ast node) {
  const TypeId integer = program_.predefined.integer;
  const ExprId from = lower_.expressions.lower(node[1]);
  const ExprId to = lower_.expressions.lower(node[2]);
  if (!node[0].is(Kind::Bind) && !node[0].is(Kind::Any))
    report(diagnostics_, Code::Syntax, node[0].span(), "the counter of a `for` loop must be a name");
  const Scope::Mark mark = scope_.mark();
  Case body;
  body.pattern = lower_.patterns.lower(node[0], integer, body.binders);
  lower_.patterns.bind_all(body.binders);
  body.body = lower_.expressions.lower(node[3]);
  scope_.restore(mark);
  const ExprId counter = build_.primitive(node[0].span(), Construct::Counter, integer, {});
  const ExprId each = build_.add_expr(node[3].span(), false, expr::Match{counter, build_.run_of_one(body)});
  return build_.primitive(node.span(), Construct::Loop, program_.predefined.unit,
                          {{from, integer}, {to, integer}, {each}});
}

}  // namespace sublet
