#pragma once

#include <variant>
#include <vector>

#include "base/diagnostic.h"
#include "core/core.h"
#include "modules/modules.h"

namespace sublet {

/// A value that a signature asks for. Whether its type is general enough is for inference to say.
struct ValueObligation {
  BinderId actual;
  BinderId specified;
  /// The specified type, in terms of the implementation's types. None if `specified` has a scheme instead.
  TypeId type;
  /// It is blamed if the type does not hold.
  Span place;
};
/// A functor is matched by applying it, inside another functor.
using Obligation =
    std::variant<ValueObligation, core::step::EnterFunctor, core::step::Apply, core::step::LeaveFunctor>;

struct Match {
  ModuleId actual;
  ModuleId expected;
  /// It is blamed for what is missing.
  Span place;
  /// `expected` is the parameter of a functor.
  bool is_argument = false;
  /// `actual` is a recursive module, whose values may have the types that `expected` declares.
  bool is_recursive = false;
  /// It is inside an expression.
  bool is_local = false;
  /// `place` is only the start of the text of `actual`. Otherwise a member outside it is not blamed.
  bool is_start = false;
  /// As for `:>` between packages, the two must have the same values in the same order.
  bool keeps_layout = false;
};

/// Checks that `actual` has every member of `expected`, and that their declarations agree.
std::vector<Obligation> match_signature(Program& program, Modules& modules, const Match& match,
                                        Diagnostics& diagnostics);
/// The same for two module types, each of which must do for the other.
std::vector<Obligation> match_both_ways(Program& program, Modules& modules, const Match& match,
                                        Diagnostics& diagnostics);
/// Whether two module types have the same members, with the same types.
bool are_equivalent(Program& program, Modules& modules, ModuleId a, ModuleId b);

core::Step step_for(core::Core& core, const Obligation& obligation);

}  // namespace sublet
