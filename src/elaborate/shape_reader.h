#pragma once

#include <optional>

#include "elaborate/shapes.h"
#include "elaborate/weak_shapes.h"

namespace sublet {

/// Makes shapes of written types. An abbreviation is expanded only when it is looked into.
class ShapeReader {
 public:
  ShapeReader(Program& program, Shapes& shapes, WeakShapes& weak)
      : program_(program), types_(program.types), shapes_(shapes), weak_(weak) {}

  /// Goes with `Shapes::clear`.
  void clear();

  /// One choice of a scheme's variables. Instances nest, and only the innermost one can be read.
  struct Instance {
    uint32_t first = 0;
    /// Its variables are all kMixed.
    bool is_blind = false;
  };
  [[nodiscard]] Instance open() const { return {size32(variables_)}; }
  void close(Instance instance) { shorten(variables_, instance.first); }
  Shape read(TypeId type, Instance instance);
  /// The same for the first type of an instance, which is to be unified with `known`. If that is an instance
  /// of it already, as with most constructors, it is given back, and the variables are its arguments.
  Shape read_for(Shape known, TypeId type, Instance instance);
  Shape instantiate(TypeId scheme);
  /// One without variables is made only once.
  Shape instantiate_value(BinderId binder, TypeId scheme);
  /// Makes the variable of annotations that a hidden binder stands for, at the current level.
  void declare_flexible(BinderId binder) { flexible_.insert(binder.index, shapes_.fresh()); }

  /// The type of a `(type a)`. It has the current level, since it becomes a variable afterwards.
  Shape declare_abstract(TyconId tycon) {
    const Shape own =
        shapes_.add({.kind = Shapes::Kind::Apply, .level = shapes_[shapes_.fresh()].level, .tycon = tycon});
    constants_.insert(tycon.index, own);
    return own;
  }

  /// The one shape of a type that has no parameters.
  Shape constant(TyconId tycon);
  /// Before its shape is first asked for.
  void declare_synonym(TyconId tycon, Shape shape) { constants_.insert(tycon.index, shape); }

  /// What is on top, past variables and abbreviations.
  Shape head(Shape shape) {
    shape = shapes_.content(shape);
    return shapes_[shape].kind == Shapes::Kind::Folded ? expand(shape) : shape;
  }
  /// None unless the head is an application or a row.
  TyconId tycon_of(Shape shape) {
    const Shapes::Cell& top = shapes_[head(shape)];
    return top.kind == Shapes::Kind::Variable ? TyconId{} : top.tycon;
  }
  /// The tycon on top, if it is that of a polymorphic field or parameter.
  TyconId polymorphic_tycon(Shape shape) {
    const TyconId tycon = types_.polymorphic.empty() ? TyconId{} : tycon_of(shape);
    return tycon && types_.tycons[tycon].kind == TyconKind::Polymorphic ? tycon : TyconId{};
  }
  /// An instance of its body if it is polymorphic, and otherwise itself.
  Shape opened(Shape shape) { return polymorphic_tycon(shape) ? body_of(head(shape)) : shape; }
  std::optional<Shapes::Field> find_field(Shape row, NameId label);

  /// A weak variable that this definition has met, and what it stood for then.
  struct Weak {
    TyconId tycon;
    Shape variable;
    Shape solution;
  };
  [[nodiscard]] const std::vector<Weak>& weak_variables() const { return weak_variables_; }

 private:
  Shape translate(TypeId type, Instance instance);
  Shape variable(uint32_t number, Instance instance);
  Shape application(TypeId type, Instance instance);
  Shape weak_variable(TyconId tycon);
  Shape shared(TypeId type, Instance instance);
  Shape row(TypeId type, Instance instance);
  Shapes::Field field(TypeId type, Instance instance);
  Shape bounded(TypeId type, Instance instance);
  void assume(Shape variable, Shape bound);
  Shape body_of(Shape applied);
  Shape expand(Shape folded);

  Program& program_;
  Types& types_;
  Shapes& shapes_;
  WeakShapes& weak_;
  std::vector<Shape> variables_;
  std::vector<Shape> arguments_;
  /// By node, within one call of `read`.
  std::unordered_map<TypeId, Shape> shared_;
  /// By tycon and by binder.
  StampedTable<Shape> constants_;
  StampedTable<Shape> flexible_;
  StampedTable<Shape> values_;
  std::vector<Weak> weak_variables_;
};

}  // namespace sublet
