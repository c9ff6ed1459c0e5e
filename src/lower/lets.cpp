#include "lower/lets.h"

#include <fmt/format.h>

#include "base/limits.h"
#include "base/wording.h"
#include "lower/lowering.h"

namespace sublet {

using namespace core;
using syntax::Flag;
using syntax::Kind;

namespace {

/// The type in `let x : t = …`, if there is one.
std::optional<syntax::Ast> own_annotation(syntax::Ast binding) {
  if (binding.size() == 3 && binding[1].is(Kind::Result)) return binding[1][0];
  return std::nullopt;
}

bool is_variable(syntax::Ast pattern) {
  return pattern.is(Kind::Bind) || (pattern.is(Kind::Annotated) && is_variable(pattern[0])) ||
         (pattern.is(Kind::Alias) && pattern[0].is(Kind::Any));
}

}  // namespace

/// `type` becomes what the right side is annotated with.
Binding LetLowerer::left_side(Ast node, bool recursive, TypeId& type) {
  Binding binding{.span = node.span()};
  const std::optional<Ast> annotation = own_annotation(node);
  const bool is_rigid = annotation && TypeReader::is_rigid(*annotation) && node[0].is(Kind::Bind);
  if (is_rigid) {
    const bool has_quantifier = annotation->is(Kind::Forall) ||
                                (annotation->is(Kind::Constrained) && (*annotation)[0].is(Kind::Forall));
    TypeReader reader = has_quantifier ? lower_.annotations.reader()
                                       : TypeReader(program_, scope_, diagnostics_, TypeReader::Free::Rigid);
    type = recursive ? reader.rigid_and_recursive(*annotation) : reader.rigid(*annotation);
  } else if (annotation) {
    type = lower_.annotations.read(*annotation);
  }
  binding.pattern = lower_.patterns.lower(node[0], binding.binders);
  binding.is_annotated = annotation && !is_rigid;
  if (is_rigid) program_.binders[core_[binding.binders][0]].declared = type;
  // A recursive use must see the annotation too.
  if (annotation && !is_rigid && recursive)
    binding.pattern = lower_.patterns.annotated(binding.pattern, type, annotation->span());
  if (recursive && !is_variable(node[0]))
    report(diagnostics_, Code::Recursion, node[0].span(), "`let rec` can only define names, not patterns");
  return binding;
}

/// The right side of `let x : annotation = …`.
ExprId LetLowerer::annotated_value(Ast node, Ast annotation, const Binding& binding, TypeId type) {
  const auto* name = core_[binding.pattern].as<pattern::Bind>();
  const bool is_rigid = name != nullptr && program_.binders[name->binder].declared;
  const uint32_t earlier_variables = lower_.annotations.unclaimed();
  // `let x : type a. t = e` is `let x : 'a. t = fun (type a) -> (e : t)`.
  const ExprId value =
      annotation.has(Flag::Abstracts)
          ? lower_.control.abstracted(annotation,
                                      [&] {
                                        return lower_.expressions.annotated(node.last(), annotation.last(),
                                                                            node.last().span());
                                      })
          : lower_.expressions.lower(node.last());
  const Span span = core_[value].span;
  if (!is_rigid) return build_.add_expr(span, expr::Annotation{value, type, annotation.span()});
  expr::RigidAnnotation form{value, type, annotation.span()};
  if (lower_.annotations.is_in_item()) {
    // As in OCaml, `let f : 'a. 'a -> 'a = fun (x : 'a) -> x` passes at the top level.
    const std::vector<BinderId> own = lower_.annotations.claim(earlier_variables);
    lower_.annotations.end_scope(own);
    form.flexible = build_.run_of<BinderId>(own);
  }
  return build_.add_expr(span, form);
}

Binding LetLowerer::with_right_side(Ast node, const LeftSide& left, Binding binding) {
  const size_t errors = diagnostics_.size();
  if (const std::optional<Ast> annotation = own_annotation(node)) {
    binding.expr = annotated_value(node, *annotation, binding, left.annotation);
  } else {
    binding.expr = lower_.control.function(node, 1);
  }
  binding.broken = binding.broken || diagnostics_.size() > errors;
  std::vector<BinderId> flexible = left.flexible;
  if (lower_.annotations.is_in_item()) append(flexible, lower_.annotations.claim());
  binding.flexible = build_.run_of<BinderId>(flexible);
  if (const std::optional<BinderId> name = name_of_whole(core_[binding.pattern]))
    program_.binders[*name].pure = node.has(Flag::Pure);
  return binding;
}

PackageLowerer::Unpacked LetLowerer::let(Ast item) {
  LetGroups& groups = lower_.groups;
  CurrentModule& current = lower_.current;
  const bool recursive = item.has(Flag::Recursive);
  const size_t first_diagnostic = diagnostics_.size();
  groups.open(item.size());
  const bool is_outermost = lower_.annotations.is_in_item();
  auto bindings = build_.start<Binding>();
  auto names = build_.start<BinderId>();
  std::vector<LeftSide> lefts(item.size());
  for (uint32_t i = 0; i < item.size(); ++i) {
    groups.enter_binding(i);
    const size_t errors = diagnostics_.size();
    Binding binding = left_side(item[i], recursive, lefts[i].annotation);
    binding.broken = diagnostics_.size() > errors;
    bindings.push_back(binding);
    lefts[i].flexible = lower_.annotations.claim_anonymous();
    if (is_outermost) append(lefts[i].flexible, lower_.annotations.claim());
    for (const BinderId binder : core_[binding.binders]) {
      names.push_back(binder);
      if (recursive) groups.define(binder);
    }
  }
  if (item.size() > 1) reject_duplicates(names.items());
  PackageLowerer::Unpacked unpacked = lower_.packages.take_unpacked();

  const Scope::Mark mark = scope_.mark();
  for (const Binding& binding : bindings.items()) {
    if (recursive) lower_.patterns.bind_all(binding.binders);
  }
  const ModuleId module = std::exchange(current.module, {});
  for (uint32_t i = 0; i < item.size(); ++i) {
    groups.enter_binding(i);
    const Binding whole = with_right_side(item[i], lefts[i], bindings.items()[i]);
    bindings.items()[i] = whole;
  }
  current.module = module;
  scope_.restore(mark);
  if (is_outermost) lower_.annotations.end_definition();

  if (!recursive) suggest_rec(item, first_diagnostic);
  groups.close(bindings.items());
  build_.add_step(step::Let{bindings.finish(), recursive, is_outermost});
  for (const BinderId binder : names.items()) {
    if (!unpacked.modules.empty() && core_.unpackings.contains(binder)) continue;
    program_.binders[binder].home = module ? current.path : PathId{};
    program_.binders[binder].is_defined = static_cast<bool>(module);
    current.add({Space::Value, program_.binders[binder].name, {binder.index}, program_.binders[binder].span});
  }
  names.discard();
  return unpacked;
}

void LetLowerer::hidden(Ast value, Span span, const std::function<void(Binding&)>& bind) {
  CurrentModule& current = lower_.current;
  const size_t errors = diagnostics_.size();
  lower_.groups.open(1);
  const bool is_outermost = lower_.annotations.is_in_item();
  const ModuleId module = std::exchange(current.module, {});
  Binding binding{.expr = lower_.expressions.lower(value), .span = span};
  current.module = module;
  lower_.groups.close({&binding, 1});
  binding.broken = diagnostics_.size() > errors;
  if (is_outermost) {
    binding.flexible = build_.run_of<BinderId>(lower_.annotations.claim());
    lower_.annotations.end_definition();
  }
  bind(binding);
  build_.add_step(step::Let{build_.run_of_one(binding)});
}

void LetLowerer::top_expression(Ast item) {
  hidden(item[0], item.span(), [&](Binding& binding) {
    CurrentModule& current = lower_.current;
    const NameId name = current.name_of_expression;
    if (!name) {
      binding.pattern = build_.add_pattern(item.span(), pattern::Any{});
      return;
    }
    const BinderId binder =
        program_.binders.add({.name = name, .span = item.span(), .home = current.path, .is_defined = true});
    binding.pattern = build_.add_pattern(item.span(), pattern::Bind{binder});
    binding.binders = build_.run_of_one(binder);
    current.add({Space::Value, name, {binder.index}, item.span()});
  });
}

void LetLowerer::reject_duplicates(std::span<const BinderId> binders) {
  std::unordered_map<NameId, Span> seen;
  for (const BinderId id : binders) {
    const Binder& binder = program_.binders[id];
    if (const auto [earlier, is_new] = seen.emplace(binder.name, binder.span); !is_new) {
      report(diagnostics_, Code::Duplicate, binder.span,
             fmt::format("{} is defined twice in this `let`", backquoted(program_.names[binder.name])))
          .relate(earlier->second, "this is the first definition");
    }
  }
}

void LetLowerer::suggest_rec(Ast item, size_t first_diagnostic) {
  bool is_told = false;
  for (size_t i = first_diagnostic; i < diagnostics_.size() && i < first_diagnostic + Limits::kErrorsShown;
       ++i) {
    Diagnostic& diagnostic = diagnostics_[i];
    if (diagnostic.code != Code::Unbound) continue;
    for (const Ast binding : item) {
      if (!binding[0].is(Kind::Bind) ||
          program_.sources.text(binding[0].span()) != program_.sources.text(diagnostic.span))
        continue;
      if (binding.size() == 2 && !binding[1].is(Kind::Fun) && !binding[1].is(Kind::Function)) continue;
      if (std::exchange(is_told, true)) {
        diagnostics_.erase(diagnostics_.begin() + static_cast<ptrdiff_t>(i--));
        break;
      }
      diagnostic.hints = {item.size() > 1
                              ? "for these functions to call each other, define them with `let rec`"
                              : fmt::format("for {} to call itself, define it with `let rec`",
                                            backquoted(program_.names[binding[0].name()]))};
      diagnostic.proposals = {{"add `rec`", {{item[0].span().start(), "rec "}}}};
      break;
    }
  }
}

}  // namespace sublet
