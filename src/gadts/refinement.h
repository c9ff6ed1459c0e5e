#pragma once

#include <functional>
#include <vector>

#include "program/program.h"
#include "types/local_equations.h"

namespace sublet {

/// What matching a GADT's constructor says.
///
/// It is true of any value that has the type of the subject as it is given here, and the generator checks
/// that. So it is sound however that type was guessed.
struct Refinement {
  /// See `core::pattern::Constructed::refined`. Empty if the constructor's own scheme says as much.
  std::vector<TypeId> scheme;
  std::vector<std::pair<TyconId, TypeId>> equations;
};

/// `subject` is what is known of the matched value, with a variable for each part that is not. With none,
/// there are no equations. `existential` makes a type that is like no other.
Refinement refine(Program& program, const Constructor& constructor, TypeId subject,
                  const LocalEquations& equations, EquationId known,
                  const std::function<TyconId()>& existential);

}  // namespace sublet
