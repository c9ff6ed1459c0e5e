#include "types/rewrite.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/limits.h"
#include "base/stack.h"
#include "types/variance.h"

namespace sublet {
namespace {

class Rewriter {
 public:
  Rewriter(Types& types, const Rewrite& replace, Unchanged unchanged)
      : types_(types), replace_(replace), unchanged_(unchanged) {}

  TypeId copy(TypeId id) {
    check_stack();
    const Type node = types_[id];
    if (node.kind == TypeKind::Shared) {
      if (const auto known = shared_.find(id); known != shared_.end()) return known->second;
      const TypeId shared = shared_[id] = types_.add_shared(node.tycon());
      types_.set_shared(shared, copy(types_.child(id, 0)));
      return shared;
    }
    const size_t first = copies_.size();
    bool is_kept = node.children.count == 0 || unchanged_ == Unchanged::Kept;
    for (uint32_t i = 0; i < node.children.count; ++i) {
      const TypeId child = copy(types_.child(id, i));
      is_kept = is_kept && child == types_.child(id, i);
      copies_.push_back(child);
    }
    const auto children = std::span<const TypeId>(copies_).subspan(first);
    TypeId result = replace_(node, children);
    if (!result) result = is_kept ? id : types_.add(node, children);
    copies_.resize(first);
    return result;
  }

 private:
  Types& types_;
  const Rewrite& replace_;
  Unchanged unchanged_;
  /// The finished children of each node that is being copied.
  std::vector<TypeId> copies_;
  std::unordered_map<TypeId, TypeId> shared_;
};

/// A text that two types have in common exactly if they are written alike.
std::string shape_of(const Types& types, TypeId root) {
  std::string shape;
  for_each_node(types, root, [&](TypeId id, Type node) {
    shape += fmt::format("{} {} {} {} {} ", static_cast<int>(node.kind), static_cast<int>(node.row),
                         node.optional, node.value, node.children.count);
    // A second visit to a Shared node leaves no trace, so its parent tells.
    for (const TypeId child : types.children(id)) {
      if (types[child].kind == TypeKind::Shared) shape += fmt::format("@{}", int64_t{id.index} - child.index);
    }
  });
  return shape;
}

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
    if (x.kind == TypeKind::Unknown || y.kind == TypeKind::Unknown) return true;
    if (x.kind != y.kind || x.value != y.value || x.row != y.row || x.children.count != y.children.count)
      return false;
    for (uint32_t i = 0; i < x.children.count; ++i) {
      if (!same(types_.child(a, i), types_.child(b, i))) return false;
    }
    return true;
  }

 private:
  /// Unfolding copies a body, so a recursive abbreviation comes back under a new id with the same arguments.
  std::vector<uint32_t> key(TypeId id) const {
    if (types_[id].kind != TypeKind::Apply) return {id.index};
    std::vector<uint32_t> result = {TypeId::kNone, types_[id].value};
    for (const TypeId child : types_.children(id)) result.push_back(child.index);
    return result;
  }

  Types& types_;
  std::set<std::pair<std::vector<uint32_t>, std::vector<uint32_t>>> assumed_;
  uint32_t steps_ = 0;
};

}  // namespace

void sort_fields(const Types& types, const Names& names, std::vector<TypeId>& fields) {
  const auto key = [&](TypeId field) { return std::pair(names[types[field].label()], types.arity(field)); };
  std::stable_sort(fields.begin(), fields.end(), [&](TypeId a, TypeId b) { return key(a) < key(b); });
}

bool mentions(const Types& types, TypeId root, TypeKind kind) {
  bool found = false;
  for_each_node(types, root, [&](TypeId, Type node) { found = found || node.kind == kind; });
  return found;
}

uint32_t count_variables(const Types& types, TypeId root) {
  uint32_t count = 0;
  for_each_node(types, root, [&](TypeId, Type node) {
    if (node.kind == TypeKind::Variable) count = std::max(count, node.value + 1);
  });
  return count;
}

bool written_alike(const Types& types, TypeId a, TypeId b) {
  return a == b || (a && b && shape_of(types, a) == shape_of(types, b));
}

bool is_polymorphic(const Types& types, TypeId root) {
  bool found = false;
  for_each_node(types, root, [&](TypeId, Type node) {
    found = found || node.kind == TypeKind::Variable || node.row == Row::AtLeast || node.row == Row::AtMost;
  });
  return found;
}

TypeId rewrite(Types& types, TypeId root, const Rewrite& replace, Unchanged unchanged) {
  return Rewriter(types, replace, unchanged).copy(root);
}

TypeId unfold(Types& types, TypeId applied) {
  const TypeId body = types[types[applied].tycon()].body;
  const std::vector<TypeId> arguments = types.children(applied);
  if (arguments.empty()) return body;
  return rewrite(types, body, [&](Type node, std::span<const TypeId>) {
    return node.kind == TypeKind::Variable && node.value < arguments.size() ? arguments[node.value]
                                                                            : TypeId{};
  });
}

TypeId expand(Types& types, TypeId id) {
  for (uint32_t steps = 0;; ++steps) {
    if (steps > Limits::kTypeNodes) type_too_large();
    if (types[id].kind == TypeKind::Shared) {
      id = types.child(id, 0);
    } else if (types[id].kind == TypeKind::Apply &&
               types[types[id].tycon()].kind == TyconKind::Abbreviation) {
      id = unfold(types, id);
    } else {
      return id;
    }
  }
}

TypeId close_over(Types& types, TypeId forall) {
  std::unordered_set<uint32_t> bound;
  for (uint32_t i = 0; i + 1 < types.arity(forall); ++i) bound.insert(types[types.child(forall, i)].value);
  const auto key = [](Type node) { return pair_key(static_cast<uint32_t>(node.kind), node.value); };
  std::unordered_map<uint64_t, uint32_t> numbers;
  std::vector<TypeId> free;
  for_each_node(types, forall, [&](TypeId id, Type node) {
    const bool is_free =
        node.kind == TypeKind::Flexible || (node.kind == TypeKind::Variable && !bound.contains(node.value));
    if (is_free && numbers.emplace(key(node), size32(free)).second) free.push_back(id);
  });
  const TypeId body = rewrite(types, forall, [&](Type node, std::span<const TypeId>) -> TypeId {
    if (node.kind != TypeKind::Variable && node.kind != TypeKind::Flexible) return {};
    return types.variable(numbers.emplace(key(node), size32(numbers)).first->second);
  });
  const std::string shape = shape_of(types, body);
  if (!types.polymorphic.contains(shape)) {
    std::vector<Variance> parameters(free.size());
    add_occurrences(types, body, kCovariant, parameters);
    types.polymorphic[shape] =
        types.tycons.add({.kind = TyconKind::Polymorphic, .parameters = parameters, .body = body});
  }
  return types.apply(types.polymorphic[shape], free);
}

bool same_type(Types& types, TypeId a, TypeId b) { return Comparer(types).same(a, b); }

}  // namespace sublet
