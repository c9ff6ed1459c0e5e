#pragma once

#include <string>

#include "types/types.h"

namespace sublet {

/// A text that two types have in common exactly if they are written alike.
std::string shape_of(const Types& types, TypeId root);

/// Node for node.
bool written_alike(const Types& types, TypeId a, TypeId b);

/// Equality up to abbreviations, unrolling and the names of quantified variables. Other variables are
/// compared by number.
bool same_type(Types& types, TypeId a, TypeId b);
/// The same up to the names of all variables.
bool same_scheme(Types& types, TypeId a, TypeId b);

}  // namespace sublet
