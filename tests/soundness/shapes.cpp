#include "shapes.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"

namespace sublet::test {
namespace {

std::string_view exact_form(Form form) {
  static const std::vector<std::string_view> forms = {"int",
                                                      "string",
                                                      "bool",
                                                      "unit",
                                                      "top",
                                                      "{0} list",
                                                      "{0} option",
                                                      "{0} ref",
                                                      "{0} array",
                                                      "[ `A of {0} | `B ]",
                                                      "({0} * {1})",
                                                      "({3}{0} -> {1})",
                                                      "({{ a : {0}; b : {1} }})",
                                                      "'h{2}"};
  return forms[static_cast<size_t>(form)];
}

std::string label_in_type(const Shape& shape) {
  return shape.label.empty() ? "" : std::string(shape.label) + ":";
}

std::string_view loose_form(const Shape& shape, Dice& dice) {
  switch (shape.form) {
    case Form::Ref:
      return dice.one_of({"({0} .. {0}) ref", "(bot .. {0}) ref", "({0} .. top) ref", "(top .. {0}) ref"});
    case Form::Array: return dice.one_of({"(bot .. {0}) array", "({0} .. bot) array"});
    case Form::Variant:
      if (shape.parts[0].form == Form::Int && dice.one_in(3)) return "wide";
      return dice.one_of({"[> `A of {0} ]", "[> `A of {0} | `B ]", "[> `A of {0} | `B ]",
                          "[< `A of {0} | `B ]", "[< `A of {0} | `B | `C of int > `A ]",
                          "[ `A of {0} | `B | .. ]", "[> `B ]", "[ `A of {0} | `B | `C of string ]"});
    case Form::Record:
      return dice.one_of({"{{ a : {0}; b : {1}; .. }}", "{{ a : {0}; b : {1}; .. }}", "{{ a : {0}; .. }}",
                          "({{ b : {1} }})"});
    case Form::Hole: return dice.one_of({"'h{2}", "'h{2}", "'h{2}", "'h{2}", "'h{2}", "'h{2}", "top", "bot"});
    default: return exact_form(shape.form);
  }
}

}  // namespace

Shape filled(Shape shape, int hole, const Shape& by) {
  if (shape.form == Form::Hole && shape.number == hole) return by;
  for (Shape& part : shape.parts) part = filled(part, hole, by);
  return shape;
}

bool has_hole(const Shape& shape) {
  return shape.form == Form::Hole || std::ranges::any_of(shape.parts, has_hole);
}

std::string written(const Shape& shape) {
  const std::string first = shape.parts.empty() ? "" : written(shape.parts[0]);
  const std::string second = shape.parts.size() < 2 ? "" : written(shape.parts[1]);
  return fmt::format(fmt::runtime(exact_form(shape.form)), first, second, shape.number, label_in_type(shape));
}

std::string written_loosely(const Shape& shape, Dice& dice) {
  const std::string first = shape.parts.empty() ? "" : written_loosely(shape.parts[0], dice);
  const std::string second = shape.parts.size() < 2 ? "" : written_loosely(shape.parts[1], dice);
  const bool is_row = shape.form == Form::Variant || shape.form == Form::Record;
  const std::string_view form =
      dice.one_in(is_row ? 2 : 6) ? loose_form(shape, dice) : exact_form(shape.form);
  return fmt::format(fmt::runtime(form), first, second, shape.number, label_in_type(shape));
}

// It is large enough to stay folded.
std::string type_prelude() {
  std::string text = "type wide = [ `A of int | `B";
  for (size_t tag = 0; tag < Limits::kUnfoldedNodes; ++tag) text += fmt::format(" | `W{}", tag);
  return text + " ]\n";
}

}  // namespace sublet::test
