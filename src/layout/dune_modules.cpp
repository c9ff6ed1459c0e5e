// Which files each stanza takes, and how it wraps and preprocesses them.

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "layout/dune_workspace.h"

namespace sublet {
namespace {

bool has_modules(const Sexp& stanza) {
  const std::string_view head = stanza.head();
  return head == "library" || head == "executable" || head == "executables" || head == "test" ||
         head == "tests" || head == "melange.emit";
}

std::string_view subfolder_mode(const DuneFolder& folder) {
  const Sexp* stanza = folder.stanza("include_subdirs");
  return stanza == nullptr || stanza->arguments().empty() ? "" : std::string_view(stanza->items[1].text);
}

/// Whether the stanzas of a folder above may take its files.
bool may_be_included(const DuneFolder& folder) {
  return folder.parent != nullptr && folder.parent->project == folder.project &&
         subfolder_mode(folder).empty() && std::ranges::none_of(folder.stanzas, has_modules) &&
         folder.script == nullptr && !folder.is_malformed;
}

bool has_variable(const Sexp& value) {
  return value.text.find("%{") != std::string::npos || value.is_atom(":include") ||
         std::ranges::any_of(value.items, has_variable);
}

/// Whether it may have modules that no file and no known rule gives.
bool may_hide_rules(const DuneFolder& folder) {
  static const std::set<std::string_view> known = {
      "env",      "alias",  "install",   "documentation", "include_subdirs", "dirs",
      "ocamllex", "menhir", "ocamlyacc", "vendored_dirs", "data_only_dirs"};
  return subfolder_mode(folder) == "qualified" || std::ranges::any_of(folder.stanzas, [](const Sexp& stanza) {
           return has_modules(stanza)
                      ? stanza.field("ctypes") != nullptr || stanza.field("root_module") != nullptr
                      : !known.contains(stanza.head());
         });
}

/// Those that are the programs of an `executable` or the like.
std::vector<Word> main_modules(const Sexp* stanza) {
  if (stanza == nullptr || stanza->head() == "library" || stanza->head() == "melange.emit") return {};
  return OrderedSet{.normalise = capitalised}.evaluate(
      stanza->values(stanza->head().ends_with('s') ? "names" : "name"));
}

void report_missing(Diagnostics& faults, const Word& module) {
  report(faults, Code::Unbound, module.span,
         fmt::format("this stanza has no module {}", backquoted(module.text)))
      .hint(fmt::format("that would be the file {}.ml", uncapitalised(module.text)));
}

std::string wrapper_name(const Sexp& library) {
  return capitalised(std::string(library.word(library.field("name") != nullptr ? "name" : "public_name")));
}

/// The first program that an action runs.
std::string program_in(const Sexp& action) {
  if ((action.head() == "run" || action.head() == "system" || action.head() == "bash") &&
      action.items.size() > 1)
    return action.items[1].text;
  for (const Sexp& part : action.items) {
    if (std::string program = program_in(part); !program.empty()) return program;
  }
  return {};
}

}  // namespace

void DuneWorkspace::set_preprocessor(const Component& component, ModuleFile& file) {
  using Preprocessing = ModuleFile::Preprocessing;
  if (file.form == ModuleFile::Form::Unseen || file.form == ModuleFile::Form::Parser) return;
  if (component.stanza == nullptr) {
    file.preprocessing = Preprocessing::Extensions;
    file.gap = component.folder->script;
    return;
  }
  const auto use = [&](Preprocessing kind, const std::string& names, Span place) {
    const std::string message = fmt::format("what the preprocessor {} writes is not checked", names);
    const Gap*& gap = preprocessors_[message];
    if (gap == nullptr)
      gap = catalog_.add_gap(message,
                             "Sublet runs no other program; an .mli file gives other modules the types",
                             place, "it is asked for here");
    file.preprocessing = kind;
    file.gap = gap;
  };
  const std::span<const Sexp> field = component.stanza->values("preprocess");
  const Sexp* way = field.empty() ? nullptr : field.data();
  if (way != nullptr && way->head() == "per_module") {
    const auto is_own = [&](const Sexp& module) { return capitalised(module.text) == module_of(file.name); };
    const auto found = std::ranges::find_if(way->arguments(), [&](const Sexp& choice) {
      return std::ranges::any_of(choice.arguments(), is_own);
    });
    way = found == way->arguments().end() ? nullptr : found->items.data();
  }
  if (way != nullptr && way->head().ends_with("pps")) {
    std::vector<std::string> names;
    for (const Sexp& ppx : way->arguments()) {
      if (ppx.is_atom("--")) break;
      if (!ppx.text.starts_with('-')) names.push_back(backquoted(ppx.text));
    }
    use(Preprocessing::Extensions, listed(names), way->span);
  } else if (way != nullptr && way->head() == "action") {
    use(Preprocessing::Text, backquoted(program_in(*way)), way->span);
  }
  const std::vector<Word> flags = OrderedSet().evaluate(component.stanza->values("flags"));
  for (size_t i = 0; i + 1 < flags.size(); ++i) {
    if (flags[i].text == "-pp" || flags[i].text == "-ppx")
      use(flags[i].text == "-pp" ? Preprocessing::Text : Preprocessing::Extensions,
          backquoted(flags[i + 1].text), flags[i].span);
  }
}

/// As the `env` stanzas of a folder and of those above it set them, for the default profile.
std::vector<Word> DuneWorkspace::flags_of(const DuneFolder& folder, std::string_view field) {
  std::vector<Word> outer;
  if (folder.parent != nullptr && folder.parent->project == folder.project)
    outer = flags_of(*folder.parent, field);
  const Sexp* env = folder.stanza("env");
  for (const Sexp& profile : env != nullptr ? env->arguments() : std::span<const Sexp>()) {
    if (profile.head() != "dev" && profile.head() != "_") continue;
    return profile.field(field) == nullptr ? outer : sources_.flags(profile.values(field), folder, outer);
  }
  return outer;
}

void DuneWorkspace::read_flags(Component& component) {
  Setting& setting = *component.setting;
  for (const std::string_view field : {"flags", "ocamlc_flags"}) {
    std::vector<Word> flags = flags_of(*component.folder, field);
    if (component.stanza != nullptr && component.stanza->field(field) != nullptr)
      flags = sources_.flags(component.stanza->values(field), *component.folder, std::move(flags));
    for (size_t i = 0; i < flags.size(); ++i) {
      if (flags[i].text == "-rectypes") setting.has_recursive_types = true;
      if (flags[i].text == "-w" && i + 1 < flags.size()) setting.warning_flags.push_back(flags[i + 1].text);
      if (flags[i].text == "-open" && i + 1 < flags.size())
        append(setting.opens, split_at(flags[++i].text, ","));
    }
  }
}

/// Under `(include_subdirs qualified)`, adds a module for each folder in this one.
void DuneWorkspace::add_groups(Component& component, DuneFolder& folder, Namespace& own, Setting& setting) {
  for (const auto& [name, loaded] : folder.children) {
    DuneFolder& inner = *tree.child(folder, name);
    const std::string group = module_of(name);
    if (!may_be_included(inner) || group.empty()) continue;
    Namespace& members = catalog_.add_namespace();
    members.qualifier = own.qualifier + group + ".";
    members.is_wrapped = true;
    Setting& inside = catalog_.add_setting() = setting;
    inside.namespaces.insert(inside.namespaces.begin(), &members);
    inside.complete = [this, &component, &inside] { add_libraries(component, inside); };
    std::vector<ModuleFile> halves;
    for (const auto& [file_name, file] : sources_.of(inner)) {
      if (is_ocaml_source(file_name) && !module_of(file_name).empty())
        set_preprocessor(component, halves.emplace_back(file));
    }
    append(component.starts, catalog_.add_modules(std::move(halves), members, inside));
    add_groups(component, inner, members, inside);
    const ModuleFile* main = members.find(group);
    if (main == nullptr && !members.modules.empty()) {
      ModuleFile& aliases = catalog_.add_aliases(group, inner.identity, members);
      aliases.home = &own;
      main = &aliases;
    }
    if (main != nullptr) own.add(group, main);
  }
}

void DuneWorkspace::export_modules(Component& component) {
  const Namespace& modules = *component.modules;
  Namespace& visible = catalog_.add_namespace();
  const std::vector<Word> hidden =
      OrderedSet{.normalise = capitalised}.evaluate(component.stanza->values("private_modules"));
  for (const auto& [name, file] : modules.modules) {
    if (std::ranges::count(hidden, name, &Word::text) == 0) visible.add(name, file);
  }
  Namespace& exported = catalog_.add_namespace();
  component.library.exported = &exported;
  const std::span<const Sexp> wrapped = component.stanza->values("wrapped");
  if (!modules.is_wrapped || (!wrapped.empty() && wrapped[0].head() == "transition")) {
    for (const auto& [name, file] : visible.modules) exported.add(name, file);
  }
  if (!modules.is_wrapped) return;
  const std::string wrapper = wrapper_name(*component.stanza);
  const ModuleFile* main = modules.find(wrapper);
  exported.add(wrapper,
               main != nullptr ? main : &catalog_.add_aliases(wrapper, component.folder->identity, visible));
  for (const auto& [name, file] : visible.modules) exported.add(fmt::format("{}__{}", wrapper, name), file);
}

void DuneWorkspace::add_modules(Component& component, std::vector<ModuleFile> halves, bool is_qualified) {
  DuneFolder& folder = *component.folder;
  const Sexp* stanza = component.stanza;
  const bool is_library = stanza != nullptr && stanza->head() == "library";
  Namespace& own = *(component.modules = &catalog_.add_namespace());
  own.is_wrapped = is_library ? stanza->word("wrapped") != "false" : folder.project->wraps_executables;
  if (is_library && own.is_wrapped) own.qualifier = wrapper_name(*stanza) + ".";
  Setting& setting = *(component.setting = &catalog_.add_setting());
  setting.namespaces = {&own};
  setting.build_file = within(folder.path, "dune");
  read_flags(component);
  // A malformed file is an error already, so it needs no warning.
  if (stanza == nullptr) setting.missing = {{folder.script}};
  setting.opens_unknown_modules = folder.script_opens_modules || folder.is_malformed;
  for (const Sexp* source :
       {folder.stanza("dynamic_include"), stanza != nullptr ? stanza->field("ctypes") : nullptr}) {
    if (source == nullptr) continue;
    setting.missing.push_back(
        {catalog_.add_gap(fmt::format("the modules that {} generates in {} are not checked",
                                      backquoted(source->head()), folder.path),
                          "write an .mli file for each", source->items[0].span, "it is here")});
  }
  for (ModuleFile& file : halves) set_preprocessor(component, file);
  // The modules of a virtual library are known by its interfaces, also in its implementations.
  const Component* declaring = is_library && stanza->field("implements") != nullptr
                                   ? component_named(std::string(stanza->word("implements")), folder)
                                   : nullptr;
  std::vector<std::string> virtuals;
  for (ModuleFile& file : halves) {
    const ModuleFile* other = declaring != nullptr && declaring->modules != nullptr && !file.is_interface()
                                  ? declaring->modules->find(module_of(file.name))
                                  : nullptr;
    if (other == nullptr || other->form != ModuleFile::Form::Interface) continue;
    file.interface = other;
    virtuals.push_back(other->module);
  }
  component.starts = catalog_.add_modules(std::move(halves), own, setting);
  for (const std::string& name : virtuals) own.modules.erase(name);
  if (is_qualified) add_groups(component, folder, own, setting);
  setting.complete = [this, &component, &setting] { add_libraries(component, setting); };
  if (stanza != nullptr) component.library = describe_library(component);
  if (is_library) export_modules(component);
  for (const ModuleFile* file : component.starts) files_.emplace(file->origin, file);
  for (const ModuleFile* file : component.starts) {
    if (file->interface != nullptr) files_.emplace(file->interface->origin, file->interface);
  }
}

std::deque<DuneWorkspace::Component>& DuneWorkspace::components_of(DuneFolder& folder) {
  DuneFolder* top = &folder;
  while (may_be_included(*top)) top = top->parent;
  if (!subfolder_mode(*top).ends_with("qualified")) top = &folder;
  const auto [entry, is_new] = components_.try_emplace(top);
  std::deque<Component>& components = entry->second;
  if (!is_new) return components;
  for (const Sexp& stanza : top->stanzas) {
    if (has_modules(stanza) && sources_.is_enabled(stanza)) components.push_back({top, &stanza});
  }
  if (top->script != nullptr || top->is_malformed) components.push_back({top, nullptr});
  if (components.empty()) return components;

  std::map<std::string, std::vector<ModuleFile>> by_module;
  for (DuneFolder* part :
       subfolder_mode(*top) == "unqualified" ? tree.below(*top, may_be_included) : std::vector{top}) {
    for (const auto& [name, file] : sources_.of(*part)) {
      // With no stanza to say so, a lexer or a parser is taken to be generated.
      const bool counts =
          is_ocaml_source(name) || (top->stanzas.empty() && !sources_.of(*part).contains(file.name));
      if (counts && !module_of(name).empty()) by_module[module_of(name)].push_back(file);
    }
  }
  OrderedSet modules{.normalise = capitalised};
  for (const auto& [name, files] : by_module) modules.standard.push_back({name});
  for (Component& component : components) {
    const Sexp* field = component.stanza != nullptr ? component.stanza->field("modules") : nullptr;
    std::vector<ModuleFile> halves;
    std::set<std::string> taken;
    for (const Word& name :
         field == nullptr || has_variable(*field) ? modules.standard : modules.evaluate(field->arguments())) {
      if (!taken.insert(name.text).second) continue;
      if (by_module.contains(name.text)) {
        append(halves, by_module[name.text]);
      } else if (!module_of(name.text).empty()) {
        halves.push_back(sources_.generated(*top, uncapitalised(name.text) + ".ml", name.span));
        if (halves.back().form == ModuleFile::Form::Unseen && !may_hide_rules(*top))
          report_missing(catalog_.faults, name);
      }
    }
    for (const Word& name : main_modules(component.stanza)) {
      if (!taken.contains(name.text) && !may_hide_rules(*top)) report_missing(catalog_.faults, name);
    }
    add_modules(component, std::move(halves), subfolder_mode(*top) == "qualified");
  }
  return components;
}

}  // namespace sublet
