#pragma once

#include "types/types.h"

namespace sublet {

/// An equation, and with it all that hold where it does. None stands for no equation at all.
using EquationId = Id<struct EquationTag>;

/// What a GADT's constructor has shown: in its branch, a type without parameters is another.
struct LocalEquation {
  TyconId tycon;
  /// It has no variable, and no chain of equations leads from it back to `tycon`.
  TypeId type;
  EquationId previous;
};

using LocalEquations = Store<EquationId, LocalEquation>;

/// What `tycon` is where `known` holds. None if no equation says.
inline TypeId equated(const LocalEquations& equations, EquationId known, TyconId tycon) {
  while (known && equations[known].tycon != tycon) known = equations[known].previous;
  return known ? equations[known].type : TypeId{};
}

/// Whether `type` can read differently where `fewer` holds and where `more` does.
bool mentions_affected(Types& types, TypeId type, const LocalEquations& equations, EquationId fewer,
                       EquationId more);

/// What of `type` can, with a new variable for each other part. None if nothing can.
TypeId affected_part(Types& types, TypeId type, const LocalEquations& equations, EquationId fewer,
                     EquationId more);

}  // namespace sublet
