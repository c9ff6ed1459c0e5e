#include "lower/known_types.h"

namespace sublet {

namespace {

TyconId tycon_of_kind(const Types& types, TypeId head, TyconKind kind) {
  const bool has_kind =
      head && types[head].kind == TypeKind::Apply && types[types[head].tycon()].kind == kind;
  return has_kind ? types[head].tycon() : TyconId{};
}

}  // namespace

TypeId head_of(const Types& types, TypeId type) {
  while (type) {
    const Type node = types[type];
    if (node.kind == TypeKind::Shared || node.kind == TypeKind::Constrained ||
        node.kind == TypeKind::Aliased) {
      type = types.child(type, 0);
    } else if (node.kind == TypeKind::Forall) {
      type = types.last_child(type);
    } else if (node.kind == TypeKind::Apply && types[node.tycon()].kind == TyconKind::Abbreviation) {
      const TyconId renamed = types[node.tycon()].renames;
      type = types[renamed ? renamed : node.tycon()].body;
    } else {
      break;
    }
  }
  return type;
}

TyconId nominal_head(const Types& types, TypeId type) {
  return tycon_of_kind(types, head_of(types, type), TyconKind::Nominal);
}

TyconId polymorphic_head(const Types& types, TypeId type) {
  return tycon_of_kind(types, head_of(types, type), TyconKind::Polymorphic);
}

TypeId expected_part(const Types& types, TypeId expected, TyconId tycon, uint32_t index) {
  if (!expected) return {};
  TypeId head = head_of(types, expected);
  if (const TyconId polymorphic = tycon_of_kind(types, head, TyconKind::Polymorphic))
    head = head_of(types, types[polymorphic].body);
  return head && types.is(head, tycon) ? types.child(head, index) : TypeId{};
}

TypeId expected_operand(const Types& types, TypeId declared, TypeId result, TypeId expected) {
  const TyconId owner = expected ? nominal_head(types, result) : TyconId{};
  if (!owner) return declared;
  if (types[declared].kind == TypeKind::Variable && types[declared].value < types[owner].parameters.size()) {
    // A parameter never stands for a polymorphic type.
    const TypeId argument = expected_part(types, expected, owner, types[declared].value);
    return polymorphic_head(types, argument) ? TypeId{} : argument;
  }
  return types.is(declared, owner) && nominal_head(types, expected) == owner ? expected : declared;
}

}  // namespace sublet
