#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sublet {

struct Character {
  char32_t code;
  uint32_t bytes;
};

/// The character that `text` starts with. A byte that is not valid UTF-8 is read as Latin-1.
Character first_character(std::string_view text);

void append_utf8(std::string& text, char32_t code);

/// `text` as valid UTF-8, by the rule of `first_character`.
std::string to_valid_utf8(std::string_view text);

/// What a terminal may be sent for one character: itself, or an escape if it would act on the terminal.
std::string printable(char32_t code);
std::string printable(std::string_view text);

/// The cells that printable text takes on a terminal.
uint32_t display_width(std::string_view text);

}  // namespace sublet
