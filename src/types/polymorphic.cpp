#include "types/polymorphic.h"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "base/limits.h"
#include "base/stack.h"
#include "types/equality.h"
#include "types/rewrite.h"
#include "types/variance.h"

namespace sublet {

namespace {

/// Outside `sub`, [ `A | .. ] hides one too.
bool may_hide_variable(Type node) {
  return node.hides_variable() || (node.row == Row::Open && node.row_variable() == RowVariable::Quantified);
}

/// Whether it abbreviates a type that has no row and a part without its parameters, as `'a -> unit` has.
bool hides_closed_part(const Types& types, TyconId tycon) {
  std::vector<TyconId> work = {tycon};
  bool has_closed_part = false;
  for (size_t next = 0; next < work.size(); ++next) {
    if (types[work[next]].kind != TyconKind::Abbreviation || !types[work[next]].body) continue;
    bool is_plain = true;
    for_each_node(types, types[work[next]].body, [&](TypeId, Type node) {
      is_plain = is_plain &&
                 (node.kind == TypeKind::Variable || (node.kind == TypeKind::Apply && node.tycon() != tycon));
      if (node.kind != TypeKind::Apply) return;
      has_closed_part = has_closed_part || node.children.count == 0;
      if (node.children.count > 0 && std::ranges::count(work, node.tycon()) == 0)
        work.push_back(node.tycon());
    });
    if (!is_plain) return false;
  }
  return has_closed_part;
}

}  // namespace

TypeId close_over(Types& types, TypeId forall) {
  const TypeId body = types.last_child(forall);
  std::unordered_set<uint32_t> bound;
  for (uint32_t i = 0; i + 1 < types.arity(forall); ++i) bound.insert(types[types.child(forall, i)].value);
  const auto key = [](Type node) { return pair_key(static_cast<uint32_t>(node.kind), node.value); };
  // The `a` of `(type a)` becomes a variable when its scope ends.
  const auto is_variable = [&](Type node) {
    const Tycon* tycon = node.kind == TypeKind::Apply ? &types.tycons[node.tycon()] : nullptr;
    return node.kind == TypeKind::Variable || node.kind == TypeKind::Flexible ||
           (tycon != nullptr && tycon->kind == TyconKind::Nominal && tycon->region && !tycon->home &&
            tycon->parameters.empty());
  };

  // Each in the order of first occurrence.
  std::vector<TypeId> free;
  std::vector<TypeId> own;
  std::unordered_set<uint64_t> seen;
  bool needs_quantifier = false;
  for_each_node(types, body, [&](TypeId id, Type node) {
    needs_quantifier = needs_quantifier || may_hide_variable(node) || node.kind == TypeKind::Constrained ||
                       node.kind == TypeKind::Union || node.kind == TypeKind::Intersection;
    if (is_variable(node) && seen.insert(key(node)).second)
      (node.kind == TypeKind::Variable && bound.contains(node.value) ? own : free).push_back(id);
  });
  if (own.empty() && !needs_quantifier) return body;

  std::unordered_map<uint64_t, TypeId> renamed;
  std::vector<TypeId> parts;
  for (const TypeId variable : free) renamed.emplace(key(types[variable]), types.variable(size32(renamed)));
  for (const TypeId variable : own)
    renamed.emplace(key(types[variable]), parts.emplace_back(types.variable(size32(renamed))));
  parts.push_back(rewrite(types, body, [&](Type node, std::span<const TypeId>) {
    return is_variable(node) ? renamed.at(key(node)) : TypeId{};
  }));
  return types.apply(polymorphic_tycon(types, types.add({.kind = TypeKind::Forall}, parts), size32(free)),
                     free);
}

TypeId close_over_method(Types& types, TypeId forall) {
  std::vector<TypeId> parts = types.children(forall);
  std::unordered_set<uint32_t> bound;
  for (uint32_t i = 0; i + 1 < parts.size(); ++i) bound.insert(types[parts[i]].value);
  const uint32_t first = count_variables(types, forall);
  std::vector<TypeId> outside;
  const std::function<TypeId(TypeId)> abstract = [&](TypeId id) {
    check_stack();
    bool is_own = types[id].kind == TypeKind::Field || types[id].kind == TypeKind::Range;
    for_each_node(types, id, [&](TypeId, Type node) {
      is_own = is_own || may_hide_variable(node) ||
               (node.kind == TypeKind::Variable && bound.contains(node.value)) ||
               node.kind == TypeKind::Union || node.kind == TypeKind::Intersection ||
               node.kind == TypeKind::Constrained;
    });
    if (!is_own) {
      outside.push_back(id);
      return types.variable(first + size32(outside) - 1);
    }
    if (types[id].kind == TypeKind::Shared || types.arity(id) == 0) return id;
    // Or `'a. 'a sink` and `'a. 'a -> unit` would have different parameters.
    if (types[id].kind == TypeKind::Apply && hides_closed_part(types, types[id].tycon()))
      return abstract(unfold(types, id));
    std::vector<TypeId> children = types.children(id);
    for (TypeId& child : children) child = abstract(child);
    return types.add(types[id], children);
  };
  parts.back() = abstract(parts.back());
  const auto restore = [&](Type node, std::span<const TypeId>) {
    return node.kind == TypeKind::Variable && node.value >= first ? outside[node.value - first] : TypeId{};
  };
  return rewrite(types, close_over(types, types.add({.kind = TypeKind::Forall}, parts)), restore,
                 Unchanged::Kept);
}

TypeId with_outer_quantifiers(Types& types, TypeId type, uint32_t given) {
  if (types.polymorphic.empty()) return type;
  std::vector<TypeId> variables;
  std::vector<TypeId> parts = {type};
  const auto take_apart = [&] {
    if (types[parts[0]].kind == TypeKind::Forall) {
      append(variables, types.children(parts[0]));
      parts[0] = variables.back();
      variables.pop_back();
    }
    if (types[parts[0]].kind != TypeKind::Constrained) return;
    const std::vector<TypeId> inner = types.children(parts[0]);
    parts[0] = inner[0];
    parts.insert(parts.end(), inner.begin() + 1, inner.end());
  };
  const uint32_t first = std::max(given, count_variables(types, type));
  uint32_t next = first;
  for (take_apart(); next - first < Limits::kNesting; take_apart()) {
    const TypeId top = expand(types, parts[0]);
    if (types[top].kind != TypeKind::Apply || types[types[top].tycon()].kind != TyconKind::Polymorphic) break;
    const TypeId body = types[types[top].tycon()].body;
    std::vector<TypeId> arguments = types.children(top);
    do {
      arguments.push_back(types.variable(next++));
    } while (arguments.size() < count_variables(types, body));
    parts[0] = with_arguments(types, body, arguments);
  }
  if (next == first) return type;
  variables.push_back(parts.size() == 1 ? parts[0] : types.add({.kind = TypeKind::Constrained}, parts));
  return types.add({.kind = TypeKind::Forall}, variables);
}

bool are_synonyms(Types& types, TyconId a, TyconId b) {
  if (types[a].kind != TyconKind::Polymorphic || types[b].kind != TyconKind::Polymorphic) return false;
  const auto is_alike = [](Variance x, Variance y) {
    return x.negative == y.negative && x.invariant() == y.invariant();
  };
  if (!std::ranges::equal(types[a].parameters, types[b].parameters, is_alike)) return false;
  const uint64_t key = pair_key(a.index, b.index);
  if (!types.synonyms.contains(key))
    types.synonyms[key] = same_type(types, types.generic(a), types.generic(b));
  return types.synonyms[key];
}

TyconId polymorphic_tycon(Types& types, TypeId body, uint32_t arity) {
  TyconId& tycon = types.polymorphic[std::to_string(arity) + ": " + shape_of(types, body)];
  if (!tycon) {
    std::vector<Variance> parameters(arity);
    add_occurrences(types, body, kCovariant, parameters);
    // It leaves no region whose types it mentions.
    RegionId region;
    for_each_node(types, body, [&](TypeId, Type node) {
      if (node.kind == TypeKind::Apply) region = inner_region(region, types.tycons[node.tycon()].region);
    });
    tycon = types.tycons.add(
        {.kind = TyconKind::Polymorphic, .parameters = parameters, .body = body, .region = region});
  }
  return tycon;
}

bool may_give_state(Types& types, TyconId polymorphic) {
  const TypeId forall = types[polymorphic].body;
  bool has_others = false;
  for_each_node(types, forall, [&](TypeId, Type node) {
    has_others = has_others || may_hide_variable(node) || node.kind == TypeKind::Constrained;
  });
  if (has_others) return true;
  std::vector<Variance> variables(count_variables(types, forall));
  const TypeId body = expand(types, types.last_child(forall));
  for (const TypeId part : types.is_function(body) ? types.children(body) : std::vector{body})
    add_occurrences(types, part, kCovariant, variables);
  variables.erase(variables.begin(),
                  variables.begin() + static_cast<ptrdiff_t>(types[polymorphic].parameters.size()));
  return std::ranges::any_of(variables, &Variance::negative);
}

}  // namespace sublet
