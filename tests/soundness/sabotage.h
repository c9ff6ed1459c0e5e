#pragma once

#include "project/unit.h"

namespace sublet::test {

/// A rule that the checkers are made to ignore. The evaluator always runs the program as it is written.
enum class Sabotage : uint8_t {
  None,
  ValueRestriction,
  Invariance,
  UnusedLet,
  RigidRowsEscape,
  RowsHideInDeclarations,
  RowsAreMonomorphic,
  FieldPatternsAreHarmless,
  WeakVariablesLoseFlows,
  RangesLoseTheWrittenSide,
  NestedFormatsHaveAnyChannel,
  AbbreviationsHaveConstructors,
  LabelsAreIgnored,
  DefaultsAreUnchecked,
  PartialCallsAreValues,
  SubjectsAreValues,
  FunctorTypesEscape,
  UnpackedTypesEscape,
  ApplicativeFunctorsUnpack,
  PrivateTypesAreUnchecked,
  ExtensionsIgnoreMarks,
  IndicesAreCovariant,
  ExistentialTypesEscape,
  RefutationsAreUnchecked,
  VariablesAreHarmless,
  ObjectsHaveVirtualMembers,
  VariablesChangeTheirType,
};

/// Breaks a rule from outside, by changing what a checker is given or what it keeps.
class Saboteur {
 public:
  /// The source must declare `val anything : 'a [@@pure]`.
  Saboteur(Sabotage sabotage, Unit& unit);

  /// Whether lowering is taken not to have reported it.
  [[nodiscard]] bool overlooks(const Diagnostic& diagnostic) const;
  /// The core as the checkers are to see it.
  core::Core disguise(core::Core core);
  void check(Checker& checker, const core::Core& core);
  TypeId type_of(Checker& checker, BinderId binder);

 private:
  void hide_context_of_unused(core::Core& core);
  void free_nested_channels(core::Core& core);
  void make_indices_covariant();
  void disguise(core::Core& core, core::ExprId id);

  Sabotage sabotage_;
  Unit& unit_;
  Program& program_;
  /// The first that `make_indices_covariant` has not seen.
  TyconId next_tycon_{0};
};

}  // namespace sublet::test
