#include "cli/line_reader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <histedit.h>
#include <langinfo.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <csignal>
#include <utility>

#include "base/descriptors.h"
#include "base/limits.h"
#include "cli/history.h"
#include "cli/keys.h"

namespace sublet::cli {
namespace {

volatile std::sig_atomic_t is_interrupted = 0;

/// libedit drops each byte that is no character of the locale, and without a locale only ASCII is.
void use_locale_with_all_letters() {
  std::setlocale(LC_CTYPE, "C");
  const std::string ascii = nl_langinfo(CODESET);
  std::setlocale(LC_CTYPE, "");
  for (const char* name : {"C.UTF-8", "en_US.UTF-8"}) {
    if (nl_langinfo(CODESET) == ascii) std::setlocale(LC_CTYPE, name);
  }
}

bool has_keys_waiting() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return poll(&input, 1, 0) > 0;
}

}  // namespace

class LineReader::Editor {
 public:
  explicit Editor(Completer completer) : completer_(std::move(completer)) {
    editor_ = el_init("sublet", stdin, stdout, stderr);
    el_set(editor_, EL_CLIENTDATA, this);
    el_set(editor_, EL_EDITOR, "emacs");
    el_set(editor_, EL_SIGNAL, 1);
    el_set(editor_, EL_HIST, history, history_.lines());
    el_set(
        editor_, EL_PROMPT, +[](EditLine* editor) { return of(editor).prompt_.data(); });
    // The narrow form leaks its copies of the two strings.
    el_wset(
        editor_, EL_ADDFN, L"complete", L"Complete a name",
        +[](EditLine* editor, int) { return of(editor).complete(); });
    el_set(editor_, EL_BIND, "^I", "complete", nullptr);
    // While a line is edited, Ctrl-C is a key: a signal that came between two reads would go unnoticed.
    el_wset(
        editor_, EL_ADDFN, L"abandon", L"Abandon the phrase", +[](EditLine*, int) -> unsigned char {
          is_interrupted = 1;
          return CC_EOF;
        });
    el_set(editor_, EL_BIND, "^C", "abandon", nullptr);
    el_set(editor_, EL_SETTY, "-d", "-intr", nullptr);
    bind_special_keys(editor_);
    el_wset(
        editor_, EL_ADDFN, L"start-paste", L"Take Tab as text", +[](EditLine* editor, int) -> unsigned char {
          of(editor).is_pasting_ = true;
          return CC_NORM;
        });
    el_wset(
        editor_, EL_ADDFN, L"end-paste", L"Take Tab as a key", +[](EditLine* editor, int) -> unsigned char {
          of(editor).is_pasting_ = false;
          return CC_NORM;
        });
    el_set(editor_, EL_BIND, PasteMarks::kStart, "start-paste", nullptr);
    el_set(editor_, EL_BIND, PasteMarks::kEnd, "end-paste", nullptr);
    el_source(editor_, nullptr);
    // Without SA_RESTART, so that the signal ends the reading too.
    struct sigaction action {};
    action.sa_handler = [](int) { is_interrupted = 1; };
    sigaction(SIGINT, &action, nullptr);
  }

  ~Editor() { el_end(editor_); }

  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;

  Outcome read(std::string prompt, std::string& line) {
    prompt_ = std::move(prompt);
    is_interrupted = 0;
    // Otherwise the terminal would still read whole lines just after the prompt is shown.
    el_set(editor_, EL_PREP_TERM, 1);
    int count = 0;
    const char* text = el_gets(editor_, &count);
    if (text == nullptr || is_interrupted != 0) {
      el_reset(editor_);
      is_pasting_ = false;
      write_all(STDOUT_FILENO, "\n");
      return is_interrupted != 0 ? Outcome::Interrupted : Outcome::End;
    }
    line = text;
    if (line.ends_with('\n')) line.pop_back();
    if (line.find_first_not_of(" \t") != std::string::npos) history_.add(line);
    line += '\n';
    return Outcome::Line;
  }

 private:
  static Editor& of(EditLine* editor) {
    void* own = nullptr;
    el_get(editor, EL_CLIENTDATA, &own);
    return *static_cast<Editor*>(own);
  }

  unsigned char insert_tab() {
    el_insertstr(editor_, "\t");
    return CC_REFRESH;
  }

  /// Adds what all candidates have in common. If that is nothing, it lists them. Where there is nothing
  /// to complete, Tab is a character like any other.
  unsigned char complete() {
    const LineInfo& line = *el_line(editor_);
    const auto is_in_name = [](unsigned char c) {
      return std::isalnum(c) != 0 || c == '_' || c == '\'' || c == '.' || c == '#';
    };
    const char* begin = line.cursor;
    while (begin > line.buffer && is_in_name(begin[-1])) --begin;
    const std::string prefix(begin, line.cursor);
    std::vector<std::string> names;
    if (!prefix.empty() && !is_pasting_) names = completer_({line.buffer, begin}, prefix);
    if (names.size() == 1 && names.front() == prefix) names.clear();
    if (names.empty()) return insert_tab();
    const std::string common(names.front().begin(), std::ranges::mismatch(names.front(), names.back()).in1);
    // Not every terminal marks what is pasted. Whoever has sent more keys already does not wait for a list,
    // and by `open` does not mean `open_`.
    const bool is_in_doubt = names.size() > 1 && (common == prefix || prefix.find('.') == std::string::npos);
    if (is_in_doubt && has_keys_waiting()) return insert_tab();
    if (common.size() > prefix.size()) {
      el_insertstr(editor_, common.c_str() + prefix.size());
      return CC_REFRESH;
    }
    if (names.size() > Limits::kCompletionsListed) {
      names.resize(Limits::kCompletionsListed);
      names.emplace_back("...");
    }
    write_all(STDOUT_FILENO, fmt::format("\n{}\n", fmt::join(names, "  ")));
    return CC_REDISPLAY;
  }

  Completer completer_;
  std::string prompt_;
  LineHistory history_;
  PasteMarks paste_marks_;
  bool is_pasting_ = false;
  EditLine* editor_ = nullptr;
};

LineReader::LineReader(Completer completer) {
  if (isatty(STDIN_FILENO) == 0 || isatty(STDOUT_FILENO) == 0) return;
  use_locale_with_all_letters();
  editor_ = std::make_unique<Editor>(std::move(completer));
}

LineReader::~LineReader() = default;

LineReader::Outcome LineReader::read(std::string prompt, std::string& lines) {
  if (editor_) return editor_->read(std::move(prompt), lines);
  for (size_t searched = 0; pending_.find('\n', searched) == std::string::npos;) {
    searched = pending_.size();
    if (read_some(STDIN_FILENO, pending_) > 0) continue;
    if (pending_.empty()) return Outcome::End;
    pending_ += '\n';
  }
  lines = pending_.substr(0, pending_.rfind('\n') + 1);
  pending_.erase(0, lines.size());
  return Outcome::Line;
}

}  // namespace sublet::cli
