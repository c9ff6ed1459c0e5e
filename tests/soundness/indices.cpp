#include "indices.h"

#include <fmt/format.h>

#include <utility>

namespace sublet::test {
namespace {

Index index_of(const Shape& shape, TermWriter& terms) {
  const std::string value = terms.value(shape, 0);
  return {written(shape), value, terms.use("$X", shape, 0)};
}

/// The first is below the second.
Indices related(Dice& dice, bool has_variants) {
  const Index number{"int", "1", "ignore ($X + 1)"};
  if (dice.one_in(4)) return {number, {"top", "\"s\"", "ignore $X"}};
  if (has_variants && dice.one_in(2)) {
    return {{{"[ `A ]", "`A", "(match $X with `A -> ())"},
             {"[ `A | `B of int ]", "(`B 1)", "(match $X with `A -> () | `B n -> ignore (n + 1))"}}};
  }
  return {{{"({ a : int; b : string })", "{ a = 1; b = \"s\" }", "ignore (($X).b ^ \"\")"},
           {"({ a : int })", "{ a = 1 }", number.use("($X).a")}}};
}

Index in_option(const Index& inner) {
  return {inner.type + " option", fmt::format("(Some {})", inner.value),
          fmt::format("(match $X with Some o -> {} | None -> ())", inner.use("o"))};
}

Index in_parameter(const Index& inner) {
  return {fmt::format("({} -> unit)", inner.type), fmt::format("(fun o -> {})", inner.use("o")),
          fmt::format("($X {})", inner.value)};
}

}  // namespace

std::string replaced(std::string text, std::string_view mark, std::string_view by) {
  for (size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at + by.size()))
    text.replace(at, mark.size(), by);
  return text;
}

std::string Index::use(std::string_view text) const { return replaced(statement, "$X", text); }

Indices draw_indices(Dice& dice, TermWriter& terms) {
  Indices both;
  if (dice.one_in(3)) {
    both = related(dice, terms.has_variants());
  } else if (dice.one_in(2)) {
    both[0] = index_of({Form::Int}, terms);
    both[1] = index_of({Form::String}, terms);
  } else {
    const Shape first = terms.shape(1);
    both[0] = index_of(first, terms);
    both[1] = index_of(dice.one_in(4) ? first : terms.shape(1), terms);
  }
  if (dice.one_in(4)) {
    const auto wrap = dice.one_of({&in_option, &in_parameter});
    for (Index& index : both) index = wrap(index);
  }
  if (dice.one_in(2)) std::swap(both[0], both[1]);
  return both;
}

}  // namespace sublet::test
