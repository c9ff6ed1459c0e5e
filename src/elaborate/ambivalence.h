#pragma once

#include <unordered_map>
#include <vector>

#include "elaborate/shapes.h"
#include "types/local_equations.h"

namespace sublet {

/// Finds the types that OCaml calls ambiguous. Where `a` is `int`, `if c then x else 0` has both types, and
/// outside that branch it matters which. A variable is *ambivalent* if it has been bound in a branch, and
/// then has met another type only by an equation of that branch.
class Ambivalence {
 public:
  explicit Ambivalence(Shapes& shapes) : shapes_(shapes) {}

  void clear();
  /// `cell` is the left side of the equation.
  void add_equation(Shape cell, EquationId equation) { equations_[cell] = equation; }
  /// The equations of the innermost case whose body is being walked.
  EquationId known;

  void note_bound(Shape variable, Shape other) {
    if (known) note_bound_in_branch(variable, other);
  }
  /// They are being unified, and one is an abbreviation or has an equation.
  void note_meeting(Shape found, Shape expected);
  [[nodiscard]] bool is_ambivalent(Shape variable) const {
    return known && marks_.contains(shapes_.root(variable));
  }
  /// An equation since `outside` that has made a variable ambivalent which is older than the branch, if any.
  EquationId find_escape(EquationId outside);

 private:
  void note_bound_in_branch(Shape variable, Shape other);
  Shape first_equated(Shape shape);
  void mark(Shape variable, EquationId equation);

  Shapes& shapes_;
  std::unordered_map<Shape, EquationId> equations_;
  /// By variable: what held when it was bound, and the newest equation that it depends on.
  std::unordered_map<Shape, EquationId> bound_;
  std::unordered_map<Shape, EquationId> marks_;
};

}  // namespace sublet
