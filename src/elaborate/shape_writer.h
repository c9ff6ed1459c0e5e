#pragma once

#include "elaborate/shape_reader.h"

namespace sublet {

/// Makes written types of shapes, so that they outlast their definition. kMixed is written as `top`.
class ShapeWriter {
 public:
  ShapeWriter(Program& program, Shapes& shapes, ShapeReader& reader, WeakShapes& weak)
      : program_(program), types_(program.types), shapes_(shapes), reader_(reader), weak_(weak) {}

  /// Some nodes that the schemes of one item can have together, beside `Limits::kShapeNodes` for each.
  void allow(uint64_t nodes) { allowance_ = nodes; }
  /// A variable of level 0 becomes a weak one. A tag that is not stated is written as an optional one.
  TypeId scheme(Shape shape);
  /// The same for a local value, whose variables all stay free.
  TypeId peek(Shape shape);
  /// The same as a type that a value can be declared with.
  TypeId settled(Shape shape);
  /// As `peek`, with a variable for each part that is not known exactly: an open row, or where types are
  /// mixed.
  TypeId outline(Shape shape);
  /// None unless it is all known: it has no variable and no open row.
  TypeId ground(Shape shape);
  /// Keeps what the definition has learnt of the weak variables before it.
  void solve_weak_variables();
  /// See `core::expr::Match::stated_tags`. None if it has none.
  TypeId stated_tags(Shape shape);

 private:
  TypeId write(Shape shape);
  TypeId write_again(Shape shape);
  TypeId write_application(Shape shape);
  TypeId write_row(Shape shape);
  TypeId sketch(Shape shape);
  TypeId sketch_row(Shape shape);

  Program& program_;
  Types& types_;
  Shapes& shapes_;
  ShapeReader& reader_;
  WeakShapes& weak_;
  /// By shape. It has none while its parts are being written, unless one of them has led back to it.
  StampedTable<TypeId> written_;
  StampedTable<bool> on_path_;
  std::vector<TypeId> parts_;
  uint32_t variables_ = 0;
  uint64_t allowance_ = 0;
  uint64_t nodes_left_ = 0;
  bool has_stated_tags_ = false;
  /// No variable becomes a weak one, and those that are solved are written as their solutions.
  bool is_peeking_ = false;
  bool is_outlining_ = false;
  bool is_settling_ = false;
};

}  // namespace sublet
