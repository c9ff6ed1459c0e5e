#include "modules/abbreviation_summary.h"

#include "types/rewrite.h"

namespace sublet {
namespace {

Foreign declaration_of(const Program& program, TyconId tycon) {
  const auto imported = program.foreign_tycons.find(tycon);
  return imported != program.foreign_tycons.end() ? imported->second : Foreign{&program, tycon.index};
}

void find_last_synonyms(Program& program, const std::vector<TyconId>& own) {
  for (const TyconId tycon : own) {
    const TyconId next = synonym_of(program.types, program.types[tycon]);
    if (!next) continue;
    const Foreign home = declaration_of(program, next);
    const auto last = home.program->last_synonyms.find(TyconId{home.index});
    program.last_synonyms.emplace(tycon, last != home.program->last_synonyms.end() ? last->second : home);
  }
}

void find_ways_to_subtypes(Program& program, const std::vector<TyconId>& own) {
  const Types& types = program.types;
  std::vector<TyconId> work;
  std::unordered_map<TyconId, std::vector<TyconId>> users;
  for (const TyconId tycon : own) {
    for_each_node(types, types[tycon].body, [&](TypeId, Type node) {
      if (node.kind != TypeKind::Apply) return;
      const Foreign home = declaration_of(program, node.tycon());
      users[node.tycon()].push_back(tycon);
      // An instance makes its subtypes when it is made.
      if (!types.tycons[node.tycon()].supertypes.empty() ||
          (!types.subtypes.empty() && program.derived_tycons.contains(node.tycon())) ||
          home.program->leads_to_subtypes.contains(TyconId{home.index}))
        work.push_back(tycon);
    });
  }
  while (!work.empty()) {
    const TyconId tycon = work.back();
    work.pop_back();
    if (program.leads_to_subtypes.insert(tycon).second) append(work, users[tycon]);
  }
}

}  // namespace

void summarise_abbreviations(Program& program) {
  std::vector<TyconId> own;
  for (TyconId tycon{0}; tycon.index < program.types.tycons.size(); ++tycon.index) {
    const Tycon& info = program.types.tycons[tycon];
    if (info.body && !program.in_library(info.home) && !program.foreign_tycons.contains(tycon))
      own.push_back(tycon);
  }
  find_last_synonyms(program, own);
  find_ways_to_subtypes(program, own);
}

}  // namespace sublet
