#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shapes.h"

namespace sublet::test {

struct Piece {
  std::string text;
  Shape shape;
};

/// Writes expressions that follow a shape, but for an odd slip.
///
/// Each piece is drawn in a statement of its own, since the order of a call's arguments is up to the
/// compiler.
class TermWriter {
 public:
  explicit TermWriter(Dice& dice)
      : dice_(dice), has_variants_(dice.one_in(2)), has_any_(dice.one_in(4)), has_labels_(dice.one_in(2)) {}

  Shape shape(int depth);
  std::string value(const Shape& wanted, int depth);
  /// A value with a constructor on top.
  std::string introduce(const Shape& wanted, int depth);
  /// A definition with one Hole. Some of them make state, and must not be generalised.
  Piece polymorphic(int hole, int depth);
  /// A statement that gets stuck unless the value has the shape.
  std::string use(const std::string& text, const Shape& of, int depth);
  std::string use_variable(int depth);
  /// What comes out of a value, one step down: a result, a field or a content. It may be the value itself.
  Piece part(const Piece& whole, int depth);
  /// `x = …`. The name stays in scope.
  std::string binding(int depth);

  int new_number() { return ++names_; }
  /// Brings a new name into scope. Each use fills `hole` anew, unless that is 0.
  std::string bind(Shape shape, int hole = 0, const std::string& qualifier = "");
  void unbind() { scope_.pop_back(); }
  /// While it lasts, shapes may have this Hole.
  template <class Draw>
  auto with_hole(int hole, Draw draw) {
    holes_.push_back(hole);
    auto drawn = draw();
    holes_.pop_back();
    return drawn;
  }
  [[nodiscard]] bool has_variants() const { return has_variants_; }

 private:
  struct Variable {
    std::string name;
    Shape shape;
    int hole = 0;
  };

  Shape base();
  std::string derived_binding(int depth);
  std::string recursive_binding(int depth);
  std::string use_variant(const std::string& text, const Shape& of, int depth);
  std::optional<std::string> variable(const Shape& wanted);
  std::string redex(const Shape& wanted, int depth);
  std::string through_alias(const Shape& wanted, int depth);
  std::string through_match(const Shape& wanted, int depth);
  std::string through_operators(const Shape& wanted, int depth);

  // In calls.cpp
  std::string_view label();
  std::string function(const Shape& wanted, int depth);
  std::string argument(const Shape& function, int depth);
  Piece call(const Piece& callee, int depth);
  Piece call_out_of_order(const Piece& callee, int depth);

  Dice& dice_;
  // Only `sub` has a type for any value.
  bool has_variants_;
  bool has_any_;
  bool has_labels_;
  std::vector<Variable> scope_;
  std::vector<int> holes_;
  int names_ = 0;
};

}  // namespace sublet::test
