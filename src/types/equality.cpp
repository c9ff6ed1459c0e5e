#include "types/equality.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>
#include <vector>

#include "base/limits.h"
#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

class Comparer {
 public:
  explicit Comparer(Types& types) : types_(types) {}

  bool same(TypeId a, TypeId b) {
    check_stack();
    if (a == b) return true;
    if (++steps_ > Limits::kTypeNodes) type_too_large();
    if (!assumed_.emplace(key(a), key(b)).second) return true;
    a = expand(types_, a);
    b = expand(types_, b);
    const Type x = types_[a];
    const Type y = types_[b];
    if (a == b || x.kind == TypeKind::Unknown || y.kind == TypeKind::Unknown) return true;
    if (is_quantified(x) && is_quantified(y)) return same(opened(a), opened(b));
    if (is_bound(x) && is_bound(y)) return pair_up(a, b);
    if (x.kind != y.kind || x.row != y.row || x.optional != y.optional || x.also_bare != y.also_bare ||
        x.children.count != y.children.count || (!x.is_row() && x.value != y.value))
      return false;
    if (x.hides_variable() && bound_ > 0 && !pair_up(a, b)) return false;
    for (uint32_t i = 0; i < x.children.count; ++i) {
      if (!same(types_.child(a, i), types_.child(b, i))) return false;
    }
    return true;
  }

  /// With one new node for each variable, as if a quantifier had bound them all.
  TypeId with_own_variables(TypeId type) {
    std::unordered_map<uint32_t, TypeId> variables;
    ++bound_;
    return rewrite(types_, type, [&](Type node, std::span<const TypeId>) {
      if (node.kind != TypeKind::Variable) return TypeId{};
      TypeId& own = variables[node.value];
      return own ? own : own = types_.variable(kFirstBound + bound_++);
    });
  }

 private:
  /// The variables of the quantifiers that have been opened are numbered from here, apart from all others.
  static constexpr uint32_t kFirstBound = 1U << 31U;

  [[nodiscard]] bool is_quantified(Type node) const {
    return node.kind == TypeKind::Apply && types_[node.tycon()].kind == TyconKind::Polymorphic;
  }
  static bool is_bound(Type node) { return node.kind == TypeKind::Variable && node.value >= kFirstBound; }

  /// The body of a polymorphic type, with one new node for each of its own variables.
  TypeId opened(TypeId applied) {
    const TypeId forall = types_[types_[applied].tycon()].body;
    std::vector<TypeId> variables = types_.children(applied);
    for (uint32_t i = 0; i < types_.arity(forall); ++i)
      variables.push_back(types_.variable(kFirstBound + bound_++));
    return rewrite(types_, types_.last_child(forall), [&](Type node, std::span<const TypeId>) {
      return node.kind == TypeKind::Variable ? variables.at(node.value) : TypeId{};
    });
  }

  /// Quantified variables must correspond one to one.
  bool pair_up(TypeId a, TypeId b) {
    return partners_.try_emplace(a, b).first->second == b && partners_.try_emplace(b, a).first->second == a;
  }

  /// Unfolding copies a body, so a recursive abbreviation comes back under a new id with the same arguments.
  [[nodiscard]] std::vector<uint32_t> key(TypeId id) const {
    if (types_[id].kind == TypeKind::Shared && types_[types_.child(id, 0)].kind == TypeKind::Apply)
      id = types_.child(id, 0);
    if (types_[id].kind != TypeKind::Apply) return {id.index};
    std::vector<uint32_t> result = {TypeId::kNone, types_[id].value};
    for (const TypeId child : types_.children(id)) result.push_back(child.index);
    return result;
  }

  Types& types_;
  std::set<std::pair<std::vector<uint32_t>, std::vector<uint32_t>>> assumed_;
  std::unordered_map<TypeId, TypeId> partners_;
  uint32_t bound_ = 0;
  uint32_t steps_ = 0;
};

}  // namespace

std::string shape_of(const Types& types, TypeId root) {
  std::string shape;
  // A second visit to a Shared node leaves no trace, so its parent tells which it is.
  std::unordered_map<TypeId, size_t> shared;
  for_each_node(types, root, [&](TypeId id, Type node) {
    shape += fmt::format("{} {} {} {} {} {} ", static_cast<int>(node.kind), static_cast<int>(node.row),
                         node.optional, node.also_bare, node.value, node.children.count);
    if (node.kind == TypeKind::Shared) shared.emplace(id, shared.size());
    for (uint32_t i = 0; i < node.children.count; ++i) {
      if (const TypeId child = types.child(id, i); types[child].kind == TypeKind::Shared)
        shape += fmt::format("{}@{} ", i, shared.emplace(child, shared.size()).first->second);
    }
  });
  return shape;
}

bool written_alike(const Types& types, TypeId a, TypeId b) {
  return a == b || (a && b && shape_of(types, a) == shape_of(types, b));
}

bool same_type(Types& types, TypeId a, TypeId b) { return Comparer(types).same(a, b); }

bool same_scheme(Types& types, TypeId a, TypeId b) {
  Comparer comparer(types);
  const TypeId first = comparer.with_own_variables(a);
  return comparer.same(first, comparer.with_own_variables(b));
}

}  // namespace sublet
