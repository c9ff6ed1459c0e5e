#include "lower/recursive_modules.h"

#include "lower/lowering.h"
#include "modules/instances.h"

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

// The signatures are read three times. The first reading knows nothing of the others and gives the names, the
// second gives the variances, and the third is then copied so that it names itself in place of those two.
ModuleId RecursiveModules::tie(Ast item, bool has_bodies) {
  CurrentModule& current = lower_.current;
  const PathId drafts = current.child_path({});
  const auto draft_path = [&] { return types_.paths.add({.parent = drafts, .region = current.region}); };
  std::vector<ModuleId>& undeclared = lower_.module_types.undeclared;
  const size_t outer = undeclared.size();
  const ModuleId nothing = program_.add_module(drafts);
  for (const Ast binding : item) {
    program_[undeclared.emplace_back(program_.add_module(drafts))].incomplete = true;
    program_[nothing].add({Space::Module, binding.name(), {undeclared.back().index}});
  }
  const size_t errors = diagnostics_.size();
  const size_t assumptions = scope_.assumptions.size();
  const uint32_t first_tycon = types_.tycons.size();
  lower_.module_expressions.check_applied_paths();
  auto steps = build_.start<core::Step>();
  const ModuleId first = read(item, has_bodies, nothing, draft_path());
  undeclared.resize(outer);
  const auto is_final = [](const Diagnostic& diagnostic) { return diagnostic.code == Code::Recursion; };
  const bool is_hopeless =
      std::any_of(diagnostics_.begin() + static_cast<ptrdiff_t>(errors), diagnostics_.end(), is_final);
  // What it has not seen may use a parameter in any way.
  for (TyconId tycon{first_tycon}; tycon.index < types_.tycons.size(); ++tycon.index) {
    Tycon& own = types_.tycons[tycon];
    if (!program_.is_made_on_demand(tycon) && own.home &&
        (own.body || program_.representation(tycon).kind != Representation::Kind::Abstract))
      std::ranges::fill(own.parameters, kInvariant);
  }
  const ModuleId second = is_hopeless ? first : read(item, has_bodies, first, draft_path());
  steps.discard();
  scope_.obligations.clear();
  scope_.assumptions.resize(assumptions);
  if (is_hopeless) return {};
  diagnostics_.resize(errors);
  Instance::Plan plan{.original = read(item, has_bodies, second, current.child_path({})),
                      .path = current.path,
                      .region = current.region,
                      .transparent = drafts,
                      .is_local = lower_.module_expressions.is_local()};
  for (const ModuleId draft : {first, second})
    plan.forwards.add(program_, lower_.modules, draft, plan.original);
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
