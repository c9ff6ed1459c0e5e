#include "embed/type_output.h"

#include "base/stack.h"

namespace sublet::embed {

Type TypeOutput::write(TypeId type) {
  std::string text = notation_.text_with_known_names(type);
  shared_.clear();
  add(type);
  return {std::exchange(nodes_, {}), std::move(text)};
}

Type::Node TypeOutput::without_parts(TypeId type) {
  using Kind = Type::Kind;
  const Types& types = program_.types;
  const sublet::Type node = types[type];
  switch (node.kind) {
    case TypeKind::Variable: return {Kind::Variable, notation_.text_with_known_names(type)};
    case TypeKind::Record: return {.kind = Kind::Record, .row = static_cast<Type::Row>(node.row)};
    case TypeKind::Variant: return {.kind = Kind::Variant, .row = static_cast<Type::Row>(node.row)};
    case TypeKind::Field:
      return {.kind = Kind::Field,
              .name = std::string(program_.names[node.label()]),
              .is_optional = node.optional};
    case TypeKind::Union: return {Kind::Union};
    case TypeKind::Intersection: return {Kind::Intersection};
    case TypeKind::Range: return {Kind::Range};
    case TypeKind::Constrained: return {Kind::Constrained};
    case TypeKind::Apply: break;
    default: return {Kind::Omitted};
  }
  const TyconId tycon = node.tycon();
  if (tycon == kTop || tycon == kBottom) return {tycon == kTop ? Kind::Top : Kind::Bottom};
  if (tycon == kArrow) return {Kind::Function};
  if (tycon == kBoth) return {Kind::Intersection};
  switch (types[tycon].kind) {
    case TyconKind::Tuple: return {Kind::Tuple};
    case TyconKind::Weak: return {Kind::Weak, notation_.text_with_known_names(type)};
    case TyconKind::Nominal: return {Kind::Named, std::string(program_.names[types[tycon].name])};
    default: return {Kind::Omitted};
  }
}

uint32_t TypeOutput::add(TypeId type) {
  check_stack();
  const Types& types = program_.types;
  const uint32_t index = size32(nodes_);
  if (types[type].kind == TypeKind::Forall) return add(types.last_child(type));
  if (types[type].kind == TypeKind::Shared) {
    if (const auto [known, is_new] = shared_.try_emplace(type, index); !is_new) return known->second;
    return shared_[type] = add(types.child(type, 0));
  }
  nodes_.push_back(without_parts(type));
  for (const TypeId child : types.view_children(type)) {
    const uint32_t part = add(child);
    nodes_[index].parts.push_back(part);
  }
  return index;
}

}  // namespace sublet::embed
