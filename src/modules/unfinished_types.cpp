#include "modules/unfinished_types.h"

#include <unordered_map>

#include "base/limits.h"
#include "modules/correspondence.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

bool lives_inside(const Types& types, TyconId tycon, PathId home) {
  PathId path = types.tycons[tycon].home;
  while (path && path != home) path = types.paths[path].parent;
  return path == home;
}

/// Where its constraints have their variables. Two drafts of one text have other tycons in the same places.
std::vector<uint32_t> outline_of_constraints(const Types& types, TyconId tycon) {
  std::vector<uint32_t> outline;
  for (const TypeId part : parts_of_constraints(types[tycon])) {
    for_each_node_under_quantifiers(types, part, [&](TypeId id, Type node) {
      if (node.kind == TypeKind::Shared) return;
      outline.insert(outline.end(), {static_cast<uint32_t>(node.kind), types.arity(id),
                                     node.kind == TypeKind::Variable ? node.value : 0});
    });
  }
  return outline;
}

}  // namespace

std::vector<TypeId> parts_of_constraints(const Tycon& tycon) {
  std::vector<TypeId> parts = tycon.written_parameters;
  append(parts, tycon.bounded_rows);
  return parts;
}

std::vector<TypeId> parts_of_definition(const Program& program, TyconId tycon) {
  const Tycon& own = program.types[tycon];
  std::vector<TypeId> parts = own.supertypes;
  if (own.body) parts.push_back(own.body);
  append(parts, parts_of_constraints(own));
  for (const ConstructorId constructor : program.representation(tycon).constructors)
    append(parts, program.constructors[constructor].arguments);
  for (const FieldId field : program.representation(tycon).fields)
    parts.push_back(program.fields[field].type);
  return parts;
}

void find_outdated(Program& program, Modules& modules, ModuleId earlier, ModuleId later,
                   std::unordered_set<TyconId>& outdated) {
  const Types& types = program.types;
  Correspondence pairs;
  pairs.add(program, modules, earlier, later);
  for (const auto& [old, own] : pairs.types) {
    const bool is_stand_in = old != own && !types.tycons[own].home;
    if (is_stand_in || outline_of_constraints(types, old) != outline_of_constraints(types, own))
      outdated.insert(old);
  }
}

std::vector<TyconId> find_unfinished(Program& program, uint32_t first_tycon, PathId home,
                                     const std::unordered_set<TyconId>& outdated) {
  const Types& types = program.types;
  std::vector<TyconId> unfinished;
  std::unordered_map<TyconId, std::vector<TyconId>> users;
  for (TyconId tycon{first_tycon}; tycon.index < types.tycons.size(); ++tycon.index) {
    if (tycon.index - first_tycon > Limits::kTypeNodes) too_much_work();
    if (!lives_inside(types, tycon, home)) continue;
    bool has_unknown = false;
    for (const TypeId part : parts_of_definition(program, tycon)) {
      for_each_node_under_quantifiers(types, part, [&](TypeId, Type node) {
        const bool is_named = node.kind == TypeKind::Apply;
        has_unknown =
            has_unknown || node.kind == TypeKind::Unknown || (is_named && outdated.contains(node.tycon()));
        if (is_named) users[node.tycon()].push_back(tycon);
      });
    }
    if (has_unknown) unfinished.push_back(tycon);
  }
  std::unordered_set<TyconId> found(unfinished.begin(), unfinished.end());
  for (size_t next = 0; next < unfinished.size(); ++next) {
    for (const TyconId user : users[unfinished[next]]) {
      if (found.insert(user).second) unfinished.push_back(user);
    }
  }
  return unfinished;
}

void make_abstract(Program& program, std::span<const TyconId> tycons, uint32_t first_tycon) {
  for (const TyconId tycon : tycons) {
    Tycon& own = program.types.tycons[tycon];
    own.kind = TyconKind::Nominal;
    own.body = {};
    if (program.representation(tycon).kind != Representation::Kind::Abstract) program.represent(tycon) = {};
  }
  // A short cut through a chain of names may pass one of them.
  for (TyconId tycon{first_tycon}; !tycons.empty() && tycon.index < program.types.tycons.size();
       ++tycon.index)
    program.types.tycons[tycon].renames = {};
}

}  // namespace sublet
