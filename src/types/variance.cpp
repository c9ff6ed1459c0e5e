#include "types/variance.h"

#include <unordered_map>

#include "types/rewrite.h"

namespace sublet {

std::string_view describe(Variance variance) {
  return variance.invariant() ? "invariant" : variance.negative ? "contravariant" : "covariant";
}

Variance variance_of_child(const Types& types, TypeId parent, uint32_t index) {
  switch (types[parent].kind) {
    case TypeKind::Apply:
      if (types[types.child(parent, index)].kind == TypeKind::Range) return kCovariant;
      return types[types[parent].tycon()].parameters[index];
    case TypeKind::Range: return index == 0 ? kContravariant : kCovariant;
    case TypeKind::Constrained: return index > 0 && index % 2 == 0 ? kContravariant : kCovariant;
    default: return kCovariant;
  }
}

void add_occurrences(const Types& types, TypeId type, Variance position, std::vector<Variance>& parameters) {
  if (parameters.empty()) return;
  std::vector<std::pair<TypeId, Variance>> work = {{type, position}};
  std::unordered_map<TypeId, Variance> shared;
  while (!work.empty()) {
    const auto [id, here] = work.back();
    work.pop_back();
    const Type node = types[id];
    if (node.kind == TypeKind::Variable && node.value < parameters.size()) {
      parameters[node.value] = parameters[node.value] | here;
    } else if (node.kind == TypeKind::Shared) {
      Variance& seen = shared[id];
      if ((seen | here) == seen) continue;
      seen = seen | here;
    }
    for (uint32_t i = 0; i < node.children.count; ++i) {
      work.emplace_back(types.child(id, i), here.then(variance_of_child(types, id, i)));
    }
  }
}

void infer_variance(Types& types, std::span<const Constituent> constituents) {
  std::vector<const Constituent*> work;
  std::unordered_map<TyconId, std::vector<const Constituent*>> users;
  for (const Constituent& constituent : constituents) {
    if (types[constituent.owner].parameters.empty()) continue;
    work.push_back(&constituent);
    for_each_node(types, constituent.type, [&](TypeId, Type node) {
      if (node.kind == TypeKind::Apply) users[node.tycon()].push_back(&constituent);
    });
  }
  while (!work.empty()) {
    const Constituent& constituent = *work.back();
    work.pop_back();
    std::vector<Variance> raised = types[constituent.owner].parameters;
    add_occurrences(types, constituent.type, constituent.position, raised);
    if (raised == types[constituent.owner].parameters) continue;
    types.tycons[constituent.owner].parameters = std::move(raised);
    append(work, users[constituent.owner]);
  }
}

}  // namespace sublet
