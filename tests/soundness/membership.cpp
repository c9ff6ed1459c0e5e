#include <algorithm>
#include <set>

#include "evaluator.h"

namespace sublet::test {
namespace {

using Kind = Object::Kind;

/// State can make a value cyclic.
constexpr int kDeepest = 8;

class Judge {
 public:
  explicit Judge(const Program& program) : program_(program), types_(program.types) {}

  bool belongs(const Object& value, TypeId type, int depth) {
    if (depth > kDeepest) return true;
    const Type node = types_[type];
    const std::vector<TypeId> parts = types_.children(type);
    const auto has = [&](TypeId part) { return belongs(value, part, depth); };
    switch (node.kind) {
      case TypeKind::Constrained:
        bounds_.insert(bounds_.end(), parts.begin() + 1, parts.end());
        return has(parts[0]);
      case TypeKind::Shared:
      case TypeKind::Forall:
      case TypeKind::Range: return has(parts.back());
      case TypeKind::Union: return std::ranges::any_of(parts, has);
      case TypeKind::Intersection: return std::ranges::all_of(parts, has);
      case TypeKind::Variable: return is_in_lower_bound(value, node, depth);
      case TypeKind::Record:
        return value.kind == Kind::Record && std::ranges::all_of(parts, [&](TypeId field) {
                 const auto label = std::ranges::find(value.labels, types_[field].label());
                 return label != value.labels.end() && belongs(*value.parts[label - value.labels.begin()],
                                                               types_.child(field, 0), depth + 1);
               });
      case TypeKind::Variant: return value.kind == Kind::Tag && has_tag(value, node.row, parts, depth);
      default: return is_applied(value, type, parts, depth);
    }
  }

 private:
  /// A variable may be as small as its constraints allow, and with none it has no value.
  bool is_in_lower_bound(const Object& value, Type variable, int depth) {
    if (!open_.emplace(&value, variable.kind, variable.value).second) return false;
    bool found = false;
    for (size_t i = 0; i < bounds_.size(); i += 2) {
      const Type upper = types_[bounds_[i + 1]];
      found = found || (upper.kind == variable.kind && upper.value == variable.value &&
                        belongs(value, bounds_[i], depth));
    }
    open_.erase({&value, variable.kind, variable.value});
    return found;
  }

  bool has_tag(const Object& value, Row row, const std::vector<TypeId>& tags, int depth) {
    bool is_listed = false;
    for (const TypeId tag : tags) {
      if (types_[tag].label() != value.labels[0]) continue;
      is_listed = true;
      if (types_.arity(tag) == value.parts.size() &&
          (value.parts.empty() || belongs(*value.parts[0], types_.child(tag, 0), depth + 1)))
        return true;
    }
    return !is_listed && row == Row::Open;
  }

  bool is_applied(const Object& value, TypeId type, const std::vector<TypeId>& parts, int depth) {
    const TyconId tycon = types_[type].tycon();
    if (tycon == kTop) return true;
    if (tycon == kArrow) return value.kind == Kind::Closure || value.kind == Kind::Builtin;
    if (types_[tycon].kind == TyconKind::Weak) return is_in_lower_bound(value, types_[type], depth);
    const bool is_tuple = types_[tycon].kind == TyconKind::Tuple;
    if (is_tuple ? value.kind != Kind::Tuple || value.parts.size() != parts.size()
                 : value.type != program_.names[types_[tycon].name])
      return false;
    for (size_t i = 0; i < value.parts.size() && !parts.empty(); ++i) {
      const bool is_tail = value.name == "::" && i == 1;
      if (!belongs(*value.parts[i], is_tail ? type : parts[is_tuple ? i : 0], depth + 1)) return false;
    }
    return true;
  }

  const Program& program_;
  const Types& types_;
  /// Pairs of a lower and an upper type.
  std::vector<TypeId> bounds_;
  std::set<std::tuple<const Object*, TypeKind, uint32_t>> open_;
};

}  // namespace

bool belongs(const Program& program, const Object& value, TypeId type) {
  return Judge(program).belongs(value, type, 0);
}

}  // namespace sublet::test
