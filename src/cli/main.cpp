#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <set>

#include "base/unicode.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/terminal.h"
#include "display/comparison.h"
#include "display/json.h"
#include "display/messages.h"

namespace sublet::cli {
namespace {

std::string render_statistics(const Statistics& statistics) {
  std::string text;
  for (const auto& [phase, time] : {std::pair("parse", statistics.parsing),
                                    {"resolve", statistics.resolving},
                                    {"solve", statistics.solving},
                                    {"simplify", statistics.simplifying},
                                    {"display", statistics.displaying}}) {
    text +=
        fmt::format("{:<18}{:>10.2f} ms\n", phase, std::chrono::duration<double, std::milli>(time).count());
  }
  for (const auto& [what, count] : {std::pair("lets simplified", statistics.lets_simplified),
                                    {"variables before", statistics.variables_before},
                                    {"variables after", statistics.variables_after}}) {
    text += fmt::format("{:<18}{:>10}\n", what, count);
  }
  return text;
}

/// One run of a command over all its inputs.
class Run {
 public:
  explicit Run(Command command) : command_(std::move(command)) {}

  Status execute() {
    if (command_.with) attempt([&] { command_.options.with = read_file(*command_.with); });
    if (unreadable_) return Status::Failure;
    if (!command_.types.empty()) return answer();
    if (command_.expression) add({SourceText{"<expression>", *command_.expression}, std::nullopt, true});
    std::vector<std::string> files;
    for (const std::string& path : command_.paths) {
      attempt([&] {
        for (std::string& file :
             command_.verb == Command::Verb::Check ? expand_folder(path) : std::vector{path})
          files.push_back(std::move(file));
      });
    }
    // An interface is checked once, with its implementation if that is given too.
    std::set<std::string> done;
    for (const std::string& file : files) done.insert(interface_of(file));
    done.erase("");
    for (const std::string& file : files) {
      if (done.insert(file).second) attempt([&] { add(read_input(file)); });
    }
    const bool printed = print();
    return !printed || unreadable_ ? Status::Failure
           : all_.has_errors()     ? Status::ErrorsInInput
                                   : Status::Success;
  }

 private:
  template <class Action>
  void attempt(Action action) {
    try {
      action();
    } catch (const Unreadable& error) {
      print_message(fmt::format("sublet: {}\n", printable(error.what())));
      unreadable_ = true;
    }
  }

  Status answer() {
    const bool is_question = command_.verb == Command::Verb::Subsumes;
    Answer answer = is_question ? subsumes(command_.types[0], command_.types[1], command_.options)
                                : (command_.verb == Command::Verb::Promote ? promote : demote)(
                                      command_.types[0], command_.variables, command_.options);
    all_ = std::move(answer.report);
    if (!all_.has_errors()) {
      const std::string text = !is_question ? answer.text : answer.holds ? "yes" : "no: " + answer.text;
      all_.files.front().signature = text + "\n";
      all_.files.front().values = {{"it", 1, text, {}}};
    }
    if (!print()) return Status::Failure;
    return all_.has_errors() || (is_question && !answer.holds) ? Status::ErrorsInInput : Status::Success;
  }

  void add(Input input) {
    const auto verb = command_.verb == Command::Verb::Check   ? check
                      : command_.verb == Command::Verb::Infer ? infer
                                                              : compare;
    Report report = verb(std::move(input), command_.options);
    std::ranges::move(report.files, std::back_inserter(all_.files));
    all_.statistics += report.statistics;
  }

  [[nodiscard]] bool print() const {
    bool printed = true;
    if (command_.json) {
      printed = print_result(render_json(all_.files));
    } else if (!all_.files.empty()) {
      const FileReport& file = all_.files.front();
      printed = command_.verb == Command::Verb::Compare
                    ? print_result(render_comparison(file.values, terminal_width()))
                    : print_result(file.signature);
      print_message(render_messages(all_.files, uses_color(command_.color)));
    }
    if (command_.options.timed) print_message(render_statistics(all_.statistics));
    return printed;
  }

  Command command_;
  Report all_;
  bool unreadable_ = false;
};

Status run(int argc, const char* const* argv) {
  const std::variant<Command, Reply> parsed = parse_arguments(argc, argv);
  const auto* reply = std::get_if<Reply>(&parsed);
  if (reply == nullptr) return Run(std::get<Command>(parsed)).execute();
  if (reply->status == Status::Success) return print_result(reply->text) ? Status::Success : Status::Failure;
  print_message(reply->text);
  return reply->status;
}

}  // namespace
}  // namespace sublet::cli

int main(int argc, char** argv) {
  // Both become errors of `write`, which says what to do about them.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return static_cast<int>(sublet::cli::run(argc, argv));
  } catch (const std::bad_alloc&) {
    sublet::cli::print_message("sublet: out of memory\n");
  } catch (const std::exception& error) {
    sublet::cli::print_message(std::string("sublet: ") + error.what() + "\n");
  }
  return static_cast<int>(sublet::cli::Status::Failure);
}
