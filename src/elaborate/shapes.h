#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "base/graphs.h"
#include "base/limits.h"
#include "program/program.h"

namespace sublet {

/// The type that OCaml would have inferred so far. It decides nothing but how a term is elaborated.
using Shape = Id<struct ShapeTag>;

/// Nothing is known, and nothing is learnt from it: `top`, a union, or a variable that two types have met in.
constexpr Shape kMixed{0};
/// It comes from an error that is reported. What it would have decided is no further error.
constexpr Shape kUnknown{1};

/// The shapes of one top-level definition: a union-find with levels. Shapes may be cyclic.
class Shapes {
 public:
  explicit Shapes(Types& types) : types_(types) { clear(); }

  enum class Kind : uint8_t {
    Variable,
    /// A variable or an open row that has been merged with `next`.
    Link,
    /// A variable that stands for `next`. It stays in between, so that a clash can take that back.
    Bound,
    Apply,
    /// An abbreviation, or a weak variable that is solved. `next` is its expansion, once that is needed.
    Folded,
    Row,
    Mixed,
    Unknown,
  };
  struct Cell {
    Kind kind = Kind::Variable;
    /// An arrow that a call has made up. Its arguments do not commute, since it may be any function.
    bool is_guessed = false;
    /// No variable in it has a higher one.
    uint32_t level = 0;
    /// For a variable, the weak one that it is, if any.
    TyconId tycon;
    Shape next;
    /// Its arguments. For a row, `first` is its number.
    Slice parts;
  };
  struct Field {
    NameId label;
    /// None for a bare tag.
    Shape payload;
    /// An annotation or a declaration says that it is present.
    bool is_stated = false;
    /// Of a tag, in this definition.
    bool is_made = false;
    bool is_tested = false;
  };
  /// The labels that are known of a structural record, an object or a variant. Their number is no clash.
  struct RowData {
    std::vector<Field> fields;
    /// It is written with just these labels, so it takes no others.
    bool is_exact = false;
    /// A written row that has further labels: see `Limits::kWideRow`.
    TypeId wide;
    /// Places by label, once there are many.
    std::unordered_map<NameId, uint32_t> places;

    Field* find(NameId label);
  };

  void clear();
  Cell& operator[](Shape shape) { return cells_[shape]; }
  [[nodiscard]] Shape part(Shape applied, uint32_t index) const {
    return applied == kUnknown ? kUnknown : arguments_[cells_[applied].parts.first + index];
  }
  RowData& row(Shape shape) { return rows_[cells_[shape].parts.first]; }

  Shape fresh() { return add({.level = level_}); }
  Shape add(const Cell& cell) {
    if (cells_.size() > Limits::kConstraints) too_much_work();
    return cells_.add(cell);
  }
  Shape apply(TyconId tycon, std::span<const Shape> arguments, Kind kind = Kind::Apply);
  Shape apply(TyconId tycon, std::initializer_list<Shape> arguments) {
    return apply(tycon, {arguments.begin(), arguments.size()});
  }
  Shape apply_to_variables(TyconId tycon);
  /// It has no fields yet.
  Shape add_row(TyconId tycon, bool is_exact = false);

  /// Past the links.
  Shape root(Shape shape) { return cells_[shape].kind == Kind::Link ? find(shape) : shape; }
  /// Past bound variables too. One leads to another only through the `a` of `(type a)`, once that is a
  /// variable.
  Shape content(Shape shape) {
    shape = root(shape);
    while (cells_[shape].kind == Kind::Bound) shape = root(cells_[shape].next);
    return shape;
  }

  // A `let` is inferred one level up. The variables that are still up there afterwards are its own.
  static constexpr uint32_t kGeneric = UINT32_MAX;
  [[nodiscard]] uint32_t level() const { return level_; }
  void enter() { ++level_; }
  void leave() { --level_; }
  void lower(Shape shape, uint32_t level) {
    if (cells_[root(shape)].level > level) lower_all(shape, level);
  }
  /// The relaxed value restriction.
  void restrict(Shape shape);
  /// Whether it has a variable or an open row of its own.
  bool generalise(Shape shape);
  /// Whether some shape contains itself, and not below a label.
  bool has_cycle();
  Shape instantiate(Shape scheme) {
    return cells_[content(scheme)].level == kGeneric ? copy_scheme(scheme) : scheme;
  }

 private:
  Shape find(Shape shape);
  void lower_all(Shape shape, uint32_t level);
  Shape copy_scheme(Shape scheme);
  Shape copy(Shape shape);
  bool leads_to_cycle(Shape shape);
  void push_parts(const Cell& cell);

  Types& types_;
  Store<Shape, Cell> cells_;
  std::vector<Shape> arguments_;
  /// Only the first `rows_used_` count. The others are kept for their buffers.
  std::deque<RowData> rows_;
  uint32_t rows_used_ = 0;
  uint32_t level_ = 0;

  std::vector<Shape> work_;
  StampedTable<Shape> seen_;
  /// By shape, in `has_cycle`.
  enum class Visit : uint8_t { Never, Open, Done };
  std::vector<Visit> visits_;
  uint32_t copies_left_ = 0;
};

}  // namespace sublet
