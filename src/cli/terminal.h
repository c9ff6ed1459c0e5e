#pragma once

#include <optional>
#include <string_view>

#include "cli/command.h"

namespace sublet::cli {

/// To standard output. False, with a message, if it cannot be written. A reader that has left is no failure.
[[nodiscard]] bool print_result(std::string_view text);
/// To standard error.
void print_message(std::string_view text);

/// Whether standard error gets colour.
bool uses_color(Command::Color choice);
/// Of standard output, if it is a terminal.
std::optional<size_t> terminal_width();

}  // namespace sublet::cli
