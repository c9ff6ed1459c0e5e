#include "types/rewrite.h"

#include <algorithm>

#include <map>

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

/// Unfolds an abbreviation that is given ranges.
class RangeUnfolder {
 public:
  RangeUnfolder(Types& types, std::vector<TypeId> arguments)
      : types_(types), arguments_(std::move(arguments)) {}

  TypeId copy(TypeId id, Polarity polarity) {
    check_stack();
    const Type node = types_[id];
    if (node.kind == TypeKind::Variable && node.value < arguments_.size()) {
      const TypeId argument = arguments_[node.value];
      if (types_[argument].kind != TypeKind::Range) return argument;
      return types_.child(argument, polarity == Polarity::Positive ? 1 : 0);
    }
    if (node.kind == TypeKind::Shared) {
      TypeId& known = shared_[{id, polarity}];
      if (known) return known;
      known = types_.add_shared(node.tycon());
      types_.set_shared(known, copy(types_.child(id, 0), polarity));
      return known;
    }
    std::vector<TypeId> children = types_.children(id);
    for (uint32_t i = 0; i < children.size(); ++i)
      children[i] = copy_at(children[i], polarity, variance_of_child(types_, id, i));
    return children == types_.children(id) ? id : types_.add(node, children);
  }

 private:
  TypeId copy_at(TypeId id, Polarity polarity, Variance position) {
    if (!position.invariant()) return copy(id, position.negative ? opposite(polarity) : polarity);
    const TypeId written = copy(id, opposite(polarity));
    const TypeId read = copy(id, polarity);
    return written == read ? read : types_.add({.kind = TypeKind::Range}, {written, read});
  }

  Types& types_;
  std::vector<TypeId> arguments_;
  std::map<std::pair<TypeId, Polarity>, TypeId> shared_;
};

/// Whether some [ `A | .. ] in it is both an input and an output.
bool has_invariant_open_variant(const Types& types, TypeId root) {
  std::unordered_map<TypeId, Variance> positions;
  std::vector<std::pair<TypeId, Variance>> work = {{root, kCovariant}};
  while (!work.empty()) {
    const auto [id, here] = work.back();
    work.pop_back();
    Variance& seen = positions[id];
    if ((seen | here) == seen) continue;
    seen = seen | here;
    if (types[id].row == Row::Open && seen.invariant()) return true;
    for (uint32_t i = 0; i < types.arity(id); ++i)
      work.emplace_back(types.child(id, i), here.then(variance_of_child(types, id, i)));
  }
  return false;
}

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

// To `ml` and `rank2`, [ `A | .. ] is a variable as well. While it is only an input or only an output, no
// state can be written at one choice of it and read at another.
bool is_polymorphic(const Types& types, TypeId root) {
  bool has_variable = false;
  bool has_open_variant = false;
  for_each_node(types, root, [&](TypeId, Type node) {
    has_variable = has_variable || node.kind == TypeKind::Variable || node.hides_variable();
    has_open_variant =
        has_open_variant || (node.row == Row::Open && node.row_variable() != RowVariable::Declared &&
                             node.row_variable() != RowVariable::Bound);
  });
  return has_variable || (has_open_variant && has_invariant_open_variant(types, root));
}

bool has_inferred_part(const Types& types, TypeId root) {
  return mentions(types, root, TypeKind::Flexible) || has_dependent_row(types, root);
}

bool has_dependent_row(const Types& types, TypeId root) {
  std::unordered_set<TypeId> aliased;
  bool found = false;
  for_each_node(types, root, [&](TypeId id, Type node) {
    if (node.kind == TypeKind::Aliased) aliased.insert(types.child(id, 0));
    found = found || (node.is_row() && node.row_variable() == RowVariable::Inferred && !aliased.contains(id));
  });
  return found;
}

TypeId rewrite(Types& types, TypeId root, const Rewrite& replace, Unchanged unchanged) {
  return Rewriter(types, replace, unchanged).copy(root);
}

TypeId unfold(Types& types, TypeId applied) {
  const Tycon& tycon = types[types[applied].tycon()];
  const TypeId body = tycon.renames ? types[tycon.renames].body : tycon.body;
  return with_arguments(types, body, types.children(applied));
}

TypeId with_arguments(Types& types, TypeId body, const std::vector<TypeId>& arguments) {
  if (arguments.empty()) return body;
  if (std::ranges::any_of(arguments,
                          [&](TypeId argument) { return types[argument].kind == TypeKind::Range; }))
    return RangeUnfolder(types, arguments).copy(body, Polarity::Positive);
  return rewrite(types, body, [&](Type node, std::span<const TypeId>) {
    return node.kind == TypeKind::Variable && node.value < arguments.size() ? arguments[node.value]
                                                                            : TypeId{};
  });
}

TypeId expand(Types& types, TypeId id) {
  for (uint32_t steps = 0;; ++steps) {
    if (steps > Limits::kTypeNodes) type_too_large();
    if (types[id].kind == TypeKind::Shared || types[id].kind == TypeKind::Aliased) {
      id = types.child(id, 0);
    } else if (types[id].kind == TypeKind::Apply &&
               types[types[id].tycon()].kind == TyconKind::Abbreviation) {
      id = unfold(types, id);
    } else {
      return id;
    }
  }
}

TyconId synonym_of(const Types& types, const Tycon& tycon) {
  if (tycon.kind != TyconKind::Abbreviation || types[tycon.body].kind != TypeKind::Apply ||
      types.arity(tycon.body) != tycon.parameters.size())
    return {};
  for (uint32_t i = 0; i < tycon.parameters.size(); ++i) {
    const Type argument = types[types.child(tycon.body, i)];
    if (argument.kind != TypeKind::Variable || argument.value != i) return {};
  }
  const TyconId other = types[tycon.body].tycon();
  return types.tycons[other].kind == TyconKind::Abbreviation ? other : TyconId{};
}

void note_renaming(Types& types, TyconId abbreviation) {
  if (const TyconId other = synonym_of(types, types[abbreviation]))
    types.tycons[abbreviation].renames = types.tycons[other].renames ? types.tycons[other].renames : other;
}

}  // namespace sublet
