#include "cli/command.h"

#include <CLI/CLI.hpp>
#include <charconv>

#include "base/diagnostic.h"
#include "base/limits.h"
#include "base/unicode.h"
#include "base/wording.h"
#include "library/versions.h"
#include "sublet/render.h"
#include "systems/system_names.h"

namespace sublet::cli {
namespace {

using Verb = Command::Verb;

struct Words {
  std::string system = "sub";
  std::string format = "text";
  std::string color = "auto";
  std::string view;
  std::string dump;
  std::string ocaml;
  std::string systems;
  std::string place;
  std::string path;
  std::string expression;
  std::string with;
  std::vector<std::string> types = {"", ""};
  std::string variables;
  std::vector<std::string> warnings;
  bool no_simplify = false;
  bool no_dune = false;
  bool differences = false;
  const CLI::App* chosen = nullptr;
};

void add_choice(CLI::App& verb, const std::string& name, std::string& value,
                const std::vector<std::string>& choices, const std::string& help) {
  verb.add_option(name, value, value.empty() ? help : help + " (default: " + value + ")")
      ->check(CLI::IsMember(choices).description(""))
      ->type_name(CLI::detail::join(choices, "|"))
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

/// Adds the verbs and their options.
class Grammar {
 public:
  Grammar(CLI::App& app, Command& command, Words& words) : command_(command), words_(words) {
    CLI::App& check =
        add_reading_verb(app, Verb::Check, "check", "Check files and folders, by default the current one");
    add_paths(check);
    add_file(
        add_reading_verb(app, Verb::Infer, "infer", "Print a file's signature, or an expression's type"));
    CLI::App& compare = add_reading_verb(app, Verb::Compare, "compare",
                                         "Show each value's type in ml and in sub, side by side");
    add_paths(compare);
    compare.add_flag("--differences", words.differences, "List only the values whose verdict is not `same`");
    compare.add_option("--systems", words.systems, "Add a column for each of these systems")
        ->type_name("a,b");
    CLI::App& explain = add_reading_verb(app, Verb::Explain, "explain",
                                         "Show the typing of a let after each stage of simplification");
    add_file(explain);
    explain
        .add_option("NAME", command.let.name,
                    "A value that the file defines, such as f or M.f, or f.g for a let inside f")
        ->type_name("");
    explain.add_option("--at", words.place, "The innermost let at this place")->type_name("LINE:COLUMN");
    add_type_verbs(
        *app.add_subcommand("type", "Ask about types: simplify, subsumes, solve, promote, demote"));
    add_program_options(add_verb(app, Verb::Repl, "repl", "Type phrases one by one"), Verb::Repl);
    CLI::App& lsp = add_verb(app, Verb::Lsp, "lsp", "Serve an editor on standard input and output");
    add_program_options(lsp, Verb::Lsp);
    lsp.add_flag("--stdio")->description("Changes nothing; some editors pass it");
    lsp.add_option("--clientProcessId", command_.client_process, "Stop when this process has ended")
        ->type_name("PID");
  }

 private:
  CLI::App& add_verb(CLI::App& app, Verb verb, const std::string& name, const std::string& help) {
    CLI::App& own = *app.add_subcommand(name, help);
    own.callback([&command = command_, &words = words_, &own, verb] {
      command.verb = verb;
      words.chosen = &own;
    });
    if (verb == Verb::Explain) {
      std::vector<std::string> systems = system_names();
      systems.emplace_back("feta");
      add_choice(own, "--system", words_.system, systems,
                 "The type system, or the reduction for System F-eta");
      add_choice(own, "--format", words_.format, {"text", "json", "dot"}, "The form of the output");
    } else if (verb == Verb::Simplify || verb == Verb::Promote || verb == Verb::Demote) {
      add_choice(own, "--system", words_.system, {"sub"}, "The type system");
    } else if (verb != Verb::Compare) {
      add_choice(own, "--system", words_.system, system_names(), "The type system");
    }
    if (verb != Verb::Explain && verb != Verb::Repl && verb != Verb::Lsp)
      add_choice(own, "--format", words_.format, {"text", "json"}, "The form of the output");
    if (verb != Verb::Lsp)
      add_choice(own, "--color", words_.color, {"auto", "always", "never"}, "Colour in messages");
    own.add_option("--with", words_.with, "A file whose declarations are in scope")->type_name("FILE");
    add_choice(own, "--ocaml", words_.ocaml, {kOcamlVersions.begin() + 1, kOcamlVersions.end()},
               "Use the library of just this version (default: the names of all)");
    return own;
  }

  void add_rectypes(CLI::App& own) {
    own.add_flag("--rectypes", command_.options.recursive_types,
                 "In ml, rank2 and helly, allow recursive types");
  }

  void add_program_options(CLI::App& own, Verb verb) {
    own.add_option("-I", command_.options.include_folders, "Look for modules in this folder too")
        ->type_name("DIR")
        ->allow_extra_args(false);
    own.add_flag("--no-dune", words_.no_dune, "Find modules by folders, and read no dune file");
    own.add_flag("--open", command_.options.open, "Put unbound values into the context of a typing");
    own.add_flag("--no-simplify", words_.no_simplify,
                 "Do not simplify at each let; the answers stay the same");
    own.add_option("--warn", words_.warnings, "Set a warning, or all of them")
        ->type_name("CODE=on|off|error")
        ->allow_extra_args(false);
    add_rectypes(own);
    if (verb == Verb::Explain) return;
    add_choice(own, "--view", words_.view, {"plain", "lcg", "kw"},
               "Write a plain instance of each type, or in rank2 System F's");
  }

  CLI::App& add_reading_verb(CLI::App& app, Verb verb, const std::string& name, const std::string& help) {
    CLI::App& own = add_verb(app, verb, name, help);
    own.add_option("-e", words_.expression, "An expression, in place of a file")->type_name("EXPR");
    add_program_options(own, verb);
    own.add_option("--jobs", command_.options.jobs, "How many threads may work (default: one for each core)")
        ->type_name("N")
        ->check(CLI::Range(1, Limits::kJobs).description(""));
    own.add_flag("--stats", command_.options.timed, "Print times and counts to standard error");
    if (verb == Verb::Check || verb == Verb::Infer)
      add_choice(own, "--dump", words_.dump, {"core"}, "First print each file as the inference rules see it");
    return own;
  }

  void add_paths(CLI::App& own) {
    own.add_option("PATH", command_.paths, "Files and folders (default: .); - is standard input")
        ->type_name("");
  }

  void add_file(CLI::App& own) {
    own.add_option("FILE", words_.path, "A file; - is standard input")->type_name("");
  }

  void add_type_verbs(CLI::App& type) {
    type.require_subcommand(1);
    const auto add = [&](Verb verb, const std::string& name, const std::string& help) -> CLI::App& {
      CLI::App& own = add_verb(type, verb, name, help);
      const bool is_type = verb != Verb::Solve;
      own.add_option(is_type ? "T" : "CONSTRAINTS", words_.types[0], is_type ? "A type" : "T <: U, ...")
          ->type_name("")
          ->required();
      if (verb == Verb::Subsumes || verb == Verb::Solve) add_rectypes(own);
      if (verb == Verb::Promote || verb == Verb::Demote)
        own.add_option("--vars", words_.variables, "The variables to remove")->type_name("a,b")->required();
      return own;
    };
    add(Verb::Simplify, "simplify", "The smallest equivalent type that can be found");
    add(Verb::Subsumes, "subsumes", "Can a T be used wherever a U can?")
        .add_option("U", words_.types[1], "A type")
        ->type_name("")
        ->required();
    add(Verb::Solve, "solve", "A type for each variable of some constraints");
    add(Verb::Promote, "promote", "The least supertype without some variables");
    add(Verb::Demote, "demote", "The greatest subtype without some variables");
  }

  Command& command_;
  Words& words_;
};

// These give what is wrong with the words, or nothing.
std::string take_place(const std::string& word, LetChoice& choice) {
  const char* end = word.data() + word.size();
  std::from_chars_result read = std::from_chars(word.data(), end, choice.line);
  if (read.ec == std::errc() && read.ptr != end && *read.ptr == ':')
    read = std::from_chars(read.ptr + 1, end, choice.column);
  const bool is_place = read.ec == std::errc() && read.ptr == end && choice.line > 0 && choice.column > 0;
  return is_place ? "" : "--at takes a line and a column that start at 1, as in --at 3:7";
}

std::string take_warning(const std::string& word, Options& options) {
  const size_t sign = std::min(word.find('='), word.size());
  const std::string code = word.substr(0, sign);
  std::vector<std::string> codes = {"all"};
  for (const Code warning : kWarnings) codes.emplace_back(code_name(warning));
  if (std::ranges::count(codes, code) == 0)
    return "there is no warning " + backquoted(code) + "; --warn takes " + CLI::detail::join(codes, ", ");
  constexpr std::array<std::string_view, 3> kLevels = {"=off", "=on", "=error"};
  const auto* level = std::ranges::find(kLevels, sign == word.size() ? "=on" : word.substr(sign));
  if (level == kLevels.end()) return "--warn " + code + " must end in =on, =off or =error";
  options.warnings.push_back({code, static_cast<WarningLevel>(level - kLevels.begin())});
  return {};
}

std::string take_input(const Words& words, Command& command) {
  const CLI::App& verb = *words.chosen;
  const bool takes_folders = command.verb == Verb::Check || command.verb == Verb::Compare;
  if (!takes_folders && verb.count("FILE") > 0) command.paths = {words.path};
  if (verb.count("-e") > 0) command.expression = words.expression;
  // With an expression, the one operand is the name.
  const bool has_name = command.verb == Verb::Explain && verb.count(command.expression ? "FILE" : "NAME") > 0;
  if (has_name && command.expression && verb.count("NAME") == 0)
    command.let.name = std::exchange(command.paths, {})[0];
  if (takes_folders && command.paths.empty() && !command.expression) command.paths = {"."};
  if (command.paths.empty() != command.expression.has_value())
    return verb.get_name() + " needs either a file or -e EXPR";
  if (command.expression && CLI::detail::trim_copy(*command.expression).empty())
    return "the expression after -e is empty";
  if (command.verb == Verb::Explain && verb.count("--at") > 0) {
    if (has_name || command.is_feta)
      return has_name ? "explain takes a name or --at, and not both" : "feta takes a whole term, and no --at";
    return take_place(words.place, command.let);
  }
  if (command.verb == Verb::Explain && !command.expression && !command.is_feta && !has_name)
    return "explain needs the name of a value after the file, or --at LINE:COLUMN";
  return command.is_feta && words.format == "dot" ? "feta has no drawing; its formats are text and json" : "";
}

std::string take_options(const Words& words, Command& command) {
  Options& options = command.options;
  options.system = system_named(words.system).value_or(TypeSystem::Sub);
  command.is_feta = words.system == "feta";
  for (std::string name :
       words.systems.empty() ? std::vector<std::string>() : CLI::detail::split(words.systems, ',')) {
    const std::optional<TypeSystem> system = system_named(CLI::detail::trim(name));
    if (!system) return no_such_system(name);
    options.also_compared.push_back(*system);
  }
  for (const std::string& word : words.warnings) {
    for (const std::string& setting : CLI::detail::split(word, ',')) {
      if (std::string fault = take_warning(setting, options); !fault.empty()) return fault;
    }
  }
  if (words.view == "plain") {
    options.view = View::Plain;
  } else if (!words.view.empty()) {
    if (options.system != TypeSystem::Rank2 &&
        std::ranges::count(options.also_compared, TypeSystem::Rank2) == 0)
      return "--view " + words.view + " is for the system rank2";
    options.view = words.view == "lcg" ? View::Lcg : View::Kw;
  }
  options.ocaml = static_cast<Ocaml>(std::ranges::find(kOcamlVersions, words.ocaml) - kOcamlVersions.begin());
  options.all_warnings = command.verb == Verb::Check || command.verb == Verb::Lsp;
  options.simplify = !words.no_simplify;
  options.dune = !words.no_dune;
  if (words.differences) command.listed = Listed::Differences;
  if (!words.dump.empty()) options.dump = Dump::Core;
  if (words.chosen->count("--with") > 0) command.with = words.with;
  command.format = words.format == "json"  ? Command::Format::Json
                   : words.format == "dot" ? Command::Format::Dot
                                           : Command::Format::Text;
  command.color = words.color == "always"  ? Command::Color::Always
                  : words.color == "never" ? Command::Color::Never
                                           : Command::Color::Auto;
  return {};
}

// CLI11 reads meanings into words that are only text: `[a,b]` is a list to it, `++` ends a verb, and `--` may
// do so too. So each operand and each value of an option goes through it behind a mark, which no word of a
// command line can hold.
constexpr char kTextMark = '\0';

void unmark_values(CLI::App& app) {
  for (CLI::Option* option : app.get_options()) {
    if (option->get_items_expected_max() > 0)
      option->transform(
          [](const std::string& word) { return word.substr(word.starts_with(kTextMark) ? 1 : 0); });
  }
  for (CLI::App* verb : app.get_subcommands({})) unmark_values(*verb);
}

/// The name of the option that a word starts with, or nothing. `value` gets what is attached to it.
std::string option_in(const std::string& word, std::optional<std::string>& value) {
  std::string name;
  std::string rest;
  if (CLI::detail::split_long(word, name, rest)) {
    if (word.size() > name.size() + 2) value = rest;
    return "--" + name;
  }
  if (!CLI::detail::split_short(word, name, rest) || std::isdigit(static_cast<unsigned char>(name[0])) != 0)
    return {};
  if (!rest.empty()) value = rest;
  return "-" + name;
}

/// The words with their marks, and last to first, as CLI11 takes them.
std::vector<std::string> mark_text(const CLI::App& app, const std::vector<std::string>& words) {
  std::vector<std::string> marked;
  const CLI::App* verb = &app;
  size_t room = 0;
  bool has_options = true;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    std::optional<std::string> value;
    const std::string name = has_options ? option_in(word, value) : "";
    const CLI::Option* option = name.empty() ? nullptr : verb->get_option_no_throw(name);
    const auto inner = verb->get_subcommands([&](const CLI::App* other) { return other->check_name(word); });
    if (has_options && word == "--") {
      has_options = false;
    } else if (option != nullptr && option->get_items_expected_max() > 0) {
      if (!value && i + 1 < words.size()) value = words[++i];
      marked.push_back(name);
      if (value) marked.push_back(kTextMark + *value);
    } else if (!inner.empty()) {
      verb = inner.front();
      for (const CLI::Option* operand : verb->get_options(&CLI::Option::get_positional))
        room += static_cast<size_t>(operand->get_items_expected_max());
      marked.push_back(word);
    } else if (name.empty() && room > 0) {
      --room;
      marked.push_back(kTextMark + word);
    } else if (has_options && word != "++") {
      marked.push_back(word);
    } else {
      throw CLI::ExtrasError(std::vector{word});
    }
  }
  return {marked.rbegin(), marked.rend()};
}

Reply wrong_usage(const std::string& message) {
  return {"sublet: " + printable(message) + "\nTry `sublet --help`.\n", Status::Failure};
}

}  // namespace

std::variant<Command, Reply> parse_arguments(int argc, const char* const* argv) {
  Command command;
  Words words;
  CLI::App app("Sublet infers principal types, with subtyping, for OCaml.", "sublet");
  constexpr size_t kHelpColumn = 30;
  app.get_formatter()->column_width(kHelpColumn);
  app.set_version_flag("--version", "sublet " + std::string(version()));
  app.require_subcommand(0, 1);
  const Grammar grammar(app, command, words);
  app.footer(
      "Examples:\n  sublet check\n  sublet infer -e 'fun f x -> f (f x)'\n  sublet compare list.ml\n\n"
      "Exit status: 0 no errors, 1 errors in the input, 2 wrong usage or a file that cannot be read or "
      "written.");
  if (argc > 1 && argv[1][0] != '-' &&
      app.get_subcommands([&](const CLI::App* verb) { return verb->check_name(argv[1]); }).empty()) {
    return wrong_usage("there is no command " + backquoted(argv[1]) +
                       "; the commands are check, infer, compare, explain, type, repl and lsp");
  }
  try {
    unmark_values(app);
    app.parse(mark_text(app, {argv + std::min(argc, 1), argv + argc}));
  } catch (const CLI::CallForVersion& request) {
    return Reply{std::string(request.what()) + "\n", Status::Success};
  } catch (const CLI::CallForHelp&) {
    return Reply{app.help(), Status::Success};
  } catch (const CLI::ParseError& error) {
    return wrong_usage(error.what());
  }
  if (words.chosen == nullptr) return Reply{app.help(), Status::Failure};

  std::string fault = take_options(words, command);
  if (words.chosen->get_parent() != &app) {
    command.types = words.types;
    for (std::string name : CLI::detail::split(words.variables, ','))
      command.variables.push_back(CLI::detail::trim(name, " '"));
  } else if (fault.empty() && command.verb != Verb::Repl && command.verb != Verb::Lsp) {
    fault = take_input(words, command);
  }
  if (!fault.empty()) return wrong_usage(fault);
  return command;
}

}  // namespace sublet::cli
