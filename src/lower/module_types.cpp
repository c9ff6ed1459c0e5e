#include "lower/module_types.h"

#include <algorithm>
#include <utility>

#include "base/stack.h"
#include "lower/lowering.h"
#include "modules/instances.h"

namespace sublet {

using syntax::Flag;
using syntax::Kind;

namespace {

/// Whether a path is not the module's own. In OCaml each file of the library is an alias too.
bool goes_through_alias(const Types& types, syntax::Ast written, PathId path) {
  if (types.paths[path].in_library) return true;
  for (uint32_t i = written.size() + 1; i > 0; --i, path = types.paths[path].parent) {
    if (!path || types.paths[path].is_wrapped ||
        types.paths[path].name != (i > written.size() ? written : written[i - 1]).name())
      return true;
  }
  return false;
}

}  // namespace

void ModuleTypeEvaluator::specify_module(Ast item) {
  if (lower_.module_expressions.defer_alias(item)) return;
  CurrentModule& current = lower_.current;
  const NameId name = program_.names[item.name()] != "_" ? item.name() : NameId{};
  const bool is_alias = item[0].is(Kind::ModulePath) || item[0].is(Kind::ExtendedPath);
  ModuleId module = is_alias ? lower_.module_expressions.module(item[0], {})
                             : module_type(item[0], current.child_path(name));
  if (item.has(Flag::Destructive)) return scope_.bind({Space::Module, name, {module.index}, item.span()});
  if (is_alias && module && !program_.is_aliasable(module)) {
    report(diagnostics_, Code::Signature, item[0].span(), "a functor's parameter cannot have an alias")
        .hint("say what the two have in common: `module A : S with type t = X.t`");
    module = {};
  }
  if (name)
    current.add({.space = Space::Module,
                 .name = name,
                 .meaning = {module.index},
                 .span = item.span(),
                 .is_alias = is_alias});
}

void ModuleTypeEvaluator::define_module_type(Ast item) {
  CurrentModule& current = lower_.current;
  const PathId path = current.child_path(item.name(), Path::Role::Signature);
  // Then the name is only another way to write that one, as a package type must know.
  const bool is_renaming = item.has(Flag::Destructive) && item[0].is(Kind::ModuleTypePath);
  const ModuleId signature = is_renaming       ? scope_.require(Space::ModuleType, item[0]).as<ModuleId>()
                             : item.size() > 0 ? module_type(item[0], path)
                                               : program_.add_module(path);
  if (item.has(Flag::Destructive))
    return scope_.bind({Space::ModuleType, item.name(), {signature.index}, item.span()});
  if (signature) {
    program_[signature].name = types_.tycons.add({.name = item.name(),
                                                  .home = current.path,
                                                  .span = item.span(),
                                                  .region = current.region,
                                                  .names_module_type = true});
    if (item.size() == 0) program_[signature].abstract = program_[signature].name;
  }
  current.add({Space::ModuleType, item.name(), {signature.index}, item.span()});
}

ModuleId ModuleTypeEvaluator::instantiate(ModuleId signature, PathId path) {
  return lower_.modules.instances().copy({.original = signature,
                                          .path = path,
                                          .region = types_.paths[path].region,
                                          .is_local = lower_.module_expressions.is_local()});
}

bool ModuleTypeEvaluator::names_undeclared(Ast path) {
  for (const Ast part : path) {
    if (part.is(Kind::Qualifier) && part.size() > 0 && names_undeclared(part[0])) return true;
  }
  const Ast first = path.size() > 0 ? path[0] : path;
  if (!first.is(Kind::Qualifier) && !first.is(Kind::ModulePath)) return false;
  const std::optional<Meaning> module = scope_.find(Space::Module, {first.name()});
  return module && std::ranges::count(undeclared, module->as<ModuleId>()) > 0;
}

bool ModuleTypeEvaluator::is_too_early(Ast path) {
  if (undeclared.empty() || !names_undeclared(path)) return false;
  report(diagnostics_, Code::Recursion, path.span(),
         "the signature of a recursive module can use the types of the others, and nothing else of them");
  return true;
}

ModuleId ModuleTypeEvaluator::module_type(Ast node, PathId path) {
  check_stack();
  switch (node.kind()) {
    case Kind::Signature: return lower_.module_expressions.members(node, path);
    case Kind::Functor: return functor_type(node, path);
    case Kind::TypeOf: return type_of(node[0], path);
    case Kind::With: return constrained(node, path);
    case Kind::ModuleTypePath: {
      const auto named =
          is_too_early(node) ? ModuleId{} : scope_.require(Space::ModuleType, node).as<ModuleId>();
      return named ? instantiate(named, path) : ModuleId{};
    }
    default: return {};
  }
}

ModuleId ModuleTypeEvaluator::functor_type(Ast node, PathId path) {
  ModuleEvaluator& evaluator = lower_.module_expressions;
  const Surroundings outer = lower_.current.saved();
  const Scope::Mark mark = scope_.mark();
  std::vector<OpenFunctor> functors;
  for (uint32_t i = 0; i + 1 < node.size(); ++i)
    path = functors.emplace_back(evaluator.open_functor(node[i], path, false)).result;
  ModuleId result = module_type(node.last(), path);
  for (auto inner = functors.rbegin(); inner != functors.rend(); ++inner)
    result = evaluator.close_functor(*inner, result);
  scope_.restore(mark);
  lower_.current.restore(outer);
  return result;
}

// The types of a module that is named directly are declared anew. Through an alias they stay the same.
ModuleId ModuleTypeEvaluator::type_of(Ast node, PathId path) {
  CurrentModule& current = lower_.current;
  const Surroundings outer = current.saved();
  current.applicative_at.reset();
  const ModuleId module = lower_.module_expressions.module(node, current.child_path({}));
  current.restore(outer);
  if (!module) return {};
  const bool is_alias = node.is(Kind::ModulePath) && goes_through_alias(types_, node, program_[module].path);
  const ModuleId signature =
      lower_.modules.instances().copy({.original = module,
                                       .path = path,
                                       .region = current.region,
                                       .strengthens = is_alias,
                                       .makes_signature = true,
                                       .is_local = lower_.module_expressions.is_local()});
  if (signature && node.has(Flag::Unaliased)) remove_aliases(signature);
  return signature;
}

/// Each becomes a declaration of a module with the same types.
void ModuleTypeEvaluator::remove_aliases(ModuleId signature) {
  check_stack();
  lower_.modules.complete(signature);
  program_[signature].edit_members([&](Member& member) {
    if (member.space != Space::Module || !member.meaning) return true;
    if (std::exchange(member.is_alias, false)) {
      const PathId path = types_.paths.add(
          {.name = member.name, .parent = program_[signature].path, .region = lower_.current.region});
      member.meaning = {
          lower_.module_expressions.strengthened(member.meaning.as<ModuleId>(), path, true).index};
    }
    if (member.meaning) remove_aliases(member.meaning.as<ModuleId>());
    return true;
  });
}

}  // namespace sublet
