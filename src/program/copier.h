#pragma once

#include "program/program.h"
#include "types/substitution.h"

namespace sublet {

/// Copies declarations under a substitution, within one program or into another.
class Copier {
 public:
  Copier(const Program& from, Program& to, Substitution& substitution)
      : from_(from), to_(to), substitution_(substitution) {}

  TypeId type(TypeId type) { return substitute(from_.types, to_.types, type, substitution_); }
  /// The tycon without its definition, which may mention the copy.
  Tycon header(TyconId original);
  /// The constraints on its parameters, and unless `copy` is an abbreviation, its supertypes.
  void define_bounds(TyconId original, TyconId copy);
  /// The constructors or the fields. If a limit is met, it has got none.
  void define_parts(TyconId original, TyconId copy);
  Constructor constructor(ConstructorId original);
  Binder binder(BinderId original);

 private:
  const Program& from_;
  Program& to_;
  Substitution& substitution_;
};

}  // namespace sublet
