#pragma once

#include "elaborate/walker.h"

namespace sublet {

/// The cases whose patterns have a GADT's constructors: their equations and their existential types.
///
/// While an equation holds, the shape of its type is an abbreviation. The solvers never see one. In a branch
/// the generator builds each written type with the equations applied, so what comes in from outside needs a
/// `Cast`, and so does the result.
class BranchWalker : Walker {
 public:
  using Walker::Walker;

  [[nodiscard]] EquationId known() const { return known_; }
  /// Those that hold around the case whose pattern is being walked.
  [[nodiscard]] EquationId outside() const { return open_ ? open_->outside : known_; }
  /// From now on these hold, and no others.
  void assume(EquationId equations);

  // Around the patterns of a case. Any other pattern can have no existential type, and learns no equation.
  void open(PatternId pattern);
  void close(core::Case& arm);
  /// Whether `close` has given it an equation or an existential type.
  [[nodiscard]] bool is_branch(const core::Case& arm) const { return arm.region || arm.equations != known_; }

  /// Gives `core::pattern::Constructed::refined`. The equations hold once `take_equations` is called.
  core::Run<TypeId> refine(const Constructor& constructor, Shape subject, Span span);
  void take_equations();
  /// `C (type a) (p : t)`. Each name is first a variable, and then what it has come to stand for.
  void declare_names(core::Run<TyconId> names);
  void define_names(core::Run<TyconId> names);

  /// The type for a cast between two sets of equations, of which one has the other. None if none is needed.
  TypeId cast_type(Shape shape, EquationId one, EquationId other);
  /// Walks the guard and the body of a case.
  void body(core::Run<core::Case> cases, uint32_t index, Shape expected);
  /// For each case whose body is `.`.
  void check_refutations(core::Run<core::Case> cases, Shape subject);

 private:
  TyconId existential(NameId constructor, Span span);
  void add_equation(TyconId tycon, TypeId type, Shape cell);
  void check_ambivalence(const core::Case& arm, EquationId outside);
  void cast_variables(const core::Case& arm, EquationId outside, bool of_pattern);
  Shape scheme_of(BinderId binder, EquationId outside, EquationId inside);
  void cast(ExprId id, Shape shape, EquationId from, EquationId to);

  struct Open {
    EquationId outside;
    uint32_t begin = 0;
    uint32_t existentials = 0;
    RegionId region;
  };
  std::optional<Open> open_;
  EquationId known_;
  /// The shapes of the two sides of an equation. One that only gives a name has none.
  struct Sides {
    Shape left;
    Shape right;
  };
  Store<EquationId, Sides> sides_;
  std::vector<std::pair<TyconId, TypeId>> learnt_;
};

}  // namespace sublet
