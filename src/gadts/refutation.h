#pragma once

#include <span>

#include "core/core.h"

namespace sublet {

/// What the answer of `may_be_reached` is for.
enum class ReachQuestion : uint8_t {
  /// If it says no, there is certainly no such value. As in OCaml, a `_` is looked into only a little:
  /// through a few tuples, records and lone constructors, and then one GADT.
  Refutation,
  /// The same, but it may say no wrongly: see `IndexUnifier::presumes`.
  MissingCase,
  /// It is asked of correct programs, so a `_` is looked into only one step.
  UnreachableCase,
};

/// Whether some value of type `subject` may match `pattern` and none of `earlier`, where `known` holds. The
/// variables of `subject` stand for types that are not known.
bool may_be_reached(Program& program, const core::Core& core, EquationId known, TypeId subject,
                    std::span<const core::PatternId> earlier, core::PatternId pattern,
                    ReachQuestion question = ReachQuestion::Refutation);

}  // namespace sublet
