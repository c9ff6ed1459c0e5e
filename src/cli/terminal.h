#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "cli/command.h"

namespace sublet::cli {

/// Empty if it is not set.
std::string_view environment(const char* name);

/// To standard output. False, with a message, if it cannot be written. A reader that has left is no failure.
[[nodiscard]] bool print_result(std::string_view text);
/// To standard error.
void print_message(std::string_view text);

/// Whether standard error is one.
bool has_terminal();
/// Whether standard error gets colour.
bool uses_color(Command::Color choice);
/// Of standard output, if it is a terminal.
std::optional<size_t> terminal_width();

/// One line on standard error, if that is a terminal and the run is long. It is wiped at the end.
class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void show(size_t finished, size_t total);

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
  bool is_shown_ = false;
};

}  // namespace sublet::cli
