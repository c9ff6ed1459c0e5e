#pragma once

// A known or an expected type is what annotations and declarations say of a type, or none. It only picks
// among labels and constructors of one name. It is never inferred, and never checked here.

#include "types/types.h"

namespace sublet {

/// What is on top once abbreviations are expanded. Below that, an abbreviation's parameters are left as
/// variables, which pick nothing.
TypeId head_of(const Types& types, TypeId type);
/// The abstract type, variant or record on top, if there is one.
TyconId nominal_head(const Types& types, TypeId type);
/// The tycon on top, if it is that of a polymorphic field or parameter.
TyconId polymorphic_head(const Types& types, TypeId type);

/// The argument of `tycon` at `index`, if that is on top.
TypeId expected_part(const Types& types, TypeId expected, TyconId tycon, uint32_t index);
/// What to expect of a constructor's argument or a field that is `declared` in the type `result`.
TypeId expected_operand(const Types& types, TypeId declared, TypeId result, TypeId expected);

}  // namespace sublet
