#include "cli/terminal.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <system_error>

#include "base/descriptors.h"

namespace sublet::cli {
namespace {

constexpr size_t kUsualWidth = 80;
constexpr std::string_view kClearLine = "\r\x1B[K";
constexpr std::chrono::milliseconds kBeforeProgress{200};
constexpr std::chrono::milliseconds kBetweenUpdates{100};

bool is_terminal(int file) { return isatty(file) != 0 && environment("TERM") != "dumb"; }

}  // namespace

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool print_result(std::string_view text) {
  const int error = write_all(STDOUT_FILENO, text);
  if (error == 0 || error == EPIPE) return true;
  print_message(fmt::format("sublet: cannot write the output: {}\n", std::generic_category().message(error)));
  return false;
}

void print_message(std::string_view text) { write_all(STDERR_FILENO, text); }

bool has_terminal() { return isatty(STDERR_FILENO) != 0; }

bool uses_color(Command::Color choice) {
  if (choice != Command::Color::Auto) return choice == Command::Color::Always;
  return is_terminal(STDERR_FILENO) && environment("NO_COLOR").empty();
}

std::optional<size_t> terminal_width() {
  if (isatty(STDOUT_FILENO) == 0) return std::nullopt;
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : kUsualWidth;
}

Progress::~Progress() {
  if (is_shown_) print_message(kClearLine);
}

void Progress::show(size_t finished, size_t total) {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_ < (is_shown_ ? kBetweenUpdates : kBeforeProgress) || !is_terminal(STDERR_FILENO)) return;
  is_shown_ = true;
  last_ = now;
  print_message(fmt::format("{}checking: {} of {} files", kClearLine, finished, total));
}

}  // namespace sublet::cli
