#pragma once

#include "types/types.h"

namespace sublet {

/// Turns a Forall into the application of a Polymorphic tycon to its free variables. The order of its
/// quantifiers makes no difference, and one that binds nothing is dropped. With none left, it is only its
/// body.
TypeId close_over(Types& types, TypeId forall);
/// The same for a method's type, with a parameter for each largest part that has no quantified variable. So
/// `'b. int -> 'b` is an instance of `'b. 'a -> 'b`.
TypeId close_over_method(Types& types, TypeId forall);

/// `'a. ('b. t)` as `'a 'b. t`, and likewise where an abbreviation hides a quantifier on top. The first
/// `given` variables are in use, whether it has them or not.
TypeId with_outer_quantifiers(Types& types, TypeId type, uint32_t given);

/// Whether two Polymorphic tycons differ only by abbreviations, so that a solver can take one for the other.
bool are_synonyms(Types& types, TyconId a, TyconId b);

/// The one Polymorphic tycon with this body, a Forall whose free variables are the first `arity`.
TyconId polymorphic_tycon(Types& types, TypeId body, uint32_t arity);

/// Whether a value of this Polymorphic type, or a call of it, can give mutable state whose type is
/// quantified. It cannot if those variables are covariant in its first parameter and in what is left: then
/// one call has all the types of any number of instances.
bool may_give_state(Types& types, TyconId polymorphic);

}  // namespace sublet
