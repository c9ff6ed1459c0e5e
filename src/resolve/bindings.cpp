// `let` and `let rec`: their scopes, their annotations, and their split into components.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/graphs.h"
#include "base/limits.h"
#include "base/wording.h"
#include "resolve/recursion_check.h"
#include "resolve/resolver.h"

namespace sublet {

using namespace core;
using syntax::Flag;
using syntax::Kind;

/// Which bindings of a `let … and …` need which.
struct Resolver::Group {
  uint32_t current = 0;
  std::vector<std::vector<uint32_t>> needs;
  std::vector<BinderId> members;
};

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

BinderId Resolver::flexible_variable(NameId name) {
  const auto [entry, is_new] = flexible_.try_emplace(name);
  if (is_new) new_flexible_.push_back(entry->second = program_.binders.add({.name = name}));
  // Bindings that share it must be solved together.
  if (Group* group = groups_.empty() ? nullptr : groups_.front();
      group != nullptr && group->needs.size() > 1) {
    const auto [owner, is_first] = group_members_.try_emplace(entry->second, group, group->current);
    if (is_first) group->members.push_back(entry->second);
    group->needs[group->current].push_back(owner->second.second);
    group->needs[owner->second.second].push_back(group->current);
  }
  return entry->second;
}

TypeReader Resolver::annotation_reader() {
  return {program_, scope_, diagnostics_, TypeReader::Free::Flexible,
          [this](NameId name) { return flexible_variable(name); }};
}

void Resolver::note_mention(BinderId binder) {
  if (group_members_.empty()) return;
  if (const auto found = group_members_.find(binder); found != group_members_.end()) {
    const auto [group, index] = found->second;
    group->needs[group->current].push_back(index);
  }
}

/// `expected` becomes what the right side is annotated with.
Binding Resolver::lower_binding_pattern(Ast node, bool recursive, TypeId& expected) {
  Binding binding{.span = node.span()};
  const std::optional<Ast> annotation = own_annotation(node);
  const bool is_rigid = annotation && TypeReader::is_rigid(*annotation) && node[0].is(Kind::Bind);
  if (is_rigid) {
    const bool has_quantifier = annotation->is(Kind::Forall) ||
                                (annotation->is(Kind::Constrained) && (*annotation)[0].is(Kind::Forall));
    expected = has_quantifier ? annotation_reader().rigid(*annotation) : type_reader().rigid(*annotation);
  } else if (annotation) {
    expected = annotation_reader().plain(*annotation);
  }
  binding.pattern = lower_pattern(node[0], expected, binding.binders);
  if (is_rigid) program_.binders[core_.binders[binding.binders.first]].declared = expected;
  // A recursive use must see the annotation too.
  if (annotation && !is_rigid && recursive)
    binding.pattern = annotated_pattern(binding.pattern, expected, annotation->span());
  if (!annotation && core_[binding.pattern].construct == Construct::Annotation)
    expected = core_[binding.pattern].type;
  if (recursive && !is_variable(node[0])) {
    report(diagnostics_, Code::Recursion, node[0].span(), "`let rec` can only define names, not patterns");
  }
  return binding;
}

Binding Resolver::lower_binding(Ast node, Binding binding, TypeId expected) {
  const std::optional<Ast> annotation = own_annotation(node);
  if (!annotation) {
    binding.expr = node.size() == 2 ? lower(node[1], expected) : lower_function(node, 1, {});
    return binding;
  }
  const bool is_rigid = core_[binding.pattern].kind == PatternKind::Bind &&
                        program_.binders[core_[binding.pattern].binder].declared;
  const uint32_t first_flexible = size32(new_flexible_);
  const ExprId value = lower(node.last(), expected);
  if (!is_rigid) {
    binding.expr = primitive(Construct::Annotation, core_[value].span, expected, {{value, expected}});
    core_.exprs[binding.expr].annotation = annotation->span();
    return binding;
  }
  // Once it has passed the check, a definition has every instance of a closed annotation.
  Expr check{.kind = ExprKind::Rigid,
             .span = core_[value].span,
             .subject = value,
             .type = expected,
             .annotation = annotation->span()};
  check.is_value = core_[value].is_value || !mentions(types_, expected, TypeKind::Flexible);
  if (groups_.size() == 1) {
    // As in OCaml, `let f : 'a. 'a -> 'a = fun (x : 'a) -> x` passes at the top level.
    const std::span<const BinderId> own = slice_from(new_flexible_, first_flexible).of(new_flexible_);
    for (const BinderId flexible : own) flexible_.erase(program_.binders[flexible].name);
    check.items = append(core_.binders, own);
    new_flexible_.resize(first_flexible);
  }
  binding.expr = core_.exprs.add(check);
  return binding;
}

void Resolver::sort_into_components(std::vector<Binding>& bindings, const Group& group) const {
  if (bindings.size() == 1) return;
  ComponentFinder finder;
  finder.reset(size32(bindings));
  uint32_t components = 0;
  for (uint32_t root = 0; root < bindings.size(); ++root) {
    finder.search(
        root, [&](uint32_t node, std::vector<uint32_t>& out) { append(out, group.needs[node]); },
        [&](std::span<const uint32_t> members) {
          for (const uint32_t member : members) bindings[member].component = components;
          ++components;
        });
  }
  std::stable_sort(bindings.begin(), bindings.end(),
                   [](const Binding& a, const Binding& b) { return a.component < b.component; });
}

void Resolver::suggest_rec(Ast item, size_t first_diagnostic) {
  for (size_t i = first_diagnostic; i < diagnostics_.size() && i < first_diagnostic + Limits::kErrorsShown;
       ++i) {
    Diagnostic& diagnostic = diagnostics_[i];
    if (diagnostic.code != Code::Unbound) continue;
    for (const Ast binding : item) {
      if (!binding[0].is(Kind::Bind) ||
          program_.sources.text(binding[0].span()) != program_.sources.text(diagnostic.span))
        continue;
      if (binding.size() == 2 && !binding[1].is(Kind::Fun) && !binding[1].is(Kind::Function)) continue;
      diagnostic.hints = {fmt::format("for {} to call itself, define it with `let rec`",
                                      quoted(program_.names[binding[0].name()]))};
    }
  }
}

void Resolver::lower_let(Ast item) {
  const bool recursive = item.has(Flag::Recursive);
  const bool is_outermost = groups_.empty();
  const size_t first_diagnostic = diagnostics_.size();
  Group group;
  if (item.size() > 1) group.needs.resize(item.size());
  groups_.push_back(&group);
  std::vector<Binding> bindings;
  std::vector<TypeId> expected(item.size());
  std::vector<BinderId> names;
  for (const Ast node : item) {
    const size_t errors = diagnostics_.size();
    Binding& binding = bindings.emplace_back(lower_binding_pattern(node, recursive, expected[group.current]));
    binding.broken = diagnostics_.size() > errors;
    append(names, binding.binders.of(core_.binders));
    if (is_outermost) binding.flexible = append(core_.binders, std::exchange(new_flexible_, {}));
    if (recursive && item.size() > 1) {
      for (const BinderId binder : binding.binders.of(core_.binders))
        group_members_[group.members.emplace_back(binder)] = {&group, group.current};
    }
    ++group.current;
  }
  if (item.size() > 1) reject_duplicates(names);
  const Scope::Mark mark = scope_.mark();
  for (const Binding& binding : bindings) {
    if (recursive) bind_all(binding.binders);
  }
  const ModuleId module = std::exchange(module_, {});
  for (group.current = 0; group.current < item.size(); ++group.current) {
    const size_t errors = diagnostics_.size();
    Binding& binding = bindings[group.current];
    if (is_outermost) append(new_flexible_, binding.flexible.of(core_.binders));
    binding = lower_binding(item[group.current], binding, expected[group.current]);
    binding.broken = binding.broken || diagnostics_.size() > errors;
    if (is_outermost) binding.flexible = append(core_.binders, std::exchange(new_flexible_, {}));
    if (core_[binding.pattern].kind != PatternKind::Bind) continue;
    Binder& binder = program_.binders[core_[binding.pattern].binder];
    binder.pure = item[group.current].has(Flag::Pure);
    if (const TypeId known = known_type(binding.expr); !binder.annotation && !is_polymorphic_part(known))
      binder.annotation = known;
  }
  module_ = module;
  scope_.restore(mark);
  groups_.pop_back();
  for (const BinderId member : group.members) group_members_.erase(member);
  if (is_outermost && !flexible_.empty()) flexible_.clear();

  if (recursive) {
    check_recursion(program_, core_, bindings, diagnostics_);
  } else {
    suggest_rec(item, first_diagnostic);
  }
  sort_into_components(bindings, group);
  steps_.push_back({recursive ? StepKind::LetRec : StepKind::Let, {}, append(core_.bindings, bindings)});
  for (const BinderId binder : names) {
    program_.binders[binder].home = module_ ? path_ : PathId{};
    export_member(
        {Space::Value, program_.binders[binder].name, {binder.index}, program_.binders[binder].span});
  }
}

void Resolver::reject_duplicates(const std::vector<BinderId>& binders) {
  std::unordered_map<NameId, Span> seen;
  for (const BinderId id : binders) {
    const Binder& binder = program_.binders[id];
    if (const auto [earlier, is_new] = seen.emplace(binder.name, binder.span); !is_new) {
      report(diagnostics_, Code::Duplicate, binder.span,
             fmt::format("{} is defined twice in this `let`", quoted(program_.names[binder.name])))
          .relate(earlier->second, "this is the first definition");
    }
  }
}

void Resolver::lower_top_expression(Ast item) {
  const size_t errors = diagnostics_.size();
  const bool is_outermost = groups_.empty();
  Group group;
  groups_.push_back(&group);
  const ModuleId module = std::exchange(module_, {});
  Binding binding{.expr = lower(item[0]), .span = item.span()};
  module_ = module;
  groups_.pop_back();
  binding.broken = diagnostics_.size() > errors;
  if (is_outermost) {
    binding.flexible = append(core_.binders, std::exchange(new_flexible_, {}));
    flexible_.clear();
  }
  Pattern pattern{.kind = PatternKind::Any, .span = item.span()};
  if (name_of_expression_) {
    pattern.kind = PatternKind::Bind;
    pattern.binder = program_.binders.add({.name = name_of_expression_, .span = item.span(), .home = path_});
    binding.binders = append(core_.binders, std::array{pattern.binder});
    export_member({Space::Value, name_of_expression_, {pattern.binder.index}, item.span()});
  }
  binding.pattern = core_.patterns.add(pattern);
  steps_.push_back({StepKind::Let, {}, append(core_.bindings, std::array{binding})});
}

}  // namespace sublet
