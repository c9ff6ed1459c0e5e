#include "cli/repl.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/stack.h"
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
  #use "FILE"        reads the phrases of a file
  #system NAME       checks everything again in sub, ml, rank2 or helly
  #explain X         shows the stages of a name, of f.g inside f, or of an expression
  #compare X         sets the types of a name or an expression in ml and sub side by side; without X, of all
  #subsumes "T" "U"  says whether a T can be used wherever a U can
  #help              shows this
  #quit              leaves, as the end of the input does
Tab completes a name, and Ctrl-C abandons a phrase.
)";

std::string_view trimmed(std::string_view text, std::string_view marks = kBlanks) {
  text.remove_prefix(std::min(text.find_first_not_of(marks), text.size()));
  return text.substr(0, text.find_last_not_of(marks) + 1);
}

/// `"T" "U"`, `T <: U`, or two words.
std::optional<std::array<std::string, 2>> two_types(std::string_view text) {
  const bool is_quoted = text.starts_with('"');
  const std::string_view sign = is_quoted ? "\"" : text.find("<:") != std::string_view::npos ? "<:" : " ";
  const size_t at = text.find(sign, 1);
  if (at == std::string_view::npos) return std::nullopt;
  const std::string_view rest = trimmed(text.substr(at + sign.size()));
  const bool is_one = is_quoted
                          ? std::ranges::count(rest, '"') == 2 && rest.starts_with('"') && rest.ends_with('"')
                          : rest.find(sign) == std::string_view::npos;
  if (!is_one || rest.empty()) return std::nullopt;
  return std::array{std::string(trimmed(text.substr(0, at), "\"")), std::string(trimmed(rest, "\""))};
}

class Repl {
 public:
  explicit Repl(const Command& command)
      : command_(command),
        system_(command.options.system),
        toplevel_(command.options),
        reader_([this](std::string_view before, std::string_view prefix) {
          return completions(before, prefix);
        }) {}

  Status run() {
    if (reader_.is_interactive())
      say(fmt::format("Sublet {}. End a phrase with ;; and ask #help for more.\n", version()));
    show(toplevel_.use_system(system_));
    for (std::string lines; is_running_;) {
      const LineReader::Outcome outcome = reader_.read(pending().empty() ? "# " : "  ", lines);
      if (outcome == LineReader::Outcome::End) break;
      if (outcome == LineReader::Outcome::Interrupted) {
        drop(pending().size());
        continue;
      }
      if (start_.line == 1 && input_.empty() && lines.starts_with("\xEF\xBB\xBF")) lines.erase(0, 3);
      const bool may_end =
          pending().empty() || lines.find(";;") != std::string::npos || lines.find('#') != std::string::npos;
      input_.erase(0, std::exchange(taken_, 0)).append(lines);
      if (!may_end) continue;
      // Otherwise each phrase would start a thread.
      run_on_large_stack([&] {
        while (is_running_ && take_phrase()) {
        }
      });
    }
    if (is_running_ && !pending().empty()) show(toplevel_.enter({"<stdin>", std::string(pending())}, start_));
    return status_;
  }

 private:
  /// The phrase so far.
  [[nodiscard]] std::string_view pending() const { return std::string_view(input_).substr(taken_); }

  std::vector<std::string> completions(std::string_view before, std::string_view prefix) {
    const std::string phrase = fmt::format("{}{}{}", pending(), before, prefix);
    const bool is_in_string_or_comment = syntax::without_separators(phrase).size() < phrase.size();
    if (is_in_string_or_comment) return {};
    if (!prefix.starts_with('#')) return toplevel_.completions(prefix);
    std::vector<std::string> directives = {"#compare",  "#explain", "#help", "#quit",
                                           "#subsumes", "#system",  "#use"};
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

  void drop(size_t size) {
    for (const char byte : pending().substr(0, size)) {
      constexpr unsigned kKindOfByte = 0xC0;
      constexpr unsigned kContinuation = 0x80;
      if ((static_cast<unsigned char>(byte) & kKindOfByte) != kContinuation) ++start_.column;
      if (byte == '\n') start_ = {start_.line + 1, 1};
    }
    taken_ += size;
  }

  /// False if there is no whole phrase yet.
  bool take_phrase() {
    const std::string_view text = pending();
    const size_t start = syntax::first_token(text);
    if (start == text.size()) {
      drop(text.size());
      return false;
    }
    if (text[start] == '#') {
      const std::string_view line = text.substr(0, text.find('\n', start));
      const size_t stop = syntax::end_of_phrase(line).value_or(line.size());
      const std::string directive(trimmed(text.substr(start + 1, stop - start - 1), " \t\r;"));
      drop(start + 1);
      direct(directive);
      drop(stop - start - 1);
      return true;
    }
    const std::optional<size_t> end = syntax::end_of_phrase(text);
    if (!end) return false;
    show(toplevel_.enter({"<stdin>", std::string(text.substr(0, *end))}, start_));
    drop(*end);
    return true;
  }

  void direct(std::string_view directive) {
    const std::string_view name = directive.substr(0, directive.find_first_of(" \t\""));
    const std::string operand(trimmed(directive.substr(name.size())));
    const std::string argument(trimmed(operand, "\""));
    const Position place{start_.line, start_.column + size32(directive) - size32(operand)};
    if (name == "quit") {
      is_running_ = false;
    } else if (name == "help") {
      say(kHelp);
    } else if (name == "system") {
      choose_system(argument);
    } else if (name == "explain") {
      explain(operand, place);
    } else if (name == "compare") {
      FileReport report = toplevel_.compare(operand, place);
      if (!report.values.empty() || report.messages.empty())
        report.signature = render_comparison(report.values, terminal_width());
      show(report);
    } else if (name == "subsumes") {
      subsumes(operand);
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

  void explain(const std::string& subject, Position place) {
    if (subject.empty()) return complain("#explain needs a name or an expression, as in #explain f");
    Explanation explanation = toplevel_.explain(subject, place);
    say(render_text(explanation));
    show(explanation.report.files[0]);
  }

  void subsumes(std::string_view operand) {
    const std::optional<std::array<std::string, 2>> types = two_types(operand);
    if (!types) return complain(R"(#subsumes needs two types, as in #subsumes "'a -> 'a" "int -> int")");
    Answer answer = toplevel_.subsumes((*types)[0], (*types)[1]);
    if (!answer.report.has_errors())
      answer.report.files[0].signature = answer.holds ? "yes\n" : "no: " + answer.text + "\n";
    show(answer.report.files[0]);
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
  /// What has been read, how much of that has been dealt with, and the place of the rest.
  std::string input_;
  size_t taken_ = 0;
  Position start_;
  bool is_running_ = true;
  Status status_ = Status::Success;
};

}  // namespace

Status run_repl(const Command& command) { return Repl(command).run(); }

}  // namespace sublet::cli
