#pragma once

#include <string>
#include <vector>

#include "../dice.h"

namespace sublet::test {

enum class Form : uint8_t {
  Int,
  String,
  Bool,
  Unit,
  /// Any value at all, of which nothing is asked.
  Any,
  List,
  Option,
  Ref,
  Array,
  Variant,
  Pair,
  Function,
  Record,
  Hole
};

/// The type that the generator means a term to have.
struct Shape {
  Form form = Form::Unit;
  std::vector<Shape> parts;
  /// Which Hole it is.
  int number = 0;
  /// Of a Function: nothing, `l`, `m` or `?o`.
  std::string_view label;

  [[nodiscard]] bool is_optional() const { return label.starts_with('?'); }

  bool operator==(const Shape&) const = default;
};

Shape filled(Shape shape, int hole, const Shape& by);
bool has_hole(const Shape& shape);

/// Just that type.
std::string written(const Shape& shape);
/// The same or nearly: with rows and ranges, which may say more or less than is so.
std::string written_loosely(const Shape& shape, Dice& dice);

/// What the types that are written need before them.
std::string type_prelude();

}  // namespace sublet::test
