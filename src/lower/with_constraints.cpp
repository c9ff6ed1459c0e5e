// `S with type t = u`, `with module` and `with module type`, and the same with `:=`.

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "lower/lowering.h"
#include "modules/compare_declarations.h"
#include "modules/instances.h"
#include "modules/misuses.h"
#include "modules/packages.h"

namespace sublet {

using syntax::Flag;
using syntax::Kind;

namespace {

/// The rest of the signature must then be copied, since it mentions what is replaced.
bool needs_copy(syntax::Ast constraint) {
  return !constraint.is(Kind::TypeDeclaration) || constraint.has(Flag::Destructive);
}

}  // namespace

ModuleId ModuleTypeEvaluator::constrained(Ast node, PathId path) {
  uint32_t copies = 0;
  for (uint32_t i = 1; i < node.size(); ++i) copies += needs_copy(node[i]) ? 1 : 0;
  const auto next_path = [&] { return copies == 0 ? path : lower_.current.child_path({}); };
  ModuleId signature = module_type(node[0], next_path());
  for (uint32_t i = 1; i < node.size() && signature; ++i) {
    Instance::Plan plan{.original = signature, .is_local = lower_.module_expressions.is_local()};
    const bool holds = node[i].is(Kind::TypeDeclaration) ? constrain_type(signature, node[i])
                       : node[i].is(Kind::Module)        ? constrain_module(signature, node[i], plan.names)
                                                  : constrain_module_type(signature, node[i], plan.names);
    // A package of the module type that is defined here goes by its name in the signature.
    if (node[i].is(Kind::ModuleType) && !node[i].has(Flag::Destructive))
      plan.forwards.modules.swap(plan.names.modules);
    // A first reading of recursive signatures needs only their names.
    if (!holds && undeclared.empty()) return {};
    if (!needs_copy(node[i])) continue;
    --copies;
    plan.path = next_path();
    plan.region = lower_.current.region;
    const uint32_t first_tycon = types_.tycons.size();
    signature = lower_.modules.instances().copy(std::move(plan));
    if (signature && types_.paths[program_[signature].path].has_recursion &&
        !refuse_cycles(program_, first_tycon, node[i].span(), diagnostics_))
      return {};
  }
  return signature;
}

bool ModuleTypeEvaluator::has_alias(ModuleId signature, ModuleId module) const {
  return std::ranges::any_of(program_[signature].members, [&](const Member& member) {
    if (member.space != Space::Module || !member.meaning) return false;
    return member.is_alias ? member.meaning.index == module.index
                           : has_alias(member.meaning.as<ModuleId>(), module);
  });
}

std::optional<ModuleTypeEvaluator::Target> ModuleTypeEvaluator::target_of(ModuleId signature, Space space,
                                                                          Ast path, bool is_removed) {
  const ModuleId whole = signature;
  const auto member_of = [&](ModuleId owner, Space in, Ast name) -> std::optional<Target> {
    program_[owner].type = {};
    if (!has_members(program_, owner, name.span(), diagnostics_) ||
        !scope_.require(in, {name.name(), name.span(), owner}))
      return std::nullopt;
    scope_.narrow_mention(name);
    return Target{owner, *program_[owner].find(in, name.name())};
  };
  for (const Ast qualifier : path) {
    if (!qualifier.is(Kind::Qualifier)) continue;
    const std::optional<Target> inner =
        qualifier.name() ? member_of(signature, Space::Module, qualifier) : std::nullopt;
    if (!qualifier.name())
      report(diagnostics_, Code::Signature, qualifier.span(),
             "what is constrained cannot be in an application");
    if (!inner) return std::nullopt;
    signature = inner->member.meaning.as<ModuleId>();
    if (!inner->member.is_alias && is_removed && has_alias(whole, signature)) {
      report(diagnostics_, Code::Signature, qualifier.span(),
             "`:=` cannot change this module, since the signature has an alias of it");
      return std::nullopt;
    }
    if (!inner->member.is_alias) continue;
    // The module itself must not change.
    signature = lower_.module_expressions.strengthened(signature, lower_.current.child_path({}), true);
  }
  return member_of(signature, space, path);
}

void ModuleTypeEvaluator::replace(const Target& target, Ast constraint, Meaning meaning) {
  const bool is_type = target.member.space == Space::Type;
  bool ends_group = false;
  program_[target.owner].edit_members([&](Member& member) {
    if (member.space == target.member.space && member.meaning.index == target.member.meaning.index &&
        member.name == target.member.name) {
      member.meaning = meaning;
      member.is_alias = member.is_alias && target.member.meaning.index == meaning.index;
      member.nonrec = target.member.nonrec;
      ends_group = constraint.has(Flag::Destructive) && !member.continues_group;
      return !constraint.has(Flag::Destructive);
    }
    if (std::exchange(ends_group, false)) member.continues_group = false;
    const bool is_part = is_type && program_.is_part_of_type(member) &&
                         program_.part_of(meaning.as<TyconId>(), member.name).index == member.meaning.index;
    return !is_part || !constraint.has(Flag::Destructive);
  });
}

bool ModuleTypeEvaluator::constrain_type(ModuleId signature, Ast constraint) {
  std::optional<Target> target =
      target_of(signature, Space::Type, constraint, constraint.has(Flag::Destructive));
  if (!target) return false;
  const auto tycon = target->member.meaning.as<TyconId>();
  if (types_[tycon].is_of_class) {
    report(diagnostics_, Code::Signature, constraint.span(),
           fmt::format("{} is a class of the signature, so `with type` cannot change it",
                       backquoted(program_.names[constraint.name()])));
    return false;
  }
  const TyconId replacement = lower_.current.declarer().declare_constraint(constraint);
  TyconMap map(types_);
  map.add(tycon, replacement);
  if (const std::string fault = compare_constraint(program_, replacement, tycon, map); !fault.empty()) {
    report(diagnostics_, Code::Signature, constraint.span(),
           fmt::format("this cannot be the signature's {}: {}", backquoted(program_.names[constraint.name()]),
                       fault))
        .relate(program_.shown(types_[tycon].span), "the signature declares it here");
    return false;
  }
  const Tycon given = types_[replacement];
  Tycon& own = types_.tycons[tycon];
  if (!own.supertypes.empty()) std::erase(types_.subtypes, tycon);
  own.supertypes.clear();
  ++types_.order_changes;
  own.kind = given.kind;
  own.parameters = given.parameters;
  own.written_parameters = given.written_parameters;
  own.bounded_rows = given.bounded_rows;
  own.body = given.body;
  own.private_row = given.private_row;
  own.is_private = given.is_private ||
                   (own.is_private && program_.representation(tycon).kind != Representation::Kind::Abstract);
  own.is_substituted = constraint.has(Flag::Destructive);
  own.renames = {};
  types_.foldings.erase(tycon);
  for (const TypeId supertype : given.supertypes) types_.declare_below(tycon, supertype);
  std::erase(types_.subtypes, replacement);
  note_renaming(types_, tycon);
  // In `with type t = t`, the second is some outer type.
  const auto note_name = [&](TypeId, Type node) {
    target->member.nonrec = target->member.nonrec ||
                            (node.kind == TypeKind::Apply && types_.tycons[node.tycon()].name == own.name);
  };
  for_each_node(types_, given.body ? given.body : given.supertypes.at(0), note_name);
  replace(*target, constraint, target->member.meaning);
  return true;
}

bool ModuleTypeEvaluator::constrain_module(ModuleId signature, Ast constraint, Correspondence& replaced) {
  ModuleEvaluator& evaluator = lower_.module_expressions;
  const std::optional<Target> target =
      target_of(signature, Space::Module, constraint[0], constraint.has(Flag::Destructive));
  const ModuleId actual = evaluator.module(constraint[1], {});
  if (!target || !actual) return false;
  const auto declared = target->member.meaning.as<ModuleId>();
  if (target->member.is_alias && declared != actual) {
    report(diagnostics_, Code::Signature, constraint[1].span(),
           "the signature has an alias of another module here");
    return false;
  }
  if (!evaluator.conform({actual, declared, constraint[1].span()})) return false;
  Meaning meaning = target->member.meaning;
  if (!target->member.is_alias) {
    replaced.add(program_, lower_.modules, declared, actual);
    Path path = types_.paths[program_[declared].path];
    if (!constraint.has(Flag::Destructive))
      meaning = {evaluator.strengthened(actual, types_.paths.add(path), true).index};
  }
  replace(*target, constraint, meaning);
  return true;
}

bool ModuleTypeEvaluator::constrain_module_type(ModuleId signature, Ast constraint,
                                                Correspondence& replaced) {
  const std::optional<Target> target =
      target_of(signature, Space::ModuleType, constraint[0], constraint.has(Flag::Destructive));
  if (!target) return false;
  const auto declared = target->member.meaning.as<ModuleId>();
  const bool is_named = constraint[1].is(Kind::ModuleTypePath);
  const ModuleId actual =
      is_named ? scope_.require(Space::ModuleType, constraint[1]).as<ModuleId>()
               : module_type(constraint[1], lower_.current.child_path({}, Path::Role::Signature));
  if (!actual) return false;
  if (!program_.declares_abstract(target->owner, target->member)) {
    const size_t errors = diagnostics_.size();
    const Match match{.actual = actual, .expected = declared, .place = constraint[1].span()};
    build_.add_obligations(match_both_ways(program_, lower_.modules, match, diagnostics_));
    if (diagnostics_.size() > errors) return false;
  }
  if (constraint.has(Flag::Destructive) && !program_[actual].name &&
      lower_.modules.packages().has_any(declared)) {
    report(diagnostics_, Code::Signature, constraint.span(),
           "a package has this module type, so it needs a name");
    return false;
  }
  replaced.add_module_type(program_, target->owner, target->member, actual);
  ModuleId copy = declared;
  if (!constraint.has(Flag::Destructive)) {
    const Path path = types_.paths[program_[declared].path];
    copy = instantiate(actual, types_.paths.add(path));
    Tycon name = types_.tycons[program_[declared].name];
    name.home = program_[target->owner].path;
    program_[copy].name = types_.tycons.add(std::move(name));
    replaced.modules[declared] = copy;
  }
  replace(*target, constraint, {copy.index});
  return true;
}

}  // namespace sublet
