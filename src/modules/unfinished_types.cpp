#include "modules/unfinished_types.h"

#include <unordered_map>
#include <unordered_set>

#include "base/limits.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

bool lives_inside(const Types& types, TyconId tycon, PathId home) {
  PathId path = types.tycons[tycon].home;
  while (path && path != home) path = types.paths[path].parent;
  return path == home;
}

std::vector<TypeId> parts_of_definition(const Program& program, TyconId tycon) {
  const Tycon& own = program.types[tycon];
  std::vector<TypeId> parts = own.supertypes;
  if (own.body) parts.push_back(own.body);
  append(parts, own.written_parameters);
  append(parts, own.bounded_rows);
  for (const ConstructorId constructor : program.representation(tycon).constructors)
    append(parts, program.constructors[constructor].arguments);
  for (const FieldId field : program.representation(tycon).fields)
    parts.push_back(program.fields[field].type);
  return parts;
}

}  // namespace

std::vector<TyconId> find_unfinished(Program& program, uint32_t first_tycon, PathId home) {
  const Types& types = program.types;
  std::vector<TyconId> unfinished;
  std::unordered_map<TyconId, std::vector<TyconId>> users;
  for (TyconId tycon{first_tycon}; tycon.index < types.tycons.size(); ++tycon.index) {
    if (tycon.index - first_tycon > Limits::kTypeNodes) too_much_work();
    if (!lives_inside(types, tycon, home)) continue;
    bool has_unknown = false;
    std::unordered_set<TyconId> named;
    for (std::vector<TypeId> work = parts_of_definition(program, tycon); !work.empty();) {
      const TypeId part = work.back();
      work.pop_back();
      for_each_node(types, part, [&](TypeId, Type node) {
        has_unknown = has_unknown || node.kind == TypeKind::Unknown;
        if (node.kind != TypeKind::Apply || !named.insert(node.tycon()).second) return;
        users[node.tycon()].push_back(tycon);
        if (types.tycons[node.tycon()].kind == TyconKind::Polymorphic)
          work.push_back(types[node.tycon()].body);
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

void make_abstract(Program& program, std::span<const TyconId> tycons) {
  for (const TyconId tycon : tycons) {
    Tycon& own = program.types.tycons[tycon];
    own.kind = TyconKind::Nominal;
    own.body = {};
    own.renames = {};
    if (program.representation(tycon).kind != Representation::Kind::Abstract) program.represent(tycon) = {};
  }
}

}  // namespace sublet
