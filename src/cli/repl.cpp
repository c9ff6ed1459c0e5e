#include "cli/repl.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/unicode.h"
#include "base/wording.h"
#include "cli/line_reader.h"
#include "cli/terminal.h"
#include "edit/toplevel.h"
#include "sublet/render.h"
#include "systems/system_names.h"

namespace sublet::cli {
namespace {

constexpr std::string_view kBlanks = " \t\r\n\f";
constexpr std::string_view kHelp =
    R"(A definition or an expression ends with ;; and is answered with its type. Nothing is run.
  #use "FILE"    reads the phrases of a file
  #system NAME   checks everything again in sub, ml, rank2 or helly
  #help          shows this
  #quit          leaves, as the end of the input does
Tab completes a name, and Ctrl-C abandons a phrase.
)";

std::string_view trimmed(std::string_view text, std::string_view marks = kBlanks) {
  text.remove_prefix(std::min(text.find_first_not_of(marks), text.size()));
  return text.substr(0, text.find_last_not_of(marks) + 1);
}

class Repl {
 public:
  explicit Repl(const Command& command)
      : command_(command),
        system_(command.options.system),
        toplevel_(command.options),
        reader_([this](std::string_view prefix) { return completions(prefix); }) {}

  Status run() {
    if (reader_.is_interactive())
      say(fmt::format("Sublet {}. End a phrase with ;; and ask #help for more.\n", version()));
    show(toplevel_.use_system(system_));
    for (std::string line; is_running_;) {
      const LineReader::Outcome outcome = reader_.read(pending_.empty() ? "# " : "  ", line);
      if (outcome == LineReader::Outcome::End) break;
      if (outcome == LineReader::Outcome::Interrupted) {
        drop(pending_.size());
        continue;
      }
      if (first_line_ == 1 && pending_.empty() && line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
      const bool may_end =
          pending_.empty() || line.find(";;") != std::string::npos || trimmed(line).starts_with('#');
      pending_ += line;
      while (may_end && is_running_ && take_phrase()) {
      }
    }
    if (is_running_ && !pending_.empty()) show(toplevel_.enter({"<stdin>", pending_}, {first_line_, 1}));
    return status_;
  }

 private:
  std::vector<std::string> completions(std::string_view prefix) {
    if (!prefix.starts_with('#')) return toplevel_.completions(prefix);
    std::vector<std::string> directives = {"#help", "#quit", "#system", "#use"};
    std::erase_if(directives, [&](const std::string& name) { return !name.starts_with(prefix); });
    return directives;
  }

  void say(std::string_view text) {
    if (print_result(text)) return;
    is_running_ = false;
    status_ = Status::Failure;
  }

  void show(const FileReport& report) {
    print_message(render_messages({&report, 1}, uses_color(command_.color)));
    say(report.signature);
  }

  /// What follows on the same line keeps its column.
  void drop(size_t size) {
    const std::string_view gone = std::string_view(pending_).substr(0, size);
    first_line_ += static_cast<uint32_t>(std::ranges::count(gone, '\n'));
    const size_t column = gone.size() - (gone.rfind('\n') + 1);
    pending_.replace(0, size, column, ' ');
  }

  /// False if there is no whole phrase yet.
  bool take_phrase() {
    const std::optional<size_t> end = syntax::end_of_phrase(pending_);
    const size_t start = syntax::first_token(pending_);
    if (start == pending_.size()) {
      drop(pending_.size());
      return false;
    }
    if (pending_[start] == '#') {
      const size_t stop = std::min(end.value_or(SIZE_MAX), pending_.find('\n', start));
      direct(trimmed(std::string_view(pending_).substr(start + 1, stop - start - 1), " \t\r;"));
      drop(stop);
      return true;
    }
    if (!end) return false;
    show(toplevel_.enter({"<stdin>", pending_.substr(0, *end)}, {first_line_, 1}));
    drop(*end);
    return true;
  }

  void direct(std::string_view directive) {
    const std::string_view name = directive.substr(0, directive.find_first_of(" \t\""));
    const std::string argument(trimmed(trimmed(directive.substr(name.size())), "\""));
    if (name == "quit") {
      is_running_ = false;
    } else if (name == "help") {
      say(kHelp);
    } else if (name == "system") {
      choose_system(argument);
    } else if (name == "use" && !argument.empty() && argument != "-") {
      try {
        show(toplevel_.enter(command_.options.files->read(argument), {}));
      } catch (const Unreadable& error) {
        complain(error.what());
      }
    } else {
      complain(name == "use" ? "#use needs a file, as in #use \"a.ml\""
                             : fmt::format("there is no directive {}; #help lists them",
                                           backquoted(fmt::format("#{}", name))));
    }
  }

  void choose_system(const std::string& name) {
    const std::optional<TypeSystem> system = name.empty() ? system_ : system_named(name);
    if (!system) return complain(no_such_system(name));
    if (*system != system_) show(toplevel_.use_system(system_ = *system));
    say(fmt::format("The system is {}.\n", system_name(system_)));
  }

  static void complain(std::string_view message) {
    print_message(fmt::format("sublet: {}\n", printable(message)));
  }

  const Command& command_;
  TypeSystem system_;
  Toplevel toplevel_;
  LineReader reader_;
  /// The phrase so far, and the line of the input that it starts on.
  std::string pending_;
  uint32_t first_line_ = 1;
  bool is_running_ = true;
  Status status_ = Status::Success;
};

}  // namespace

Status run_repl(const Command& command) { return Repl(command).run(); }

}  // namespace sublet::cli
