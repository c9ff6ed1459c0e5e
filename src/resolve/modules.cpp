// Module expressions and module types. Each evaluates to a Module, or to none after an error.

#include <fmt/core.h>

#include "base/wording.h"
#include "resolve/resolver.h"
#include "resolve/signatures.h"

namespace sublet {

using syntax::Flag;
using syntax::Kind;

PathId Resolver::child_path(NameId name) {
  return types_.paths.add({name, path_, program_.in_library(path_)});
}

void Resolver::define_module(Ast item, bool in_signature) {
  const bool is_named = program_.names[item.name()] != "_";
  const bool is_alias = item[0].is(Kind::ModulePath);
  const PathId path = child_path(is_named ? item.name() : NameId{});
  const ModuleId module =
      in_signature && !is_alias ? lower_module_type(item[0], path) : lower_module(item[0], path);
  if (is_named)
    export_member({.space = Space::Module,
                   .name = item.name(),
                   .meaning = {module.index},
                   .span = item.span(),
                   .is_alias = is_alias});
}

void Resolver::define_module_type(Ast item) {
  const PathId path = child_path({});
  const ModuleId signature = item.size() > 0 ? lower_module_type(item[0], path) : program_.add_module(path);
  if (item.size() == 0) program_[signature].is_abstract = true;
  export_member({Space::ModuleType, item.name(), {signature.index}, item.span()});
}

ModuleId Resolver::lower_members(Ast node, PathId path) {
  const ModuleId module = program_.add_module(path);
  program_[module].span = node.span();
  const ModuleId outer_module = std::exchange(module_, module);
  const PathId outer_path = std::exchange(path_, path);
  const NameId outer_name = std::exchange(name_of_expression_, {});
  const Scope::Mark mark = scope_.mark();
  for (const Ast item : node) {
    if (node.is(Kind::Structure)) {
      lower_item(item);
    } else {
      lower_specification(item);
    }
  }
  scope_.restore(mark);
  name_of_expression_ = outer_name;
  path_ = outer_path;
  module_ = outer_module;
  return module;
}

ModuleId Resolver::lower_module(Ast node, PathId path) {
  if (node.is(Kind::ModulePath)) return scope_.require(Space::Module, node).as<ModuleId>();
  if (node.is(Kind::Structure)) return lower_members(node, path);
  if (!node.is(Kind::Ascription)) return {};
  // What the signature hides cannot be named from outside.
  const ModuleId actual = lower_module(node[0], child_path({}));
  const ModuleId expected = lower_module_type(node[1], path);
  if (actual && expected) add_conformance(actual, expected, node[0].span());
  return expected;
}

ModuleId Resolver::lower_module_type(Ast node, PathId path) {
  if (node.is(Kind::Signature)) return lower_members(node, path);
  if (node.is(Kind::ModuleTypePath)) {
    const auto signature = scope_.require(Space::ModuleType, node).as<ModuleId>();
    return signature ? instantiate_signature(program_, signature, path, region_) : ModuleId{};
  }
  const ModuleId signature = node.is(Kind::With) ? lower_module_type(node[0], path) : ModuleId{};
  if (!signature) return {};
  std::vector<TypeConstraint> constraints;
  TyconMap earlier;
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
    const TyconId replacement = declarer().declare_constraint(node[i]);
    earlier[target] = replacement;
    if (const std::string fault = compare_types(program_, replacement, target, earlier); !fault.empty()) {
      report(
          diagnostics_, Code::Signature, node[i].span(),
          fmt::format("this cannot be the signature's {}: {}", quoted(program_.names[node[i].name()]), fault))
          .relate(types_[target].span, "the signature declares it here");
      return {};
    }
    constraints.push_back({target, replacement, node[i].has(Flag::Destructive)});
  }
  return instantiate_signature(program_, signature, path, region_, constraints);
}

void Resolver::add_conformance(ModuleId actual, ModuleId expected, Span place) {
  for (const Obligation& obligation :
       match_signature(program_, library_, actual, expected, place, diagnostics_)) {
    const Binder& defined = program_.binders[obligation.actual];
    const Span span = defined.span.source == place.source ? defined.span : place;
    const ExprId value =
        core_.exprs.add({.kind = core::ExprKind::Variable, .span = span, .binder = obligation.actual});
    const ExprId check = core_.exprs.add({.kind = core::ExprKind::Rigid,
                                          .span = span,
                                          .binder = obligation.specified,
                                          .subject = value,
                                          .type = obligation.type,
                                          .annotation = program_.binders[obligation.specified].span});
    steps_.push_back({core::StepKind::Conform, check, {}});
  }
}

}  // namespace sublet
