// Functions and calls, with labels.

#include <fmt/format.h>

#include "terms.h"

namespace sublet::test {

std::string_view TermWriter::label() {
  return has_labels_ ? dice_.one_of<std::string_view>({"", "", "l", "m", "?o", "?o"}) : "";
}

std::string TermWriter::function(const Shape& wanted, int depth) {
  const bool has_default = wanted.is_optional() && !dice_.one_in(3);
  const std::string usual = has_default ? value(dice_.one_in(8) ? shape(1) : wanted.parts[0], depth - 1) : "";
  const std::string name =
      bind(wanted.is_optional() && !has_default ? Shape{Form::Option, {wanted.parts[0]}} : wanted.parts[0]);
  const std::string first = has_default && dice_.one_in(2) ? use_variable(depth - 1) + "; " : "";
  const std::string body = value(wanted.parts[1], depth - 1);
  scope_.pop_back();
  const std::string_view own = !wanted.is_optional() && dice_.one_in(40) ? label() : wanted.label;
  const std::string parameter = has_default ? fmt::format("({} = {})", name, usual) : name;
  if (own.empty()) return fmt::format("(fun {} -> {})", parameter, body);
  return fmt::format("(fun {}{}:{} -> {}{})", own.starts_with('?') ? "" : "~", own, parameter, first, body);
}

/// With its label.
std::string TermWriter::argument(const Shape& function, int depth) {
  const bool is_option = function.is_optional() && dice_.one_in(2);
  std::string text =
      value(is_option ? Shape{Form::Option, {function.parts[0]}} : function.parts[0], depth - 1);
  if (function.label.empty()) return text;
  return fmt::format("{}{}:{}", is_option ? '?' : '~', function.label.substr(function.is_optional() ? 1 : 0),
                     text);
}

/// For a function whose result is one with another label.
Piece TermWriter::call_out_of_order(const Piece& callee, int depth) {
  const Shape& outer = callee.shape;
  const Shape& inner = outer.parts[1];
  const std::string second = argument(inner, depth);
  if (dice_.one_in(3))
    return {fmt::format("({} {} {})", callee.text, second, argument(outer, depth)), inner.parts[1]};
  if (outer.is_optional() && inner.label.empty()) {
    return {fmt::format(fmt::runtime(dice_.one_of({"({0} {1})", "({1} |> {0})", "((fun g -> g {1}) {0})",
                                                   "(let g = ({0} : _ -> _) in g {1})"})),
                        callee.text, second),
            inner.parts[1]};
  }
  Shape rest = outer;
  rest.parts[1] = inner.parts[1];
  return {fmt::format("({} {})", callee.text, second), rest};
}

Piece TermWriter::call(const Piece& callee, int depth) {
  const Shape& result = callee.shape.parts[1];
  if (result.form == Form::Function && result.label != callee.shape.label && !dice_.one_in(3))
    return call_out_of_order(callee, depth);
  const std::string given = argument(callee.shape, depth);
  const bool is_piped = callee.shape.label.empty() && dice_.one_in(6);
  return {fmt::format(fmt::runtime(is_piped ? dice_.one_of({"({1} |> {0})", "({0} @@ {1})"}) : "({0} {1})"),
                      callee.text, given),
          result};
}

}  // namespace sublet::test
