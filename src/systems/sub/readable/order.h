#pragma once

#include "systems/sub/simplify/automaton.h"

namespace sublet {

/// Whether the constant `lower` is declared below some type of the tycon `upper`, directly or not.
bool is_declared_below(const Types& types, TyconId lower, TyconId upper);

/// What the declared order says of the heads of one automaton.
class DeclaredOrder {
 public:
  DeclaredOrder(Types& types, const Automaton& automaton) : types_(types), automaton_(automaton) {}

  /// Whether a constant is below another head whatever the variables are, as `point` is below `float *
  /// float`.
  bool is_below(const Automaton::Head& constant, const Automaton::Head& other);

 private:
  /// Whether `type` is below the state or the head, or above it.
  bool compare(TypeId type, Side side, StateId state, uint32_t depth);
  bool compare(TypeId type, Side side, const Automaton::Head& head, uint32_t depth);
  bool compare_rows(TypeId type, Side side, const Automaton::Head& head, uint32_t depth);

  Types& types_;
  const Automaton& automaton_;
  uint32_t steps_ = 0;
};

/// Removes each head that the order makes redundant: `nat | int` is `int`, and `nat & int` is `nat`.
/// True if there was any.
bool remove_ordered_heads(Types& types, Automaton& automaton);

}  // namespace sublet
