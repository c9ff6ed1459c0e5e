#include "cli/command.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "base/unicode.h"
#include "base/wording.h"

namespace sublet::cli {
namespace {

struct Words {
  std::string system = "sub";
  std::string format = "text";
  std::string color = "auto";
  std::string path;
  std::string expression;
  bool no_simplify = false;
};

void add_choice(CLI::App& verb, const std::string& name, std::string& value,
                const std::vector<std::string>& choices, const std::string& help) {
  verb.add_option(name, value, help + " (default: " + value + ")")
      ->check(CLI::IsMember(choices).description(""))
      ->type_name(CLI::detail::join(choices, "|"))
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

CLI::App& add_verb(CLI::App& app, Command::Verb verb, const std::string& name, const std::string& help,
                   Command& command, Words& words) {
  CLI::App& own = *app.add_subcommand(name, help);
  own.callback([&command, verb] { command.verb = verb; });
  if (verb == Command::Verb::Check) {
    own.add_option("PATH", command.paths, "Files (.ml, .mli) and folders; - is standard input")
        ->type_name("");
  } else {
    own.add_option("FILE", words.path, "A file; - is standard input")->type_name("");
  }
  own.add_option("-e", words.expression, "An expression, in place of a file")->type_name("EXPR");
  if (verb != Command::Verb::Compare)
    add_choice(own, "--system", words.system, {"sub", "ml"}, "Subtyping, or ML's equality");
  add_choice(own, "--format", words.format, {"text", "json"}, "The form of the output");
  add_choice(own, "--color", words.color, {"auto", "always", "never"}, "Colour in messages");
  own.add_flag("--rectypes", command.options.recursive_types, "In ml, allow recursive types");
  own.add_flag("--no-simplify", words.no_simplify, "Do not simplify at each let; the answers stay the same");
  own.add_flag("--stats", command.options.timed, "Print times and counts to standard error");
  return own;
}

Reply wrong_usage(const std::string& message) {
  return {"sublet: " + printable(message) + "\nTry `sublet --help`.\n", Status::Failure};
}

}  // namespace

std::variant<Command, Reply> parse_arguments(int argc, const char* const* argv) {
  Command command;
  Words words;
  CLI::App app("Sublet infers principal types, with subtyping, for a core of OCaml.", "sublet");
  constexpr size_t kHelpColumn = 30;
  app.get_formatter()->column_width(kHelpColumn);
  app.set_version_flag("--version", "sublet " + std::string(version()));
  app.require_subcommand(0, 1);
  add_verb(app, Command::Verb::Check, "check", "Check files and folders; silent when all is well", command,
           words);
  add_verb(app, Command::Verb::Infer, "infer", "Print a file's signature, or an expression's type", command,
           words);
  add_verb(app, Command::Verb::Compare, "compare", "Show each value's type in ml and in sub, side by side",
           command, words);
  app.footer(
      "Examples:\n  sublet infer -e 'fun f x -> f (f x)'\n  sublet compare list.ml\n\n"
      "Exit status: 0 no errors, 1 errors in the input, 2 wrong usage or a file that cannot be read or "
      "written.");
  if (argc > 1 && argv[1][0] != '-' &&
      app.get_subcommands([&](const CLI::App* verb) { return verb->check_name(argv[1]); }).empty()) {
    return wrong_usage("there is no command " + sublet::quoted(argv[1]) +
                       "; the commands are check, infer and compare");
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& request) {
    return Reply{std::string(request.what()) + "\n", Status::Success};
  } catch (const CLI::CallForHelp&) {
    return Reply{app.help(), Status::Success};
  } catch (const CLI::ParseError& error) {
    return wrong_usage(error.what());
  }
  if (app.get_subcommands().empty()) return Reply{app.help(), Status::Failure};

  const CLI::App& verb = *app.get_subcommands().front();
  if (command.verb != Command::Verb::Check && verb.count("FILE") > 0) command.paths = {words.path};
  if (verb.count("-e") > 0) command.expression = words.expression;
  if (command.paths.empty() != command.expression.has_value())
    return wrong_usage(verb.get_name() + " needs either a file or -e EXPR");
  if (command.expression && command.expression->find_first_not_of(" \t\n") == std::string::npos)
    return wrong_usage("the expression after -e is empty");
  command.options.system = words.system == "ml" ? TypeSystem::Ml : TypeSystem::Sub;
  command.options.simplify = !words.no_simplify;
  command.json = words.format == "json";
  command.color = words.color == "always"  ? Command::Color::Always
                  : words.color == "never" ? Command::Color::Never
                                           : Command::Color::Auto;
  return command;
}

}  // namespace sublet::cli
