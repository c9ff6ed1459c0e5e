#include <fmt/format.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <csignal>

#include "base/invariant.h"
#include "base/unicode.h"
#include "cli/command.h"
#include "cli/faults.h"
#include "cli/repl.h"
#include "cli/terminal.h"
#include "lsp/server.h"
#include "sublet/render.h"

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

/// Where several files have one, each is headed by its path.
std::string render_dumps(std::span<const FileReport> files) {
  const auto has_dump = [](const FileReport& file) { return !file.dump.empty(); };
  const bool has_several = std::ranges::count_if(files, has_dump) > 1;
  std::string text;
  for (const FileReport& file : files) {
    if (has_several && has_dump(file)) text += fmt::format("; {}\n", printable(file.path));
    text += file.dump;
  }
  return text;
}

using Verb = Command::Verb;

/// `text` is the result in every format but JSON.
Status conclude(const Command& command, const Report& report, const std::string& text,
                const std::function<std::string()>& json = {}) {
  const bool is_json = command.format == Command::Format::Json;
  for (const std::string& fault : report.unreadable)
    print_message(fmt::format("sublet: {}\n", printable(fault)));
  const bool printed = print_result(!is_json ? render_dumps(report.files) + text
                                    : json   ? json()
                                             : render_json(report.files, command.listed));
  if (const std::string totals = render_totals(report.files); !is_json && !totals.empty())
    print_message(render_messages(report.files, uses_color(command.color)) + "\n" + totals);
  if (command.options.timed) print_message(render_statistics(report.statistics));
  if (!printed || !report.unreadable.empty()) return Status::Failure;
  return report.has_errors() ? Status::ErrorsInInput : Status::Success;
}

Answer ask(const Command& command) {
  const std::string& first = command.types[0];
  switch (command.verb) {
    case Verb::Simplify: return simplify(first, command.options);
    case Verb::Subsumes: return subsumes(first, command.types[1], command.options);
    case Verb::Solve: return solve(first, command.options);
    case Verb::Promote: return promote(first, command.variables, command.options);
    default: return demote(first, command.variables, command.options);
  }
}

Status answer(const Command& command) {
  Answer answer = ask(command);
  if (answer.report.has_errors()) return conclude(command, answer.report, "");
  const bool is_denied = (command.verb == Verb::Subsumes || command.verb == Verb::Solve) && !answer.holds;
  std::string text = answer.text;
  if (is_denied) text = (command.verb == Verb::Solve ? "no solution: " : "no: ") + text;
  if (text.empty()) text = "yes";
  answer.report.files.front().values = {{"it", 1, text, {}}};
  const Status status = conclude(command, answer.report, text + "\n");
  return status == Status::Success && is_denied ? Status::ErrorsInInput : status;
}

Status check_paths(const Command& command) {
  Report report;
  {
    Progress progress;
    Options options = command.options;
    options.progress = [&](size_t finished, size_t total) { progress.show(finished, total); };
    report = (command.verb == Verb::Check ? check_project : compare_project)(command.paths, options);
  }
  if (command.verb == Verb::Compare)
    return conclude(command, report, render_comparisons(report.files, terminal_width(), command.listed));
  const Status status = conclude(command, report, "");
  if (status == Status::Success && command.format == Command::Format::Text && report.files.size() > 1 &&
      render_totals(report.files).empty() && has_terminal())
    print_message(fmt::format("checked {} files\n", report.files.size()));
  return status;
}

Status explain_input(const Command& command, Input input) {
  if (command.is_feta) {
    const Reduction reduction =
        reduce_feta(std::move(input.implementation ? *input.implementation : *input.interface));
    return conclude(command, reduction.report, render_text(reduction),
                    [&] { return render_json(reduction); });
  }
  const Explanation explanation = explain_let(std::move(input), command.let, command.options);
  return conclude(command, explanation.report,
                  command.format == Command::Format::Dot ? render_dot(explanation) : render_text(explanation),
                  [&] { return render_json(explanation); });
}

/// Throws `Unreadable`.
Status execute(Command& command) {
  if (command.with) command.options.with = command.options.files->read(*command.with);
  if (!command.types.empty()) return answer(command);
  const bool has_several = command.paths.size() > 1 ||
                           (!command.paths.empty() && command.options.files->is_folder(command.paths[0]));
  if (command.verb == Verb::Check ? !command.expression : command.verb == Verb::Compare && has_several)
    return check_paths(command);
  if (command.verb == Verb::Repl) return run_repl(command);
  if (command.verb == Verb::Lsp)
    return lsp::serve(STDIN_FILENO, STDOUT_FILENO, command.options, command.client_process)
               ? Status::Success
               : Status::ErrorsInInput;
  Input input = command.expression
                    ? Input{SourceText{"<expression>", *command.expression}, std::nullopt, true}
                    : read_input(command.paths[0]);
  if (command.verb == Verb::Explain) return explain_input(command, std::move(input));
  if (command.verb == Verb::Compare) {
    const Report report = compare(std::move(input), command.options);
    return conclude(command, report,
                    render_comparison(report.files.front().values, terminal_width(), command.listed));
  }
  const Report report = (command.verb == Verb::Infer ? infer : check)(std::move(input), command.options);
  return conclude(command, report, report.files.front().signature);
}

/// A run that ends soon has no use for giving memory back, and each small step of the heap is a system call.
void grow_heap_in_large_steps() {
#ifdef __GLIBC__
  constexpr int kStepBytes = 16 << 20;
  mallopt(M_TOP_PAD, kStepBytes);
#endif
}

Status run(Command command) {
  if (command.verb != Verb::Lsp && command.verb != Verb::Repl) grow_heap_in_large_steps();
  const Files disk;
  command.options.files = &disk;
  try {
    return execute(command);
  } catch (const Unreadable& error) {
    return conclude(command, {.unreadable = {error.what()}}, "");
  }
}

Status run(int argc, const char* const* argv) {
  const std::variant<Command, Reply> parsed = parse_arguments(argc, argv);
  const auto* reply = std::get_if<Reply>(&parsed);
  if (reply == nullptr) return run(std::get<Command>(parsed));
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
  sublet::cli::report_faults_as_internal_errors();
  try {
    return static_cast<int>(sublet::cli::run(argc, argv));
  } catch (const std::bad_alloc&) {
    sublet::cli::print_message("sublet: out of memory\n");
  } catch (const sublet::InternalError& error) {
    sublet::cli::print_internal_error(error);
  } catch (const std::logic_error& error) {
    sublet::cli::print_internal_error(sublet::InternalError(error.what()));
  } catch (const std::exception& error) {
    sublet::cli::print_message(std::string("sublet: ") + error.what() + "\n");
  }
  return static_cast<int>(sublet::cli::Status::Failure);
}
