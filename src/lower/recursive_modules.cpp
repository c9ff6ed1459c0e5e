#include "lower/recursive_modules.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "base/limits.h"
#include "lower/lowering.h"
#include "modules/instances.h"
#include "modules/type_cycles.h"
#include "modules/unfinished_types.h"

namespace sublet {

using syntax::Kind;

ModuleId RecursiveModules::read(Ast item, bool has_bodies, ModuleId earlier, PathId path) {
  CurrentModule& current = lower_.current;
  const Scope::Mark mark = scope_.mark();
  for (const Member& member : program_[earlier].members) scope_.bind(member);
  const PathId outer = std::exchange(current.path, path);
  const ModuleId all = program_.add_module(path);
  for (const Ast binding : item) {
    const PathId own = current.child_path(binding.name());
    ModuleId signature;
    if (!has_bodies || binding[0].is(Kind::Ascription)) {
      signature = lower_.module_types.module_type(has_bodies ? binding[0][1] : binding[0], own);
    } else {
      report(diagnostics_, Code::Recursion, binding.span(), "a recursive module needs a signature")
          .hint("as in `module rec M : sig … end = struct … end`");
    }
    program_[all].add({.space = Space::Module,
                       .name = binding.name(),
                       .meaning = {signature.index},
                       .span = binding.span(),
                       .continues_group = !program_[all].members.empty(),
                       .is_recursive = true});
  }
  current.path = outer;
  scope_.restore(mark);
  return all;
}

RecursiveModules::Draft RecursiveModules::draft(Ast item, bool has_bodies, ModuleId earlier, PathId drafts,
                                                std::span<const Draft> before) {
  const size_t errors = diagnostics_.size();
  const size_t assumptions = scope_.assumptions.size();
  const uint32_t first_tycon = types_.tycons.size();
  const PathId path = types_.paths.add({.parent = drafts, .region = lower_.current.region});
  auto steps = build_.start<core::Step>();
  Draft own{.modules = read(item, has_bodies, earlier, path)};
  steps.discard();
  scope_.obligations.clear();
  scope_.assumptions.resize(assumptions);
  own.errors = errors_since(diagnostics_, errors);
  diagnostics_.resize(errors);
  std::unordered_set<TyconId> outdated;
  for (const Draft& old : before) find_outdated(program_, lower_.modules, old.modules, own.modules, outdated);
  own.changes_constraints = !outdated.empty();
  own.unfinished = find_unfinished(program_, first_tycon, path, outdated);
  for (const Diagnostic& error : own.errors) own.faults.push_back(error.span);
  for (const TyconId tycon : own.unfinished) {
    own.faults.push_back(types_[tycon].span);
    // What it has not seen may use a parameter in any way.
    std::ranges::fill(types_.tycons[tycon].parameters, kInvariant);
  }
  return own;
}

RecursiveModules::Draft RecursiveModules::first_draft(Ast item, bool has_bodies, PathId drafts) {
  std::vector<ModuleId>& undeclared = lower_.module_types.undeclared;
  const size_t outer = undeclared.size();
  const ModuleId nothing = program_.add_module(drafts);
  for (const Ast binding : item) {
    program_[undeclared.emplace_back(program_.add_module(drafts))].incomplete = true;
    program_[nothing].add({Space::Module, binding.name(), {undeclared.back().index}});
  }
  Draft first = draft(item, has_bodies, nothing, drafts, {});
  undeclared.resize(outer);
  return first;
}

/// A type that stays unfinished can be taken as abstract, unless it is not even known what its parameters
/// are.
Diagnostics RecursiveModules::errors_of_unfinished(const Draft& last) {
  Diagnostics errors;
  for (const TyconId tycon : last.unfinished) {
    if (!last.changes_constraints && types_[tycon].written_parameters.empty()) continue;
    report(errors, Code::Cyclic, types_[tycon].span,
           "the constraints that this type needs depend on each other through a recursive module");
    break;
  }
  return errors;
}

// The first draft knows nothing of the others and gives the names. The second mostly gives all the rest, but
// a chain of types that inherit from each other needs one for each link. The last reading is then copied so
// that it names itself in place of the drafts.
ModuleId RecursiveModules::tie(Ast item, bool has_bodies) {
  CurrentModule& current = lower_.current;
  const PathId home = current.child_path({});
  lower_.module_expressions.check_applied_paths();
  const uint32_t first_tycon = types_.tycons.size();
  std::vector<Draft> drafts = {first_draft(item, has_bodies, home)};
  if (std::ranges::count(drafts[0].errors, Code::Recursion, &Diagnostic::code) > 0) {
    append(diagnostics_, drafts[0].errors);
    return {};
  }
  Diagnostics latest_errors;
  for (bool gains = true; gains && drafts.size() < Limits::kRecursiveDrafts;) {
    Draft next = draft(item, has_bodies, drafts.back().modules, home, drafts);
    if (!next.errors.empty()) latest_errors = next.errors;
    gains = !next.faults.empty() && next.faults != drafts.back().faults;
    drafts.push_back(std::move(next));
  }
  if (latest_errors.empty()) latest_errors = errors_of_unfinished(drafts.back());
  // No unknown type of a draft may get into the result, or make a comparison hold, unless an error is
  // reported.
  const bool has_failed = !drafts.back().faults.empty() && !latest_errors.empty();
  if (!has_failed) {
    std::vector<TyconId> unfinished;
    for (const Draft& earlier : drafts) append(unfinished, earlier.unfinished);
    make_abstract(program_, unfinished, first_tycon);
  }
  const size_t errors = diagnostics_.size();
  Instance::Plan plan{.original = read(item, has_bodies, drafts.back().modules, current.child_path({})),
                      .path = current.path,
                      .region = current.region,
                      .transparent = home,
                      .is_local = lower_.module_expressions.is_local()};
  if (has_failed && errors_since(diagnostics_, errors).empty()) append(diagnostics_, latest_errors);
  for (const Draft& earlier : drafts)
    plan.forwards.add(program_, lower_.modules, earlier.modules, plan.original);
  const uint32_t first_copy = types_.tycons.size();
  const ModuleId tied = lower_.modules.instances().copy(std::move(plan));
  refuse_cycles(program_, first_copy, {}, diagnostics_);
  for (PathId path = current.path; path; path = types_.paths[path].parent)
    types_.paths[path].has_recursion = true;
  return tied;
}

void RecursiveModules::define(Ast item, bool has_bodies) {
  CurrentModule& current = lower_.current;
  const ModuleId tied = tie(item, has_bodies);
  std::vector<ModuleId> signatures;
  bool continues = false;
  for (uint32_t i = 0; i < item.size(); ++i) {
    Member member =
        tied ? program_[tied].members[i] : Member{Space::Module, item[i].name(), {}, item[i].span()};
    signatures.push_back(member.meaning.as<ModuleId>());
    if (program_.names[member.name] == "_") continue;
    member.continues_group = std::exchange(continues, true);
    current.add(member);
  }
  for (uint32_t i = 0; i < item.size() && has_bodies; ++i) {
    const Ast body = item[i][0].is(Kind::Ascription) ? item[i][0][0] : item[i][0];
    const ModuleId actual = lower_.module_expressions.module(body, current.child_path({}), signatures[i]);
    if (actual && signatures[i])
      lower_.module_expressions.conform(
          {.actual = actual, .expected = signatures[i], .place = body.span(), .is_recursive = true});
  }
}

}  // namespace sublet
