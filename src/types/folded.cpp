#include "types/folded.h"

#include <unordered_set>
#include <vector>

#include "base/limits.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

/// Counts each abbreviation in it once, as the builder builds it.
bool is_large(const Types& types, TypeId body) {
  std::vector<TypeId> nodes = {body};
  std::unordered_set<TypeId> seen;
  for (size_t next = 0; next < nodes.size() && nodes.size() <= Limits::kUnfoldedNodes; ++next) {
    const Type node = types[nodes[next]];
    if (node.kind == TypeKind::Shared && !seen.insert(nodes[next]).second) continue;
    append(nodes, types.children(nodes[next]));
    if (node.kind != TypeKind::Apply || types[node.tycon()].kind != TyconKind::Abbreviation) continue;
    const Tycon& inner = types[node.tycon()];
    if (const TypeId own = inner.renames ? types[inner.renames].body : inner.body; seen.insert(own).second)
      nodes.push_back(own);
  }
  return nodes.size() > Limits::kUnfoldedNodes;
}

}  // namespace

bool stays_folded(Types& types, TyconId abbreviation) {
  if (!types[abbreviation].parameters.empty() || types[abbreviation].region) return false;
  if (const auto known = types.foldings.find(abbreviation); known != types.foldings.end())
    return known->second.is_folded;
  Types::Folding& folding = types.foldings[abbreviation];
  if (!is_large(types, types[abbreviation].body)) return false;
  const TypeId head = expand(types, types[abbreviation].body);
  const Type top = types[head];
  const bool is_constructed =
      top.kind == TypeKind::Apply && top.tycon() > kLastStructural && !types.is_arrow(top.tycon());
  folding.is_folded = is_constructed || top.is_row();
  if (!top.is_row() || top.row != Row::Exact) return folding.is_folded;
  // Expanding may have made them just now.
  types.keep_all();
  for (const TypeId field : types.children(head)) {
    if (!folding.fields.emplace(types[field].label(), field).second)
      folding.fields[types[field].label()] = {};
  }
  return true;
}

TyconId unfolded_head(Types& types, TyconId tycon) {
  if (!is_folded(types, tycon)) return tycon;
  return types[expand(types, types[tycon].body)].head();
}

TypeId folded_field(Types& types, TyconId folded, NameId label) {
  // One that came in another file's scheme has not been looked at yet.
  if (!stays_folded(types, folded)) return {};
  const std::unordered_map<NameId, TypeId>& fields = types.foldings[folded].fields;
  const auto field = fields.find(label);
  return field == fields.end() ? TypeId{} : field->second;
}

}  // namespace sublet
