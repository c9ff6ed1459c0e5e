#include "modules/correspondence.h"

#include "base/stack.h"

namespace sublet {

std::optional<Member> counterpart(Program& program, Modules& modules, ModuleId actual, const Member& wanted) {
  const Member* found = actual ? modules.find(actual, wanted.space, wanted.name) : nullptr;
  // An exception may be hidden behind a variant's constructor of the same name.
  while (found != nullptr && program.is_part_of_type(*found)) found = program[actual].shadowed_by(*found);
  return found == nullptr ? std::nullopt : std::optional(*found);
}

TyconId stand_in(Types& types, TyconId tycon) {
  const Tycon& own = types.tycons[tycon];
  return types.tycons.add({.kind = TyconKind::Abbreviation,
                           .name = own.name,
                           .span = own.span,
                           .parameters = own.parameters,
                           .body = types.unknown()});
}

void Correspondence::add_module_type(const Program& program, ModuleId owner, const Member& member,
                                     ModuleId actual) {
  const Module& own = program[member.meaning.as<ModuleId>()];
  // One that is included is not the signature's to choose.
  if (program.types.paths[own.path].parent != program[owner].path) return;
  modules[member.meaning.as<ModuleId>()] = actual;
  if (program.declares_abstract(owner, member)) module_types[own.abstract] = actual;
  const bool has_own_name = own.name && program.types.tycons[own.name].home == program[owner].path;
  if (has_own_name && actual && program[actual].name) types[own.name] = program[actual].name;
}

void Correspondence::add(Program& program, Modules& all, ModuleId signature, ModuleId actual) {
  check_stack();
  modules[signature] = actual;
  all.complete(signature);
  for (size_t i = 0; i < program[signature].members.size(); ++i) {
    const Member wanted = program[signature].members[i];
    const bool is_named =
        wanted.space == Space::Type || wanted.space == Space::Module || wanted.space == Space::ModuleType;
    // What has its name in the implementation answers to the member that hides it.
    if (!wanted.meaning || wanted.is_alias || wanted.shadowed || !is_named) continue;
    const Meaning found = counterpart(program, all, actual, wanted).value_or(Member{}).meaning;
    if (wanted.space == Space::Module) {
      add(program, all, wanted.meaning.as<ModuleId>(), found.as<ModuleId>());
    } else if (wanted.space == Space::ModuleType) {
      add_module_type(program, signature, wanted, found.as<ModuleId>());
    } else {
      const auto tycon = wanted.meaning.as<TyconId>();
      const bool fits = found && program.types.tycons[found.as<TyconId>()].parameters.size() ==
                                     program.types.tycons[tycon].parameters.size();
      has_gaps = has_gaps || !fits;
      types[tycon] = fits ? found.as<TyconId>() : stand_in(program.types, tycon);
    }
  }
}

}  // namespace sublet
