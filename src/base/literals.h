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

/// The bytes of a string, a quoted string or a character. A backslash that starts no escape stands for
/// itself.
std::string string_value(std::string_view literal);

/// Whether the escape at the start of `text` names a byte or a character that does not exist. The backslash
/// is gone.
bool is_out_of_range(std::string_view text);

}  // namespace sublet
