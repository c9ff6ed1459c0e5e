#pragma once

// The values of OCaml's literals. Each takes the text of one token that the lexer has accepted.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace sublet {

/// None if it is too large for its type, which its suffix says. As in OCaml, a decimal literal may be as
/// large as the least integer is small, any other is read as unsigned, and both wrap around.
std::optional<int64_t> integer_value(std::string_view literal, bool negated = false);

double float_value(std::string_view literal);

/// The bytes of a string, a quoted string or a character. `controls` is what `\n`, `\t`, `\b` and `\r` stand
/// for.
std::string string_value(std::string_view literal, std::string_view controls = "\n\t\b\r");

}  // namespace sublet
