// Each function starts from a copy of its original, since within one program a store may move meanwhile.

#include "program/copier.h"

namespace sublet {

Tycon Copier::header(TyconId original) {
  const Tycon& own = from_.types.tycons[original];
  return {.kind = own.kind,
          .name = substitution_.name(own.name),
          .home = substitution_.path(own.home),
          .span = substitution_.span(own.span),
          .parameters = own.parameters,
          .attributes = own.attributes,
          .is_private = own.is_private,
          .is_substituted = own.is_substituted,
          .names_module_type = own.names_module_type,
          .is_of_class = own.is_of_class,
          .is_virtual = own.is_virtual,
          .injective = own.injective};
}

void Copier::define_bounds(TyconId original, TyconId copy) {
  const Tycon own = from_.types.tycons[original];
  for (const TypeId parameter : own.written_parameters) {
    to_.has_constraints = true;
    const TypeId written = type(parameter);
    to_.types.tycons[copy].written_parameters.push_back(written);
  }
  for (const TypeId bound : own.bounded_rows) {
    const TypeId row = to_.types.add({.kind = TypeKind::Aliased},
                                     {type(from_.types.child(bound, 0)), type(from_.types.child(bound, 1))});
    to_.types.tycons[copy].bounded_rows.push_back(row);
  }
  if (to_.types.tycons[copy].kind == TyconKind::Abbreviation) return;
  for (const TypeId supertype : own.supertypes) to_.types.declare_below(copy, type(supertype));
  const TypeId row = type(own.private_row);
  to_.types.tycons[copy].private_row = row;
}

void Copier::define_parts(TyconId original, TyconId copy) {
  const Representation& representation = from_.representation(original);
  if (representation.kind == Representation::Kind::Abstract) return;
  std::vector<Constructor> constructors;
  std::vector<Field> fields;
  for (const ConstructorId id : representation.constructors) constructors.push_back(constructor(id));
  for (const FieldId id : representation.fields) {
    const Field field = from_.fields[id];
    fields.push_back({substitution_.name(field.name), substitution_.span(field.span), copy,
                      type(field.record), type(field.type), field.index, field.is_mutable});
  }
  to_.represent(copy).kind = representation.kind;
  to_.represent(copy).is_inline = representation.is_inline;
  for (Constructor& next : constructors) to_.add_constructor(copy, std::move(next));
  for (const Field& next : fields) to_.add_field(next);
}

Constructor Copier::constructor(ConstructorId original) {
  Constructor copy = from_.constructors[original];
  copy.name = substitution_.name(copy.name);
  copy.span = substitution_.span(copy.span);
  // A row that two parts share must stay one, or the function in `E : (< .. > as 'o) * ('o -> unit) -> t`
  // could be for another object.
  copy.arguments.push_back(copy.result);
  copy.arguments = substitute_all(from_.types, to_.types, std::move(copy.arguments), substitution_);
  copy.result = copy.arguments.back();
  copy.arguments.pop_back();
  to_.has_extensions = to_.has_extensions || from_.has_extensions;
  copy.inline_record = substitution_.tycon(copy.inline_record);
  return copy;
}

Binder Copier::binder(BinderId original) {
  const Binder own = from_.binders[original];
  Binder copy = own;
  copy.declared = type(own.declared);
  copy.name = substitution_.name(own.name);
  copy.span = substitution_.span(own.span);
  copy.annotation = own.annotation == own.declared ? copy.declared : type(own.annotation);
  copy.shape = type(own.shape);
  copy.primitive = substitution_.name(own.primitive);
  copy.home = substitution_.path(own.home);
  copy.convention = substitution_.name(own.convention);
  copy.is_frozen = false;
  copy.instance = {};
  copy.original = {};
  return copy;
}

}  // namespace sublet
