#include "types/types.h"

namespace sublet {
namespace {

/// Variables with these numbers are made once.
constexpr uint32_t kCommonVariables = 32;

}  // namespace

Types::Types() {
  for (uint32_t id = 0; id <= kLastStructural.index; ++id) tycons.add({.kind = TyconKind::Structural});
  tycons[kArrow].parameters = tycons[kTyping].parameters = {kContravariant, kCovariant};
  tycons[kSlot].parameters = {kInvariant};
  for (uint32_t number = 0; number < kCommonVariables; ++number)
    add({.kind = TypeKind::Variable, .value = number});
  unknown_ = add({});
}

std::vector<TypeId> Types::children(TypeId id) const {
  const std::span<const TypeId> items = nodes_[id].children.of(children_);
  return {items.begin(), items.end()};
}

TypeId Types::add(Type type, std::span<const TypeId> children) {
  type.children = append(children_, children);
  return nodes_.add(type);
}

TypeId Types::variable(uint32_t number) {
  return number < kCommonVariables ? TypeId{number} : add({.kind = TypeKind::Variable, .value = number});
}

TypeId Types::generic(TyconId tycon) {
  std::vector<TypeId> parameters;
  while (parameters.size() < tycons[tycon].parameters.size())
    parameters.push_back(variable(size32(parameters)));
  return apply(tycon, parameters);
}

void Types::declare_below(TyconId tycon, TypeId supertype) {
  if (tycons[tycon].supertypes.empty()) subtypes.push_back(tycon);
  tycons[tycon].supertypes.push_back(supertype);
  ++order_changes;
}

void Types::declare_private(TyconId tycon, TypeId type) {
  const TypeId row = nodes_[type].kind == TypeKind::Shared ? child(type, 0) : type;
  if (!nodes_[row].hides_variable()) return declare_below(tycon, type);
  tycons[tycon].private_row = type;
  std::vector<TypeId> fields;
  for (const TypeId id : children(row)) {
    Type field = nodes_[id];
    field.optional = false;
    fields.push_back(add(field, children(id)));
  }
  const bool is_open = nodes_[row].row == Row::AtLeast;
  declare_below(tycon, add({.kind = nodes_[row].kind,
                            .row = is_open ? Row::Open : Row::Exact,
                            .value = static_cast<uint32_t>(RowVariable::Bound)},
                           fields));
}

TyconId Types::tuple(uint32_t length) {
  TyconId& tycon = tuples_[length];
  if (!tycon) tycon = tycons.add({.kind = TyconKind::Tuple, .parameters = std::vector(length, kCovariant)});
  return tycon;
}

TyconId Types::labelled_arrow(NameId label, bool is_optional) {
  TyconId& tycon = arrows_[pair_key(label.index, is_optional ? 1 : 0)];
  if (!tycon) {
    tycon = tycons.add({.kind = is_optional ? TyconKind::Optional : TyconKind::Labelled,
                        .name = label,
                        .parameters = {kContravariant, kCovariant}});
  }
  return tycon;
}

void Types::drop_since(Mark mark) {
  if (mark.nodes < kept_.nodes) mark = kept_;
  nodes_.truncate(mark.nodes);
  children_.resize(mark.children);
}

std::string written_label(const Types& types, const Names& names, TyconId arrow) {
  if (arrow == kArrow) return {};
  return (types.is_optional(arrow) ? "?" : "") + std::string(names[types[arrow].name]) + ":";
}

std::string argument_label(const Types& types, const Names& names, TyconId arrow) {
  return (types.is_optional(arrow) ? "?" : "~") + std::string(names[types[arrow].name]);
}

}  // namespace sublet
