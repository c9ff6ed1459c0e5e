#include "cli/keys.h"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <string>
#include <string_view>

#include "base/descriptors.h"
#include "cli/terminal.h"

namespace sublet::cli {
namespace {

// xterm sends `ESC [ 1 ; modifiers letter` or `ESC [ number ; modifiers ~`. The modifiers are one more than
// the sum of Shift (1), Alt (2), Ctrl (4) and Meta (8).
constexpr int kWithShift = 2;
constexpr int kWithAll = 16;
constexpr int kLastKeyNumber = 34;

const char* command_of_letter(char letter, bool by_words) {
  switch (letter) {
    case 'A': return "ed-prev-history";
    case 'B': return "ed-next-history";
    case 'C': return by_words ? "em-next-word" : "ed-next-char";
    case 'D': return by_words ? "ed-prev-word" : "ed-prev-char";
    case 'H': return "ed-move-to-beg";
    case 'F': return "ed-move-to-end";
    default: return "ignore";
  }
}

const char* command_of_number(int number, bool by_words) {
  // Home and End each have two numbers.
  constexpr std::string_view kLetters = " H  F  HF";
  if (number == 3) return by_words ? "em-delete-next-word" : "ed-delete-next-char";
  return command_of_letter(static_cast<size_t>(number) < kLetters.size() ? kLetters[number] : ' ', by_words);
}

constexpr std::string_view kMarkPastes = "\x1B[?2004h";
constexpr std::string_view kDoNotMarkPastes = "\x1B[?2004l";
constexpr std::array kSignalsThatLeave = {SIGTERM, SIGQUIT, SIGTSTP};

bool has_paste_marks() { return !environment("TERM").empty() && environment("TERM") != "dumb"; }

void catch_leaving(int number);

void leave_without_marks(int number) {
  const int error = errno;
  write_all(STDOUT_FILENO, kDoNotMarkPastes);
  std::raise(number);
  // It was suspended, and goes on.
  catch_leaving(number);
  write_all(STDOUT_FILENO, kMarkPastes);
  errno = error;
}

void catch_leaving(int number) {
  struct sigaction action {};
  if (sigaction(number, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) return;
  action.sa_handler = leave_without_marks;
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_NODEFER | SA_RESTART);
  sigaction(number, &action, nullptr);
}

}  // namespace

void bind_special_keys(EditLine* editor) {
  el_wset(
      editor, EL_ADDFN, L"ignore", L"Do nothing", +[](EditLine*, int) -> unsigned char { return CC_NORM; });
  const auto bind = [&](const std::string& keys, const char* command) {
    el_set(editor, EL_BIND, ("\\e" + keys).c_str(), command, nullptr);
  };
  for (const char letter : std::string_view("ABCDEFHPQRS")) {
    bind(fmt::format("[{}", letter), command_of_letter(letter, false));
    bind(fmt::format("O{}", letter), command_of_letter(letter, false));
    // Some terminals send Alt as one more ESC.
    bind(fmt::format("\\e[{}", letter), command_of_letter(letter, true));
    bind(fmt::format("\\eO{}", letter), command_of_letter(letter, true));
    // F1 to F5 of Linux's console
    bind(fmt::format("[[{}", letter), "ignore");
    for (int modifiers = kWithShift; modifiers <= kWithAll; ++modifiers)
      bind(fmt::format("[1;{}{}", modifiers, letter), command_of_letter(letter, modifiers > kWithShift));
  }
  for (int number = 1; number <= kLastKeyNumber; ++number) {
    bind(fmt::format("[{}~", number), command_of_number(number, false));
    bind(fmt::format("\\e[{}~", number), command_of_number(number, true));
    for (int modifiers = kWithShift; modifiers <= kWithAll; ++modifiers)
      bind(fmt::format("[{};{}~", number, modifiers), command_of_number(number, modifiers > kWithShift));
  }
  // Ctrl and an arrow in rxvt
  bind("Oc", "em-next-word");
  bind("Od", "ed-prev-word");
}

PasteMarks::PasteMarks() {
  if (!has_paste_marks()) return;
  for (const int number : kSignalsThatLeave) catch_leaving(number);
  write_all(STDOUT_FILENO, kMarkPastes);
}

PasteMarks::~PasteMarks() {
  if (has_paste_marks()) write_all(STDOUT_FILENO, kDoNotMarkPastes);
}

}  // namespace sublet::cli
