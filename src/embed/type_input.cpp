#include "embed/type_input.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/limits.h"
#include "base/wording.h"
#include "types/rewrite.h"

namespace sublet::embed {
namespace {

class TypeInput {
  using Kind = Type::Kind;

 public:
  TypeInput(Language& language, const Type& type, Location at)
      : language_(language),
        types_(language.program.types),
        nodes_(type.nodes),
        at_(at),
        seen_(nodes_.size()) {}

  TypeId read() {
    if (nodes_.size() > Limits::kNesting)
      refuse("limit", "the type of a primitive has at most 10,000 nodes", at_);
    check(0, kCovariant, std::nullopt);
    return build(0);
  }

 private:
  struct Seen {
    sublet::Variance positions;
    uint32_t parents = 0;
    TypeId shared;
  };

  [[nodiscard]] static bool has_right_parts(const Type::Node& node, std::optional<Kind> parent) {
    const size_t count = node.parts.size();
    switch (node.kind) {
      case Kind::Variable:
      case Kind::Top:
      case Kind::Bottom: return count == 0;
      case Kind::Function:
      case Kind::Range: return count == 2;
      case Kind::Tuple:
      case Kind::Union:
      case Kind::Intersection: return count >= 2;
      case Kind::Field: return count == 1 || (count == 0 && parent == Kind::Variant);
      case Kind::Constrained: return count % 2 == 1;
      case Kind::Record: return node.row <= Type::Row::Open;
      case Kind::Variant: return node.row <= Type::Row::AtMost;
      case Kind::Named: return true;
      default: return false;
    }
  }

  /// A connective is never right inside another, so each cycle has a constructor on it.
  [[nodiscard]] static bool may_stand(Kind kind, std::optional<Kind> parent, sublet::Variance position) {
    if ((kind == Kind::Field) != (parent == Kind::Record || parent == Kind::Variant)) return false;
    const bool is_member = parent == Kind::Union || parent == Kind::Intersection;
    switch (kind) {
      case Kind::Constrained: return !parent;
      case Kind::Range: return parent == Kind::Named;
      case Kind::Union: return !is_member && !position.negative;
      case Kind::Intersection: return !is_member && !position.positive;
      default: return true;
    }
  }

  [[nodiscard]] sublet::Variance variance_of(const Type::Node& node, uint32_t part) const {
    if (node.kind == Kind::Constrained) return part > 0 && part % 2 == 0 ? kContravariant : kCovariant;
    if (node.kind == Kind::Function || node.kind == Kind::Range)
      return part == 0 ? kContravariant : kCovariant;
    if (node.kind != Kind::Named) return kCovariant;
    const sublet::Variance declared =
        types_[language_.find(node.name, node.parts.size(), at_)].parameters[part];
    if (node.parts[part] >= nodes_.size() || nodes_[node.parts[part]].kind != Kind::Range) return declared;
    if (!declared.invariant()) misuse("a range can only be the argument of an invariant parameter", at_);
    return kCovariant;
  }

  void check(uint32_t index, sublet::Variance position, std::optional<Kind> parent, bool is_new_edge = true) {
    if (index >= nodes_.size()) misuse("a part of this type is not among its nodes", at_);
    const Type::Node& node = nodes_[index];
    if (!has_right_parts(node, parent) || !may_stand(node.kind, parent, position))
      misuse(fmt::format("node {} of this type has the wrong parts, or cannot stand where it does", index),
             at_);
    Seen& seen = seen_[index];
    const bool is_first = seen.parents == 0;
    if (is_new_edge) ++seen.parents;
    if ((seen.positions | position) == seen.positions) return;
    seen.positions = seen.positions | position;
    for (uint32_t i = 0; i < node.parts.size(); ++i)
      check(node.parts[i], position.then(variance_of(node, i)), node.kind, is_first);
  }

  TypeId build(uint32_t index) {
    const Type::Node& node = nodes_[index];
    Seen& seen = seen_[index];
    const bool is_type = node.kind != Kind::Field && node.kind != Kind::Range && node.kind != Kind::Variable;
    if (seen.parents == 1 || !is_type) return build_alone(node);
    if (!seen.shared) {
      seen.shared = types_.add_shared();
      types_.set_shared(seen.shared, build_alone(node));
    }
    return seen.shared;
  }

  TypeId build_alone(const Type::Node& node) {
    std::vector<TypeId> parts;
    parts.reserve(node.parts.size());
    for (const uint32_t part : node.parts) parts.push_back(build(part));
    switch (node.kind) {
      case Kind::Variable:
        return types_.variable(variables_.try_emplace(node.name, size32(variables_)).first->second);
      case Kind::Named: return types_.apply(language_.find(node.name, parts.size(), at_), parts);
      case Kind::Function: return types_.apply(kArrow, parts);
      case Kind::Tuple: return types_.apply(types_.tuple(size32(parts)), parts);
      case Kind::Top: return types_.apply(kTop);
      case Kind::Bottom: return types_.apply(kBottom);
      case Kind::Union: return types_.add({.kind = TypeKind::Union}, parts);
      case Kind::Intersection: return types_.add({.kind = TypeKind::Intersection}, parts);
      case Kind::Range: return types_.add({.kind = TypeKind::Range}, parts);
      case Kind::Constrained: return types_.add({.kind = TypeKind::Constrained}, parts);
      case Kind::Field:
        return types_.add({.kind = TypeKind::Field,
                           .optional = node.is_optional,
                           .value = language_.intern(node.name, at_).index},
                          parts);
      default: return row(node, std::move(parts));
    }
  }

  TypeId row(const Type::Node& node, std::vector<TypeId> fields) {
    // A tag may be listed both bare and with a payload: `sub` infers such types.
    std::set<std::pair<std::string_view, size_t>> labels;
    bool has_optional = false;
    for (const uint32_t part : node.parts) {
      const Type::Node& field = nodes_[part];
      if (!labels.emplace(field.name, field.parts.size()).second)
        refuse("duplicate", fmt::format("the label {} occurs twice", backquoted(field.name)), at_,
               {field.name});
      has_optional = has_optional || field.is_optional;
    }
    const bool is_at_most = node.row == Type::Row::AtMost;
    if (has_optional && !is_at_most) misuse("only a tag of an AtMost row can be optional", at_);
    sort_fields(types_, language_.program.names, fields);
    return types_.add({.kind = node.kind == Kind::Record ? TypeKind::Record : TypeKind::Variant,
                       .row = is_at_most && !has_optional ? Row::Exact : static_cast<Row>(node.row)},
                      fields);
  }

  Language& language_;
  Types& types_;
  const std::vector<Type::Node>& nodes_;
  Location at_;
  std::vector<Seen> seen_;
  std::map<std::string_view, uint32_t> variables_;
};

}  // namespace

TypeId read_type(Language& language, const Type& type, Location at) {
  return TypeInput(language, type, at).read();
}

}  // namespace sublet::embed
