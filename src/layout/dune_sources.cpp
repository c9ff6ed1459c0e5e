#include "layout/dune_sources.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "formats/yacc.h"

namespace sublet {
namespace {

bool is_input(std::string_view name) {
  return is_ocaml_source(name) || name.ends_with(".mll") || name.ends_with(".mly");
}

Drafts inputs_in(const std::string& folder, const std::string& identity,
                 const std::vector<Files::Entry>& entries) {
  Drafts drafts;
  for (const Files::Entry& entry : entries) {
    if (!entry.is_folder && is_input(entry.name))
      drafts.emplace(entry.name, source_file(folder, identity, entry.name));
  }
  return drafts;
}

/// The same text, under this name in this folder.
ModuleFile copied(ModuleFile file, const DuneFolder& folder, const std::string& name) {
  const ModuleFile there = source_file(folder.path, folder.identity, name);
  if (file.form != ModuleFile::Form::Unseen && is_ocaml_source(file.path)) file.form = there.form;
  file.name = there.name;
  file.folder = there.folder;
  return file;
}

/// The files that an action writes, which a rule need not list.
void add_outputs(const Sexp& action, std::vector<std::string>& outputs) {
  const std::string_view head = action.head();
  const bool is_first = head.ends_with("-to") || head == "write-file";
  const bool is_second = head == "copy" || head == "copy#";
  if ((is_first || is_second) && action.items.size() > 2)
    outputs.push_back(action.items[is_first ? 1 : 2].text);
  for (const Sexp& part : action.items) add_outputs(part, outputs);
}

/// The stems of `(ocamllex a b)` or `(ocamllex (modules a b))`.
std::vector<Word> stems_in(const Sexp& stanza) {
  const bool has_fields = std::ranges::any_of(stanza.arguments(), &Sexp::is_list);
  return OrderedSet().evaluate(has_fields ? stanza.values("modules") : stanza.arguments());
}

}  // namespace

bool DuneSources::is_enabled(const Sexp& stanza) const {
  const std::span<const Sexp> condition = stanza.values("enabled_if");
  return condition.empty() || evaluate_condition(condition[0], variables_).value_or(true);
}

const Sexp* DuneSources::selected(const Sexp& select, const DuneFolder& folder) const {
  for (const Sexp& choice : select.items) {
    if (choice.items.size() < 2) continue;
    const auto holds = [&](const Sexp& literal) {
      const bool is_negated = literal.text.starts_with('!');
      return is_available_(literal.text.substr(is_negated ? 1 : 0), folder) != is_negated;
    };
    if (std::all_of(choice.items.begin(), choice.items.end() - 2, holds)) return &choice;
  }
  return nullptr;
}

std::vector<Word> DuneSources::flags(std::span<const Sexp> set, const DuneFolder& folder,
                                     std::vector<Word> standard) {
  const auto include = [&](const std::string& file) {
    for (const std::string& base : {folder.path, folder.built}) {
      const std::string path = resolved(base, expanded(folder, file));
      if (const std::optional<std::string> text = catalog_.read(path))
        return catalog_.parse(path, *text, true).value_or(std::vector<Sexp>());
    }
    return std::vector{Sexp{Sexp::Kind::Atom, std::string(kUnknownFlags)}};
  };
  return OrderedSet{std::move(standard), {}, include}.evaluate(set);
}

/// A path as it is written in a folder's stanza, without its variables if they are known.
std::string DuneSources::expanded(const DuneFolder& folder, const std::string& path) const {
  const auto variables = [&](std::string_view name) -> std::optional<std::string> {
    if (name.starts_with("dep:")) return std::string(name.substr(name.find(':') + 1));
    if (name != "project_root" && name != "workspace_root") return variables_(name);
    std::string up = ".";
    for (const DuneFolder* at = &folder;
         at->parent != nullptr && (name == "workspace_root" || at->parent->project == folder.project);
         at = at->parent)
      up += "/..";
    return up;
  };
  return expand_variables(path, variables).value_or(path);
}

ModuleFile DuneSources::generated(const DuneFolder& folder, const std::string& name, Span rule) {
  ModuleFile file = source_file(folder.built, folder.identity, name);
  file.origin.clear();
  file.is_foreign = true;
  if (catalog_.files.exists(file.path)) return file;
  file.form = ModuleFile::Form::Unseen;
  const std::string stem = name.substr(0, name.rfind('.'));
  file.gap = catalog_.add_gap(fmt::format("{} is not generated yet, so what uses {} is not checked",
                                          within(folder.path, name), backquoted(module_of(name))),
                              fmt::format("run `dune build` once, or write {}.mli", stem), rule,
                              "it is generated here");
  return file;
}

void DuneSources::add_copy(DuneFolder& folder, const std::string& from, const std::string& to, Span rule,
                           Drafts& drafts) {
  if (!is_input(to) || drafts.contains(to)) return;
  const std::string path = resolved(folder.path, from);
  DuneFolder* there = tree_.find(folder, folder_of(from));
  if (there != nullptr && of(*there).contains(name_of_file(from))) {
    drafts.emplace(to, copied(of(*there).at(name_of_file(from)), folder, to));
  } else if (catalog_.files.exists(path)) {
    ModuleFile file = source_file(folder.path, folder.identity, to);
    file.path = path;
    file.origin = resolved(folder.identity, from);
    drafts.emplace(to, std::move(file));
  } else {
    drafts.emplace(to, generated(folder, to, rule));
  }
}

void DuneSources::add_copies(DuneFolder& folder, const Sexp& stanza, Drafts& drafts) {
  if (stanza.arguments().empty()) return;
  const std::string glob =
      expanded(folder, stanza.items[1].is_list() ? std::string(stanza.word("files")) : stanza.items[1].text);
  const std::string from = folder_of(glob);
  DuneFolder* there = tree_.find(folder, from);
  const std::string path = resolved(folder.path, from);
  // A folder that is only data has no rules.
  const Drafts all =
      there != nullptr ? of(*there) : inputs_in(path, resolved(folder.identity, from), catalog_.list(path));
  for (const auto& [name, file] : all) {
    if (matches_glob(name_of_file(glob), name)) drafts.emplace(name, copied(file, folder, name));
  }
}

void DuneSources::add_rule(DuneFolder& folder, const Sexp& rule, Drafts& drafts) {
  std::vector<std::string> outputs;
  for (const std::string_view field : {"targets", "target"}) {
    for (const Sexp& target : rule.values(field)) outputs.push_back(target.text);
  }
  if (outputs.empty()) add_outputs(rule, outputs);
  const std::span<const Sexp> action =
      rule.field("action") != nullptr ? rule.values("action") : rule.arguments();
  if (outputs.size() == 1 && action.size() == 1 && action[0].items.size() == 3 &&
      (action[0].head() == "copy" || action[0].head() == "copy#")) {
    std::string from = action[0].items[1].text;
    for (const Sexp& needed : rule.values("deps")) {
      if (!needed.is_list() && from == "%{deps}") from = needed.text;
      if (needed.items.size() == 2 && needed.head().starts_with(':') &&
          from == fmt::format("%{{{}}}", needed.head().substr(1)))
        from = needed.items[1].text;
    }
    return add_copy(folder, expanded(folder, from), outputs[0], rule.items[0].span, drafts);
  }
  for (const std::string& name : outputs) {
    if (is_input(name) && !drafts.contains(name))
      drafts.emplace(name, generated(folder, name, rule.items[0].span));
  }
}

void DuneSources::add_lexers(const DuneFolder& folder, const Sexp& stanza, Drafts& drafts) {
  for (const Word& stem : stems_in(stanza)) {
    const auto lexer = drafts.find(stem.text + ".mll");
    const bool is_there = lexer != drafts.end() && lexer->second.form == ModuleFile::Form::Lexer;
    drafts.emplace(stem.text + ".ml",
                   is_there ? lexer->second : generated(folder, stem.text + ".ml", stem.span));
  }
}

/// Whether `_build` has its interface, and no copy of a grammar that has been edited since.
bool DuneSources::is_built(const DuneFolder& folder, const ModuleFile& parser) {
  if (!catalog_.files.exists(within(folder.built, parser.name))) return false;
  std::vector<std::string> grammars = parser.merged;
  grammars.push_back(parser.path);
  return std::ranges::all_of(grammars, [&](const std::string& path) {
    const std::optional<std::string> copy = catalog_.read(within(folder.built, name_of_file(path)));
    return !copy || copy == catalog_.read(path);
  });
}

void DuneSources::add_parsers(const DuneFolder& folder, const Sexp& stanza, Drafts& drafts) {
  std::map<std::string, std::vector<Word>> parsers;
  for (const Word& stem : stems_in(stanza))
    parsers[stanza.word("merge_into").empty() ? stem.text : std::string(stanza.word("merge_into"))].push_back(
        stem);
  for (const auto& [stem, grammars] : parsers) {
    std::optional<ModuleFile> parser;
    for (const Word& grammar : grammars) {
      const auto found = drafts.find(grammar.text + ".mly");
      if (found == drafts.end() || found->second.form != ModuleFile::Form::Parser) {
        parser.reset();
        break;
      }
      parser ? parser->merged.push_back(found->second.path) : void(parser = found->second);
    }
    if (parser) {
      parser->name = stem + ".mli";
      // Its places would be wrong.
      parser->is_foreign = parser->is_foreign || !parser->merged.empty();
      for (Word& flag : flags(stanza.values("flags"), folder)) parser->flags.push_back(std::move(flag.text));
    }
    drafts.emplace(stem + ".mli", parser && !is_built(folder, *parser)
                                      ? std::move(*parser)
                                      : generated(folder, stem + ".mli", grammars[0].span));
  }
}

// Folders that copy from each other find what the other has so far.
const Drafts& DuneSources::of(DuneFolder& folder) {
  const auto [entry, is_new] = drafts_.try_emplace(&folder);
  Drafts& drafts = entry->second;
  if (!is_new) return drafts;
  drafts = inputs_in(folder.path, folder.identity, folder.entries);
  std::vector<const Sexp*> stanzas;
  for (const Sexp& stanza : folder.stanzas) {
    if (is_enabled(stanza)) stanzas.push_back(&stanza);
  }
  const auto add_generated = [&](std::span<const Sexp> modules) {
    for (const Sexp& module : modules) {
      const std::string name = uncapitalised(module.text) + ".ml";
      drafts.emplace(name, generated(folder, name, module.span));
    }
  };
  for (const Sexp* stanza : stanzas) {
    const std::string_view head = stanza->head();
    if (head == "rule") add_rule(folder, *stanza, drafts);
    if (head == "copy_files" || head == "copy_files#") add_copies(folder, *stanza, drafts);
    if (head.ends_with(".extraction")) add_generated(stanza->values("extracted_modules"));
    if (head == "generate_sites_module") add_generated(stanza->values("module"));
    for (const Sexp& support : stanza->values("special_builtin_support"))
      add_generated(support.values("data_module"));
  }
  for (const Sexp* stanza : stanzas) {
    if (stanza->head() == "ocamllex") add_lexers(folder, *stanza, drafts);
    if (stanza->head() == "ocamlyacc" || stanza->head() == "menhir") add_parsers(folder, *stanza, drafts);
    for (const Sexp& select : stanza->values("libraries")) {
      const Sexp* choice = select.head() == "select" ? selected(select, folder) : nullptr;
      if (choice != nullptr)
        add_copy(folder, choice->items.back().text, select.items[1].text, select.span, drafts);
    }
  }
  return drafts;
}

}  // namespace sublet
