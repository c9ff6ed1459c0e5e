#include "queries/plain_view.h"

#include <algorithm>
#include <map>

#include "base/limits.h"
#include "queries/type_questions.h"
#include "types/equality.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

bool has_variable(const Types& types, TypeId type, uint32_t variable) {
  bool has = false;
  for_each_node(types, type, [&](TypeId, Type node) {
    has = has || (node.kind == TypeKind::Variable && node.value == variable);
  });
  return has;
}

/// By variable: the other types that it is said to be above or below.
std::map<uint32_t, std::vector<TypeId>> bounds_in(const Types& types, TypeId type) {
  std::map<uint32_t, std::vector<TypeId>> bounds;
  const auto add = [&](TypeId variable, TypeId bound) {
    if (types[variable].kind == TypeKind::Variable && variable != bound)
      bounds[types[variable].value].push_back(bound);
  };
  for_each_node(types, type, [&](TypeId id, Type node) {
    const std::span<const TypeId> parts = types.view_children(id);
    for (size_t i = 1; node.kind == TypeKind::Constrained && i + 1 < parts.size(); i += 2) {
      add(parts[i], parts[i + 1]);
      if (types[parts[i]].kind != TypeKind::Variable) add(parts[i + 1], parts[i]);
    }
    if (node.kind != TypeKind::Union && node.kind != TypeKind::Intersection && node.kind != TypeKind::Range)
      return;
    for (const TypeId bound : parts) {
      if (types[bound].kind == TypeKind::Variable || types.is(bound, kTop) || types.is(bound, kBottom))
        continue;
      for (const TypeId variable : parts) add(variable, bound);
    }
  });
  return bounds;
}

/// What has become `t | t` or `t <: t` goes.
TypeId with_bound(Types& types, TypeId type, uint32_t variable, TypeId bound) {
  return rewrite(types, type, [&](Type node, std::span<const TypeId> parts) -> TypeId {
    if (node.kind == TypeKind::Variable && node.value == variable)
      return rewrite(types, bound, [](Type, std::span<const TypeId>) { return TypeId{}; });
    const std::vector<TypeId> all(parts.begin(), parts.end());
    std::vector<TypeId> kept;
    if (node.kind == TypeKind::Constrained) {
      kept = {all[0]};
      for (size_t i = 1; i + 1 < all.size(); i += 2) {
        if (!written_alike(types, all[i], all[i + 1])) kept.insert(kept.end(), {all[i], all[i + 1]});
      }
    } else if (node.kind == TypeKind::Union || node.kind == TypeKind::Intersection ||
               node.kind == TypeKind::Range) {
      for (const TypeId part : all) {
        if (std::ranges::none_of(kept, [&](TypeId other) { return written_alike(types, part, other); }))
          kept.push_back(part);
      }
    }
    return kept.empty() ? TypeId{} : kept.size() == 1 ? kept[0] : types.add(node, kept);
  });
}

TypeId with_bounds(Types& types, TypeId type) {
  for (uint32_t round = 0; round < Limits::kPlainVariables; ++round) {
    const std::map<uint32_t, std::vector<TypeId>> all = bounds_in(types, type);
    const auto next = std::ranges::find_if(all, [&](const auto& entry) {
      const TypeId first = entry.second[0];
      return !has_variable(types, first, entry.first) && std::ranges::all_of(entry.second, [&](TypeId other) {
        return written_alike(types, first, other);
      });
    });
    if (next == all.end()) break;
    type = with_bound(types, type, next->first, next->second[0]);
    size_t nodes = 0;
    for_each_node(types, type, [&](TypeId, Type) { ++nodes; });
    if (nodes > Limits::kShapeNodes) break;
  }
  return type;
}

}  // namespace

TypeId plain_view(System& system, Types& types, TypeId principal, TypeId in_ml) {
  const auto is_instance = [&](TypeId type) {
    try {
      return type &&
             (written_alike(types, type, principal) || !refute_subsumption(system, types, principal, type));
    } catch (const LimitExceeded&) {
      system.frames->rollback();
      return false;
    }
  };
  if (is_instance(in_ml)) return in_ml;
  const TypeId bounded = with_bounds(types, principal);
  return is_instance(bounded) ? bounded : principal;
}

}  // namespace sublet
