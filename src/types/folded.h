#pragma once

#include "types/types.h"

namespace sublet {

// A large abbreviation stays folded in a solver: it is a constant, until it meets another constructor. So a
// use of a type with thousands of tags costs what it says of them, and no scheme holds them all.

/// Whether it is large, has no parameters, is not local and is no function type.
bool stays_folded(Types& types, TyconId abbreviation);

/// Whether a constructor in a solver's graph is such a constant.
inline bool is_folded(const Types& types, TyconId tycon) {
  return tycon && types[tycon].kind == TyconKind::Abbreviation;
}

/// The constructor on top of what it stands for. Any other tycon is its own.
TyconId unfolded_head(Types& types, TyconId tycon);

/// If it stands for a row with just its own labels, and lists this one once, the Field. Otherwise none.
TypeId folded_field(Types& types, TyconId folded, NameId label);

}  // namespace sublet
