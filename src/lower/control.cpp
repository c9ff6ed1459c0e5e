#include "lower/control.h"

#include <algorithm>

#include "base/stack.h"
#include "lower/lowering.h"

namespace sublet {

using namespace core;
using syntax::Flag;
using syntax::Kind;

namespace {

bool may_declare_types(syntax::Ast item) {
  return (item.is(Kind::Module) || item.is(Kind::Open)) && !item[0].is(Kind::ModulePath);
}

}  // namespace

ExprId ControlLowerer::finish_block(Run<Step> steps, ExprId result, Span span, bool is_effectful) {
  if (steps.count == 0 && !is_effectful) return result;
  return build_.add_expr(span, expr::Block{steps, result}, !is_effectful);
}

template <class Lower>
ExprId ControlLowerer::with_modules(const PackageLowerer::Unpacked& unpacked, Lower lower) {
  lower_.packages.bind(unpacked);
  return lower_.packages.within(unpacked, lower());
}

ExprId ControlLowerer::block(Ast node) {
  ExpressionLowerer& expressions = lower_.expressions;
  const Span span = node.span();
  const Scope::Mark mark = scope_.mark();
  auto steps = build_.start<Step>();
  ExprId result;
  bool is_effectful = false;
  while (!result) {
    if (node.is(Kind::Sequence)) {
      for (uint32_t i = 0; i + 1 < node.size(); ++i)
        steps.push_back(step::Effect{expressions.lower(node[i])});
    } else if (node.is(Kind::If)) {
      const ExprId condition = expressions.lower(node[0]);
      const ExprId then = expressions.lower(node[1]);
      if (node.size() == 2) {
        result =
            build_.add_expr(steps.items().empty() ? span : node.span(), expr::IfWithoutElse{condition, then});
      } else {
        steps.push_back(step::Branch{condition, then});
      }
    } else if (node.is(Kind::LocalOpen)) {
      scope_.open_named(scope_.reference(node).module, true);
    } else if (!node.is(Kind::LetIn)) {
      result = expressions.lower(node);
    } else if (may_declare_types(node[0])) {
      result = region(node);
    } else if (node[0].is(Kind::Let)) {
      if (const PackageLowerer::Unpacked unpacked = lower_.lets.let(node[0]); unpacked.region)
        result = with_modules(unpacked, [&] { return expressions.lower(node[1]); });
    } else {
      is_effectful = is_effectful || has_effect(node[0]);
      lower_.items.definition(node[0]);
    }
    if (!result) node = node.last();
  }
  scope_.restore(mark);
  return finish_block(steps.finish(), result, span, is_effectful);
}

/// `let module M = struct … end in e`
ExprId ControlLowerer::region(Ast node) {
  auto steps = build_.start<Step>();
  const RegionId own = types_.new_region();
  const RegionId outer = std::exchange(lower_.current.region, own);
  lower_.items.definition(node[0]);
  lower_.current.region = outer;
  const ExprId result = lower_.expressions.lower(node[1]);
  lower_.module_expressions.check_applied_paths();
  const ExprId body = finish_block(steps.finish(), result, node.span(), has_effect(node[0]));
  return build_.add_expr(node.span(), expr::Region{own, body});
}

ExprId ControlLowerer::abstraction(Ast names, uint32_t next, const std::function<ExprId()>& body) {
  if (next == names.size() || !names[next].is(Kind::TypeParameter)) return body();
  check_stack();
  const Ast name = names[next];
  const TyconId type =
      types_.tycons.add({.name = name.name(), .span = name.span(), .region = types_.new_region()});
  const Scope::Mark mark = scope_.mark();
  scope_.bind(Space::Type, name.name(), {type.index});
  const ExprId inner = abstraction(names, next + 1, body);
  scope_.restore(mark);
  return build_.add_expr(core_[inner].span, expr::Abstraction{type, inner});
}

ExprId ControlLowerer::parameter(Ast written, Span span, const std::function<ExprId()>& body,
                                 bool may_branch) {
  expr::Function form{.arrow = arrow_of(types_, written)};
  const Scope::Mark mark = scope_.mark();
  Case only{.may_branch = may_branch};
  only.pattern = lower_.patterns.lower(without_label(written), only.binders);
  const PackageLowerer::Unpacked unpacked = lower_.packages.take_unpacked();
  if (written.is(Kind::Labelled) && written.size() > 1)
    form.default_value = lower_.expressions.lower(written[1]);
  lower_.patterns.bind_all(only.binders);
  only.body = with_modules(unpacked, body);
  scope_.restore(mark);
  form.cases = build_.run_of_one(only);
  return build_.add_expr(span, form);
}

ExprId ControlLowerer::function(Ast node, uint32_t index) {
  if (index + 1 == node.size()) return lower_.expressions.lower(node.last());
  const Ast written = node[index];
  if (written.is(Kind::Result) || written.is(Kind::Coercion))
    return lower_.expressions.constrained(node.last(), written, node.last().span());
  const auto rest = [&] { return function(node, index + 1); };
  if (written.is(Kind::Abstraction)) return abstracted(written, std::cref(rest));
  Span span = node.span();
  if (index > 0) span.begin = node[node.is(Kind::Binding) && index == 1 ? 0 : index].span().begin;
  return parameter(written, span, std::cref(rest));
}

// It is `( let* ) (( and* ) a b) (fun (p, q) -> e)`.
ExprId ControlLowerer::binding_operators(Ast node) {
  ExpressionLowerer& expressions = lower_.expressions;
  const Span first = node[0].span();
  const ExprId callee = expressions.operator_variable(node[0]);
  ExprId bound = function(node[0], 1);
  std::vector<Ast> patterns = {node[0][0]};
  for (uint32_t i = 1; i + 1 < node.size(); ++i) {
    const ExprId both = expressions.operator_variable(node[i]);
    bound = build_.call({first.source, first.begin, node[i].span().end}, both, {bound, function(node[i], 1)});
    patterns.push_back(node[i][0]);
  }
  const Scope::Mark mark = scope_.mark();
  Case only;
  only.pattern = lower_.patterns.lower_pairs(patterns, only.binders);
  lower_.patterns.bind_all(only.binders);
  only.body = with_modules(lower_.packages.take_unpacked(), [&] { return expressions.lower(node.last()); });
  scope_.restore(mark);
  const ExprId rest = build_.add_expr(node.last().span(), expr::Function{build_.run_of_one(only)});
  return build_.call(node.span(), callee, {bound, rest});
}

Case ControlLowerer::arm(Ast node, Kind owner) {
  const Scope::Mark mark = scope_.mark();
  Case result{.is_handler = owner == Kind::Try};
  if (node.has(Flag::Effect)) {
    if (owner == Kind::Function)
      report(diagnostics_, Code::Syntax, node[0].span(), "only a `match` or a `try` can handle an effect");
    result = lower_.patterns.lower_effect(node[0]);
  } else if (owner == Kind::Match) {
    result = lower_.patterns.lower_case(node[0]);
  } else {
    result.pattern = lower_.patterns.lower(node[0], result.binders);
  }
  result.is_refuted = node.last().is(Kind::Refutation);
  lower_.patterns.bind_all(result.binders);
  const PackageLowerer::Unpacked unpacked = lower_.packages.take_unpacked();
  if (node.has(Flag::Guarded))
    result.guard = with_modules(unpacked, [&] { return lower_.expressions.lower(node[1]); });
  result.body = with_modules(unpacked, [&] { return lower_.expressions.lower(node.last()); });
  scope_.restore(mark);
  return result;
}

Run<Case> ControlLowerer::cases(Ast node) {
  auto all = build_.start<Case>();
  for (uint32_t i = node.is(Kind::Function) ? 0 : 1; i < node.size(); ++i)
    all.push_back(arm(node[i], node.kind()));
  return all.finish();
}

ExprId ControlLowerer::function_of_cases(Ast node) {
  return build_.add_expr(node.span(), expr::Function{cases(node)});
}

ExprId ControlLowerer::match(Ast node) {
  const ExprId subject = lower_.expressions.lower(node[0]);
  const Run<Case> all = cases(node);
  if (std::ranges::all_of(core_[all], &Case::is_handler)) {
    report(diagnostics_, Code::Syntax, node.span(), "this `match` has no case for a value")
        .hint("add one, or use `try`");
  }
  const bool handles =
      std::ranges::any_of(core_[all], [](const Case& arm) { return arm.is_handler || arm.also_handles; });
  return build_.add_expr(node.span(), expr::Match{subject, all}, !handles);
}

ExprId ControlLowerer::try_with(Ast node) {
  const ExprId body = lower_.expressions.lower(node[0]);
  return build_.add_expr(node.span(), expr::Try{body, cases(node)}, false);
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
  body.pattern = lower_.patterns.lower(node[0], body.binders);
  lower_.patterns.bind_all(body.binders);
  body.body =
      with_modules(lower_.packages.take_unpacked(), [&] { return lower_.expressions.lower(node[3]); });
  scope_.restore(mark);
  const ExprId counter = build_.primitive(node[0].span(), Construct::Counter, integer, {});
  const ExprId each = build_.add_expr(node[3].span(), expr::Match{counter, build_.run_of_one(body)}, false);
  return build_.primitive(node.span(), Construct::Loop, program_.predefined.unit,
                          {{from, integer}, {to, integer}, {each}});
}

}  // namespace sublet
