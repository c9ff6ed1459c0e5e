#pragma once

#include <optional>
#include <span>
#include <variant>

#include "program/program.h"
#include "schemes/system.h"

namespace sublet {

/// Why a value of type `general` cannot be used wherever one of type `specific` can; none if it can.
/// It is the check that a signature gets. Weak variables count as ordinary ones.
std::optional<Clash> refute_subsumption(System& system, Types& types, TypeId general, TypeId specific);

struct NamedVariable {
  NameId name;
  uint32_t number;
  bool eliminated;
};

/// What a quantifier means that is around a whole side of a constraint.
enum class Quantifiers : uint8_t {
  /// The same as further in.
  Nested,
  /// Two that face each other bind the same variables, if that gives a solution, as in the note *Variable
  /// Elimination*.
  Matched,
  /// One on the left is always instantiated, anew for each conjunct on the right (Jim, section 2.3).
  Instantiated,
};

/// A type for each variable such that the constraints of a Constrained type hold, or why there is none. A
/// side of one may be a Forall.
std::variant<std::vector<TypeId>, Clash> solve_constraints(System& system, Program& program,
                                                           TypeId constrained,
                                                           std::span<const NamedVariable> variables,
                                                           Span place, Quantifiers quantifiers);

/// The least supertype (Positive) or the greatest subtype (Negative) of `type` without the eliminated
/// variables. The others stay as they are. `type` may start with bounds, as in `('a <: int). t` or `t when 'a
/// <: int`. None if it has any other constraint.
TypeId eliminate_variables(Program& program, TypeId type, std::span<const NamedVariable> variables,
                           Polarity polarity);

}  // namespace sublet
