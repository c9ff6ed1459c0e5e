#include "cli/line_reader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <histedit.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <csignal>
#include <filesystem>
#include <utility>

#include "base/descriptors.h"
#include "base/limits.h"
#include "cli/terminal.h"

namespace sublet::cli {
namespace {

namespace fs = std::filesystem;

volatile std::sig_atomic_t is_interrupted = 0;

/// Empty if there is no home.
fs::path history_file() {
  if (!environment("XDG_STATE_HOME").empty())
    return fs::path(environment("XDG_STATE_HOME")) / "sublet/history";
  return environment("HOME").empty() ? fs::path()
                                     : fs::path(environment("HOME")) / ".local/state/sublet/history";
}

}  // namespace

class LineReader::Editor {
 public:
  explicit Editor(Completer completer) : completer_(std::move(completer)) {
    std::setlocale(LC_CTYPE, "");
    editor_ = el_init("sublet", stdin, stdout, stderr);
    history(history_, &event_, H_SETSIZE, Limits::kHistoryLines);
    history(history_, &event_, H_SETUNIQUE, 1);
    history(history_, &event_, H_LOAD, history_file().c_str());
    el_set(editor_, EL_CLIENTDATA, this);
    el_set(editor_, EL_EDITOR, "emacs");
    el_set(editor_, EL_SIGNAL, 1);
    el_set(editor_, EL_HIST, history, history_);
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
    el_source(editor_, nullptr);
    // Without SA_RESTART, so that the signal ends the reading too.
    struct sigaction action {};
    action.sa_handler = [](int) { is_interrupted = 1; };
    sigaction(SIGINT, &action, nullptr);
  }

  ~Editor() {
    std::error_code ignored;
    fs::create_directories(history_file().parent_path(), ignored);
    history(history_, &event_, H_SAVE, history_file().c_str());
    el_end(editor_);
    history_end(history_);
  }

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
      write_all(STDOUT_FILENO, "\n");
      return is_interrupted != 0 ? Outcome::Interrupted : Outcome::End;
    }
    line = text;
    if (line.ends_with('\n')) line.pop_back();
    if (line.find_first_not_of(' ') != std::string::npos) history(history_, &event_, H_ENTER, line.c_str());
    line += '\n';
    return Outcome::Line;
  }

 private:
  static Editor& of(EditLine* editor) {
    void* own = nullptr;
    el_get(editor, EL_CLIENTDATA, &own);
    return *static_cast<Editor*>(own);
  }

  /// Adds what all candidates have in common. If that is nothing, it lists them.
  unsigned char complete() {
    const LineInfo& line = *el_line(editor_);
    const auto is_in_name = [](unsigned char c) {
      return std::isalnum(c) != 0 || c == '_' || c == '\'' || c == '.' || c == '#';
    };
    const char* begin = line.cursor;
    while (begin > line.buffer && is_in_name(begin[-1])) --begin;
    const std::string prefix(begin, line.cursor);
    std::vector<std::string> names = prefix.empty() ? std::vector<std::string>() : completer_(prefix);
    if (names.empty()) return CC_REFRESH_BEEP;
    const std::string common(names.front().begin(), std::ranges::mismatch(names.front(), names.back()).in1);
    if (common.size() > prefix.size()) el_insertstr(editor_, common.c_str() + prefix.size());
    if (common.size() > prefix.size() || names.size() == 1) return CC_REFRESH;
    if (names.size() > Limits::kCompletionsListed) {
      names.resize(Limits::kCompletionsListed);
      names.emplace_back("...");
    }
    write_all(STDOUT_FILENO, fmt::format("\n{}\n", fmt::join(names, "  ")));
    return CC_REDISPLAY;
  }

  Completer completer_;
  std::string prompt_;
  History* history_ = history_init();
  HistEvent event_{};
  EditLine* editor_ = nullptr;
};

LineReader::LineReader(Completer completer) {
  if (isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0)
    editor_ = std::make_unique<Editor>(std::move(completer));
}

LineReader::~LineReader() = default;

LineReader::Outcome LineReader::read(std::string prompt, std::string& line) {
  if (editor_) return editor_->read(std::move(prompt), line);
  size_t end = pending_.find('\n', at_);
  while (end == std::string::npos) {
    pending_.erase(0, std::exchange(at_, 0));
    const size_t searched = pending_.size();
    if (read_some(STDIN_FILENO, pending_) == 0) {
      if (pending_.empty()) return Outcome::End;
      pending_ += '\n';
    }
    end = pending_.find('\n', searched);
  }
  line = pending_.substr(at_, end + 1 - at_);
  at_ = end + 1;
  return Outcome::Line;
}

}  // namespace sublet::cli
