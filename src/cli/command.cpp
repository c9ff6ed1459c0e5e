#include "cli/command.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "base/unicode.h"
#include "base/wording.h"

namespace sublet::cli {
namespace {

constexpr int kMostJobs = 4096;

struct Words {
  std::string system = "sub";
  std::string format = "text";
  std::string color = "auto";
  std::string path;
  std::string expression;
  std::string with;
  std::vector<std::string> types = {"", ""};
  std::string variables;
  bool no_simplify = false;
  const CLI::App* chosen = nullptr;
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
  own.callback([&command, &words, &own, verb] {
    command.verb = verb;
    words.chosen = &own;
  });
  const bool has_system =
      verb == Command::Verb::Check || verb == Command::Verb::Infer || verb == Command::Verb::Subsumes;
  if (has_system) add_choice(own, "--system", words.system, {"sub", "ml"}, "Subtyping, or ML's equality");
  add_choice(own, "--format", words.format, {"text", "json"}, "The form of the output");
  add_choice(own, "--color", words.color, {"auto", "always", "never"}, "Colour in messages");
  own.add_option("--with", words.with, "A file whose declarations are in scope")->type_name("FILE");
  return own;
}

void add_file_verb(CLI::App& app, Command::Verb verb, const std::string& name, const std::string& help,
                   Command& command, Words& words) {
  CLI::App& own = add_verb(app, verb, name, help, command, words);
  if (verb == Command::Verb::Check) {
    own.add_option("PATH", command.paths, "Files (.ml, .mli) and folders; - is standard input")
        ->type_name("");
  } else {
    own.add_option("FILE", words.path, "A file; - is standard input")->type_name("");
  }
  own.add_option("-e", words.expression, "An expression, in place of a file")->type_name("EXPR");
  own.add_option("--jobs", command.options.jobs, "How many threads may work (default: one for each core)")
      ->type_name("N")
      ->check(CLI::Range(1, kMostJobs).description(""));
  own.add_flag("--rectypes", command.options.recursive_types, "In ml, allow recursive types");
  own.add_flag("--no-simplify", words.no_simplify, "Do not simplify at each let; the answers stay the same");
  own.add_flag("--stats", command.options.timed, "Print times and counts to standard error");
}

void add_type_verbs(CLI::App& app, Command& command, Words& words) {
  CLI::App& type = *app.add_subcommand("type", "Ask about types: subsumes, promote, demote");
  type.require_subcommand(1);
  CLI::App& subsumes = add_verb(type, Command::Verb::Subsumes, "subsumes",
                                "Can a T be used wherever a U can?", command, words);
  subsumes.add_option("T", words.types[0], "A type")->type_name("")->required();
  subsumes.add_option("U", words.types[1], "A type")->type_name("")->required();
  for (CLI::App* verb : {&add_verb(type, Command::Verb::Promote, "promote",
                                   "The least supertype without some variables", command, words),
                         &add_verb(type, Command::Verb::Demote, "demote",
                                   "The greatest subtype without some variables", command, words)}) {
    verb->add_option("T", words.types[0], "A type")->type_name("")->required();
    verb->add_option("--vars", words.variables, "The variables to remove")->type_name("a,b")->required();
  }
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
  add_file_verb(app, Command::Verb::Check, "check", "Check files and folders; silent when all is well",
                command, words);
  add_file_verb(app, Command::Verb::Infer, "infer", "Print a file's signature, or an expression's type",
                command, words);
  add_file_verb(app, Command::Verb::Compare, "compare",
                "Show each value's type in ml and in sub, side by side", command, words);
  add_type_verbs(app, command, words);
  app.footer(
      "Examples:\n  sublet infer -e 'fun f x -> f (f x)'\n  sublet compare list.ml\n\n"
      "Exit status: 0 no errors, 1 errors in the input, 2 wrong usage or a file that cannot be read or "
      "written.");
  if (argc > 1 && argv[1][0] != '-' &&
      app.get_subcommands([&](const CLI::App* verb) { return verb->check_name(argv[1]); }).empty()) {
    return wrong_usage("there is no command " + sublet::quoted(argv[1]) +
                       "; the commands are check, infer, compare and type");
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
  if (words.chosen == nullptr) return Reply{app.help(), Status::Failure};

  const CLI::App& verb = *words.chosen;
  if (verb.count("--with") > 0) command.with = words.with;
  if (verb.get_parent() != &app) {
    command.types = words.types;
    for (std::string name : CLI::detail::split(words.variables, ','))
      command.variables.push_back(CLI::detail::trim(name, " '"));
  } else {
    if (command.verb != Command::Verb::Check && verb.count("FILE") > 0) command.paths = {words.path};
    if (verb.count("-e") > 0) command.expression = words.expression;
    if (command.paths.empty() != command.expression.has_value())
      return wrong_usage(verb.get_name() + " needs either a file or -e EXPR");
    if (command.expression && CLI::detail::trim_copy(*command.expression).empty())
      return wrong_usage("the expression after -e is empty");
  }
  command.options.system = words.system == "ml" ? TypeSystem::Ml : TypeSystem::Sub;
  command.options.simplify = !words.no_simplify;
  command.json = words.format == "json";
  command.color = words.color == "always"  ? Command::Color::Always
                  : words.color == "never" ? Command::Color::Never
                                           : Command::Color::Auto;
  return command;
}

}  // namespace sublet::cli
