#include "types/substitution.h"

#include "base/stack.h"
#include "types/polymorphic.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

class TypeCopier {
 public:
  TypeCopier(const Types& from, Types& to, Substitution& substitution)
      : from_(from), to_(to), substitution_(substitution), is_one_store_(&from == &to) {}

  TypeId copy(TypeId id) {
    check_stack();
    const Type original = from_[id];
    Type node = original;
    switch (node.kind) {
      case TypeKind::Variable: return is_one_store_ ? id : to_.variable(node.value);
      // It belongs to one definition, and elsewhere says nothing.
      case TypeKind::Flexible: return is_one_store_ ? id : to_.variable(0);
      case TypeKind::Unknown: return to_.unknown();
      case TypeKind::Aliased:
        if (!is_one_store_) return copy(from_.child(id, 0));
        break;
      case TypeKind::Shared: return copy_shared(id);
      case TypeKind::Apply:
        if (substitution_.unfolds(node.tycon())) return copy(unfold(to_, id));
        node.value = substitution_.tycon(node.tycon()).index;
        break;
      case TypeKind::Field: node.value = substitution_.name(node.label()).index; break;
      default: break;
    }
    bool is_kept = is_one_store_ && node.value == original.value;
    constexpr size_t kUsualParts = 16;
    if (node.children.count > 0 && children_.capacity() == 0) children_.reserve(kUsualParts);
    const uint32_t first = size32(children_);
    for (uint32_t i = 0; i < node.children.count; ++i) {
      const TypeId child = copy(from_.child(id, i));
      is_kept = is_kept && child == from_.child(id, i);
      children_.push_back(child);
    }
    const TypeId result = is_kept ? id : to_.add(node, slice_from(children_, first).of(children_));
    children_.resize(first);
    return result;
  }

 private:
  TypeId copy_shared(TypeId id) {
    if (const auto known = shared_.find(id); known != shared_.end()) return known->second;
    const TypeId shared = shared_[id] = to_.add_shared(substitution_.tycon(from_[id].tycon()));
    to_.set_shared(shared, copy(from_.child(id, 0)));
    return shared;
  }

  const Types& from_;
  Types& to_;
  Substitution& substitution_;
  bool is_one_store_;
  /// The finished children of each node that is being copied.
  std::vector<TypeId> children_;
  std::unordered_map<TypeId, TypeId> shared_;
};

}  // namespace

TypeId substitute(const Types& from, Types& to, TypeId type, Substitution& substitution) {
  return type ? TypeCopier(from, to, substitution).copy(type) : type;
}

std::vector<TypeId> substitute_all(const Types& from, Types& to, std::vector<TypeId> types,
                                   Substitution& substitution) {
  TypeCopier copier(from, to, substitution);
  for (TypeId& type : types) type = type ? copier.copy(type) : type;
  return types;
}

TyconId substitute_polymorphic(const Types& from, Types& to, TyconId tycon, Substitution& substitution) {
  const uint32_t arity = size32(from[tycon].parameters);
  return polymorphic_tycon(to, substitute(from, to, from[tycon].body, substitution), arity);
}

TyconId TyconMap::tycon(TyconId id) {
  if (const auto found = map_.find(id); found != map_.end()) return found->second;
  const bool is_polymorphic = id && types_[id].kind == TyconKind::Polymorphic;
  if (is_polymorphic) return substitute_polymorphic(types_, types_, id, *this);
  return id;
}

}  // namespace sublet
