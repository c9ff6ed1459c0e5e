#include "elaborate/coercions.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "types/equality.h"
#include "types/rewrite.h"
#include "types/variance.h"

namespace sublet {
namespace {

class Enlarger {
 public:
  /// It looks into no more than `depth` abbreviations at a time.
  Enlarger(Types& types, size_t depth) : types_(types), depth_(depth) {}

  [[nodiscard]] bool has_given_up() const { return steps_ > Limits::kEnlargedNodes; }

  TypeId enlarge(TypeId id, Variance position) {
    check_stack();
    const Type node = types_[id];
    if (const auto self = selves_.find(id); self != selves_.end()) return self->second;
    if (position.invariant() || (++steps_ > Limits::kEnlargedNodes && depth_ > 1)) return id;
    if (node.kind == TypeKind::Apply && types_[node.tycon()].kind == TyconKind::Abbreviation)
      return inside(id, node.tycon().index, unfold(types_, id), position);
    if (node.kind == TypeKind::Shared && types_[types_.child(id, 0)].kind == TypeKind::Object &&
        !position.negative)
      return with_open_self(id, position);
    if (node.kind == TypeKind::Shared) return inside(id, ~id.index, types_.child(id, 0), position);
    if (node.kind != TypeKind::Apply && node.kind != TypeKind::Variant && node.kind != TypeKind::Object &&
        node.kind != TypeKind::Field)
      return id;
    if (node.hides_variable()) return id;
    std::vector<TypeId> parts = types_.children(id);
    for (uint32_t i = 0; i < parts.size(); ++i)
      parts[i] = enlarge(parts[i], position.then(variance_of_child(types_, id, i)));
    if (node.kind == TypeKind::Object && !position.negative)
      return types_.add({.kind = node.kind, .row = Row::Open}, parts);
    if (node.kind != TypeKind::Variant || node.row != Row::Exact)
      return parts == types_.children(id) ? id : types_.add(node, parts);
    for (TypeId& field : parts) {
      Type tag = types_[field];
      tag.optional = !position.negative;
      field = types_.add(tag, types_.children(field));
    }
    return types_.add({.kind = TypeKind::Variant, .row = position.negative ? Row::AtLeast : Row::AtMost},
                      parts);
  }

 private:
  /// As `#c` is to `c`.
  TypeId with_open_self(TypeId shared, Variance position) {
    if (types_[types_.child(shared, 0)].hides_variable()) return shared;
    const TypeId self = selves_[shared] = types_.add_shared();
    types_.set_shared(self, enlarge(types_.child(shared, 0), position));
    selves_.erase(shared);
    return self;
  }

  /// Any other recursive type is enlarged only on top.
  TypeId inside(TypeId whole, uint32_t key, TypeId body, Variance position) {
    if (entered_.size() >= depth_ || std::ranges::count(entered_, key) > 0) return whole;
    entered_.push_back(key);
    const TypeId result = enlarge(body, position);
    entered_.pop_back();
    return result == body ? whole : result;
  }

  Types& types_;
  size_t depth_;
  std::vector<uint32_t> entered_;
  std::unordered_map<TypeId, TypeId> selves_;
  uint32_t steps_ = 0;
};

}  // namespace

// Variants that mention each other unfold into a tree that may be exponentially larger. OCaml too stops
// early.
TypeId enlarged(Types& types, TypeId type) {
  for (size_t depth = Limits::kEnlargedDepth;; depth /= 2) {
    Enlarger enlarger(types, depth);
    const TypeId result = enlarger.enlarge(type, kCovariant);
    if (!enlarger.has_given_up() || depth == 1) return result;
  }
}

bool only_adds_tags(Types& types, TypeId from, TypeId to) {
  from = expand(types, from);
  to = expand(types, to);
  if (types[from].kind != TypeKind::Variant || types[to].kind != TypeKind::Variant ||
      types[to].row != Row::Exact)
    return false;
  std::unordered_map<NameId, TypeId> tags;
  for (const TypeId tag : types.children(to)) tags.emplace(types[tag].label(), tag);
  return std::ranges::all_of(types.children(from), [&](TypeId tag) {
    const auto same = tags.find(types[tag].label());
    return same != tags.end() && types.arity(tag) == types.arity(same->second) &&
           (types.arity(tag) == 0 || same_type(types, types.child(tag, 0), types.child(same->second, 0)));
  });
}

TypeId opened(Types& types, TypeId type, TypeId source) {
  type = expand(types, type);
  source = expand(types, source);
  if (types[source].kind != TypeKind::Object || types[source].row != Row::Open ||
      types[type].kind != TypeKind::Object || types[type].hides_variable())
    return {};
  std::vector<TypeId> methods = types.children(type);
  for (TypeId& method : methods) {
    const auto is_same = [&](TypeId other) { return types[other].label() == types[method].label(); };
    if (std::ranges::any_of(types.children(source), is_same)) method = enlarged(types, method);
  }
  return types.add({.kind = TypeKind::Object, .row = Row::Open}, methods);
}

}  // namespace sublet
