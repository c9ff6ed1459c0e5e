#include "lower/module_expressions.h"

#include <fmt/format.h>

#include "base/wording.h"
#include "lower/lowering.h"
#include "modules/signatures.h"

namespace sublet {

using syntax::Flag;
using syntax::Kind;

void ModuleEvaluator::define_module(Ast item, bool in_signature) {
  const bool is_named = program_.names[item.name()] != "_";
  const bool is_alias = item[0].is(Kind::ModulePath);
  const PathId path = lower_.current.child_path(is_named ? item.name() : NameId{});
  const ModuleId defined = in_signature && !is_alias ? module_type(item[0], path) : module(item[0], path);
  if (is_named)
    lower_.current.add({.space = Space::Module,
                        .name = item.name(),
                        .meaning = {defined.index},
                        .span = item.span(),
                        .is_alias = is_alias});
}

void ModuleEvaluator::define_module_type(Ast item) {
  const PathId path = lower_.current.child_path({});
  const ModuleId signature = item.size() > 0 ? module_type(item[0], path) : program_.add_module(path);
  if (item.size() == 0)
    program_[signature].abstract =
        types_.tycons.add({.name = item.name(), .home = lower_.current.path, .span = item.span()});
  lower_.current.add({Space::ModuleType, item.name(), {signature.index}, item.span()});
}

ModuleId ModuleEvaluator::members(Ast node, PathId path) {
  CurrentModule& current = lower_.current;
  const ModuleId own = program_.add_module(path);
  program_[own].span = node.span();
  const ModuleId outer_module = std::exchange(current.module, own);
  const PathId outer_path = std::exchange(current.path, path);
  const NameId outer_name = std::exchange(current.name_of_expression, {});
  const Scope::Mark mark = scope_.mark();
  Annotations::Extent outer_variables = lower_.annotations.enter_module();
  for (const Ast item : node) {
    if (node.is(Kind::Structure)) {
      lower_.items.definition(item);
    } else {
      lower_.items.specification(item);
    }
  }
  lower_.annotations.leave_module(std::move(outer_variables));
  scope_.restore(mark);
  current.name_of_expression = outer_name;
  current.path = outer_path;
  current.module = outer_module;
  return own;
}

ModuleId ModuleEvaluator::module(Ast node, PathId path) {
  if (node.is(Kind::ModulePath)) return scope_.require(Space::Module, node).as<ModuleId>();
  if (node.is(Kind::Structure)) return members(node, path);
  if (!node.is(Kind::Ascription)) return {};
  // What the signature hides cannot be named from outside.
  const ModuleId actual = module(node[0], lower_.current.child_path({}));
  const ModuleId expected = module_type(node[1], path);
  if (actual && expected) conform(actual, expected, node[0].span());
  return expected;
}

ModuleId ModuleEvaluator::module_type(Ast node, PathId path) {
  if (node.is(Kind::Signature)) return members(node, path);
  if (node.is(Kind::ModuleTypePath)) {
    const auto signature = scope_.require(Space::ModuleType, node).as<ModuleId>();
    return signature ? instantiate_signature(program_, signature, path, lower_.current.region) : ModuleId{};
  }
  return node.is(Kind::With) ? constrained(node, path) : ModuleId{};
}

/// `S with type t = …`
ModuleId ModuleEvaluator::constrained(Ast node, PathId path) {
  const ModuleId signature = module_type(node[0], path);
  if (!signature) return {};
  std::vector<TypeConstraint> constraints;
  TyconMap earlier(types_);
  for (uint32_t i = 1; i < node.size(); ++i) {
    Scope::Reference reference{node[i].name(), node[i].span(), signature};
    for (const Ast qualifier : node[i]) {
      if (!qualifier.is(Kind::Qualifier)) continue;
      reference.module = scope_.require(Space::Module, {qualifier.name(), qualifier.span(), reference.module})
                             .as<ModuleId>();
      if (!reference.module) return {};
    }
    const auto target = scope_.require(Space::Type, reference).as<TyconId>();
    if (!target) return {};
    const TyconId replacement = lower_.current.declarer().declare_constraint(node[i]);
    earlier.add(target, replacement);
    if (const std::string fault = compare_constraint(program_, replacement, target, earlier);
        !fault.empty()) {
      report(diagnostics_, Code::Signature, node[i].span(),
             fmt::format("this cannot be the signature's {}: {}", backquoted(program_.names[node[i].name()]),
                         fault))
          .relate(types_[target].span, "the signature declares it here");
      return {};
    }
    constraints.push_back({target, replacement, node[i].has(Flag::Destructive)});
  }
  return instantiate_signature(program_, signature, path, lower_.current.region, constraints);
}

void ModuleEvaluator::conform(ModuleId actual, ModuleId expected, Span place) {
  for (const Obligation& obligation :
       match_signature(program_, lower_.modules, actual, expected, place, diagnostics_)) {
    const Span defined = program_.binders[obligation.actual].span;
    const ExprId value = build_.add_expr(defined.source == place.source ? defined : place,
                                         core::expr::Variable{obligation.actual});
    build_.add_step(core::step::Conform{value, obligation.specified, obligation.type});
  }
}

}  // namespace sublet
