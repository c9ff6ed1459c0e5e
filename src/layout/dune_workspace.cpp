#include "layout/dune_workspace.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "base/wording.h"
#include "library/versions.h"

namespace sublet {
namespace {

#ifdef __APPLE__
constexpr std::string_view kSystem = "macosx";
#else
constexpr std::string_view kSystem = "linux";
#endif
#ifdef __aarch64__
constexpr std::string_view kArchitecture = "arm64";
#else
constexpr std::string_view kArchitecture = "amd64";
#endif

/// The preprocessors that a `preprocess` field names.
void add_rewriters(const Sexp& way, std::vector<Word>& names) {
  for (const Sexp& part : way.items) {
    if (part.is_atom("--")) break;
    if (part.is_list()) add_rewriters(part, names);
    if (way.head().ends_with("pps") && &part != way.items.data() && !part.text.starts_with('-'))
      names.push_back({part.text, part.span});
  }
}

}  // namespace

DuneWorkspace::DuneWorkspace(Catalog& catalog, std::vector<DuneTree::Step> way, const Options& options,
                             std::function<void(Setting&)> add_last)
    : tree(catalog, std::move(way)),
      catalog_(catalog),
      options_(options),
      add_last_(std::move(add_last)),
      sources_(catalog, tree, std::bind_front(&DuneWorkspace::variable, this),
               std::bind_front(&DuneWorkspace::is_available, this)) {}

InstalledLibraries& DuneWorkspace::installed() {
  if (!installed_) installed_.emplace(catalog_, tree.root().path, options_.library_folders);
  return *installed_;
}

std::optional<std::string> DuneWorkspace::variable(std::string_view name) {
  static const std::map<std::string_view, std::string_view> fixed = {
      {"os_type", "Unix"},         {"system", kSystem},  {"architecture", kArchitecture},
      {"arch_sixtyfour", "true"},  {"model", "default"}, {"profile", "dev"},
      {"context_name", "default"}, {"ccomp_type", "cc"}, {"word_size", "64"}};
  const std::string_view operand = name.substr(name.find(':') + 1);
  if (name.starts_with("ocaml-config:")) name = operand == "version" ? "ocaml_version" : operand;
  if (fixed.contains(name)) return std::string(fixed.at(name));
  if (name == "ocaml_version") {
    const std::string version = installed().findlib.ocaml_version();
    const std::string_view chosen = kOcamlVersions[static_cast<size_t>(options_.ocaml)];
    if (!version.empty() && version.starts_with(chosen)) return version;
    return fmt::format("{}.0", chosen.empty() ? kOcamlVersions.back() : chosen);
  }
  if (!name.starts_with("env:")) return std::nullopt;
  const char* value = std::getenv(std::string(operand.substr(0, operand.find('='))).c_str());
  return std::string(value != nullptr ? value : operand.substr(operand.find('=') + 1));
}

const std::multimap<std::string, DuneWorkspace::Named>& DuneWorkspace::libraries() {
  if (libraries_) return *libraries_;
  libraries_.emplace();
  for (DuneFolder* folder : tree.below(tree.root())) {
    for (const Sexp& stanza : folder->stanzas) {
      if (stanza.head() != "library" && stanza.head() != "deprecated_library_name") continue;
      for (const std::string_view field : {"name", "public_name", "old_public_name"}) {
        if (!stanza.word(field).empty() && sources_.is_enabled(stanza))
          libraries_->emplace(stanza.word(field), Named{folder, &stanza});
      }
    }
  }
  return *libraries_;
}

const DuneWorkspace::Named* DuneWorkspace::find_named(const std::string& name, const DuneFolder& user) {
  const Named* best = nullptr;
  for (auto [entry, end] = libraries().equal_range(name); entry != end; ++entry) {
    const Named& other = entry->second;
    if (other.folder->project == user.project && other.stanza->head() == "library") return &other;
    if (other.stanza->word("name") != name || other.stanza->word("public_name") == name) best = &other;
  }
  if (best == nullptr || best->stanza->head() == "library") return best;
  for (auto [entry, end] = libraries().equal_range(std::string(best->stanza->word("new_public_name")));
       entry != end; ++entry) {
    if (entry->second.stanza->head() == "library") return &entry->second;
  }
  return nullptr;
}

bool DuneWorkspace::is_available(const std::string& name, const DuneFolder& user) {
  const Named* named = find_named(name, user);
  if (named == nullptr) return installed().find(name) != nullptr;
  if (named->stanza->field("optional") == nullptr || !undecided_.insert(named->stanza).second) return true;
  const bool has_all = std::ranges::all_of(named->stanza->values("libraries"), [&](const Sexp& library) {
    return library.is_list() || is_available(library.text, *named->folder);
  });
  undecided_.erase(named->stanza);
  return has_all;
}

DuneWorkspace::Component* DuneWorkspace::component_named(const std::string& name, const DuneFolder& user) {
  const Named* named = find_named(name, user);
  if (named == nullptr) return nullptr;
  std::deque<Component>& components = components_of(*named->folder);
  const auto found = std::ranges::find(components, named->stanza, &Component::stanza);
  return found == components.end() ? nullptr : &*found;
}

Library DuneWorkspace::describe_library(const Component& component) {
  const Sexp& stanza = *component.stanza;
  Library library{std::string(stanza.word(stanza.field("public_name") != nullptr ? "public_name" : "name"))};
  for (const Sexp& needed : stanza.values("libraries")) {
    if (!needed.is_list()) library.requirements.push_back({needed.text, needed.span});
    if (needed.head() == "re_export") append(library.reexported, OrderedSet().evaluate(needed.arguments()));
    const Sexp* choice = needed.head() == "select" ? sources_.selected(needed, *component.folder) : nullptr;
    for (size_t i = 0; choice != nullptr && i + 2 < choice->items.size(); ++i) {
      const Sexp& literal = choice->items[i];
      if (!literal.text.starts_with('!')) library.requirements.push_back({literal.text, literal.span});
    }
  }
  append(library.reexported, OrderedSet().evaluate(stanza.values("implements")));
  append(library.requirements, library.reexported);
  library.runtime = OrderedSet().evaluate(stanza.values("ppx_runtime_libraries"));
  return library;
}

void DuneWorkspace::add_libraries(const Component& component, Setting& setting) {
  struct Needed {
    Word name;
    const DuneFolder* user;
    /// It is a ppx or a library of one, so only what its output uses can be named.
    bool is_rewriter;
  };
  std::deque<Needed> work;
  const auto need = [&](std::span<const Word> names, const DuneFolder* user, bool is_rewriter) {
    for (const Word& name : names) work.push_back({name, user, is_rewriter});
  };
  const auto need_for = [&](const Component& other, bool needs_all) {
    need(needs_all ? other.library.requirements : other.library.reexported, other.folder, false);
    std::vector<Word> rewriters;
    if (const Sexp* way = other.stanza->field("preprocess"); way != nullptr && needs_all)
      add_rewriters(*way, rewriters);
    need(rewriters, other.folder, true);
  };
  const bool is_transitive = component.folder->project->has_transitive_dependencies;
  if (component.stanza != nullptr) {
    // The modules of a virtual library and of its implementation are one library's.
    const std::string declaring(component.stanza->word("implements"));
    if (const Component* other = declaring.empty() ? nullptr : component_named(declaring, *component.folder))
      setting.namespaces.push_back(other->modules);
    need_for(component, true);
  }
  const size_t own_namespaces = setting.namespaces.size();
  std::set<const Library*> seen = {&component.library};
  std::set<const Library*> seen_rewriters;
  for (; !work.empty(); work.pop_front()) {
    const auto& [name, user, is_rewriter] = work.front();
    const Component* other = user != nullptr ? component_named(name.text, *user) : nullptr;
    const Library* library = other != nullptr ? &other->library : installed().find(name.text);
    if (library == nullptr) {
      installed().add_missing(name, setting);
      continue;
    }
    if (!(is_rewriter ? seen_rewriters : seen).insert(library).second) continue;
    const DuneFolder* there = other != nullptr ? other->folder : nullptr;
    if (is_rewriter) {
      need(library->runtime, there, false);
      need(library->requirements, there, true);
      continue;
    }
    if (library->exported != nullptr) setting.namespaces.push_back(library->exported);
    other != nullptr ? need_for(*other, is_transitive) : need(library->requirements, nullptr, false);
  }
  if (const std::string root =
          component.stanza != nullptr ? capitalised(std::string(component.stanza->word("root_module"))) : "";
      !root.empty()) {
    Namespace& all = catalog_.add_namespace();
    for (const Namespace* library : std::span(setting.namespaces).subspan(own_namespaces)) {
      for (const auto& [name, file] : library->modules) all.add(name, file);
    }
    Namespace& own = catalog_.add_namespace();
    own.add(root, &catalog_.add_aliases(root, component.folder->identity, all));
    setting.namespaces.insert(setting.namespaces.begin(), &own);
  }
  add_last_(setting);
}

std::optional<std::vector<const ModuleFile*>> DuneWorkspace::files_under(DuneFolder& top) {
  const std::vector<DuneFolder*> folders =
      tree.below(top, [&](const DuneFolder& folder) { return folder.is_vendored == top.is_vendored; });
  std::set<std::string_view> identities;
  std::set<const Component*> seen;
  bool has_stanzas = false;
  for (const DuneFolder* folder : folders) identities.insert(folder->identity);
  std::vector<const ModuleFile*> files;
  for (DuneFolder* folder : folders) {
    has_stanzas = has_stanzas || !folder->stanzas.empty();
    for (const Component& component : components_of(*folder)) {
      if (!seen.insert(&component).second) continue;
      std::ranges::copy_if(component.starts, std::back_inserter(files),
                           [&](const ModuleFile* file) { return identities.contains(file->folder); });
    }
  }
  return has_stanzas || !seen.empty() ? std::optional(std::move(files)) : std::nullopt;
}

const ModuleFile* DuneWorkspace::find(DuneFolder& folder, const std::string& name) {
  const std::string origin = folder.identity + "/" + name;
  components_of(folder);
  if (!files_.contains(origin)) {
    for (DuneFolder* other : tree.below(tree.root())) components_of(*other);
  }
  const auto [first, end] = files_.equal_range(origin);
  const auto here =
      std::find_if(first, end, [&](const auto& entry) { return entry.second->folder == folder.identity; });
  return first == end ? nullptr : (here != end ? here : first)->second;
}

Setting* DuneWorkspace::setting_of(DuneFolder& folder) {
  const std::deque<Component>& components = components_of(folder);
  return components.empty() ? nullptr : components.front().setting;
}

std::string DuneWorkspace::advise(const ModuleFile& user, const std::string& module) {
  const std::string& build_file = user.setting->build_file;
  const auto to_add = [&](const std::string& library) {
    return fmt::format("{} is in the library {}; add that to `(libraries …)` in {}", backquoted(module),
                       backquoted(library), build_file);
  };
  std::string advice;
  for (const auto& [name, named] : libraries()) {
    const Component* other = component_named(name, *named.folder);
    if (other == nullptr) continue;
    const bool is_seen = std::ranges::count(user.setting->namespaces, other->library.exported) > 0;
    if (std::ranges::count(user.setting->namespaces, other->modules) > 0) {
      if (other->modules->qualifier == module + ".")
        return fmt::format("the modules of this library name each other without {}",
                           backquoted(module + "."));
    } else if (!is_seen && other->library.exported->find(module) != nullptr) {
      return to_add(other->library.name);
    } else if (is_seen && other->modules->find(module) != nullptr) {
      advice = fmt::format("did you mean `{}{}`?", other->modules->qualifier, module);
    }
  }
  if (!advice.empty()) return advice;
  if (const std::string path = within(folder_of(user.path), uncapitalised(module));
      module != user.module && (catalog_.files.exists(path + ".ml") || catalog_.files.exists(path + ".mli")))
    return fmt::format("there is a file for it, but it is not among the `(modules …)` of this stanza in {}",
                       build_file);
  // `Lwt_unix` is in `lwt.unix`.
  for (const size_t length : {module.size(), module.find('_')}) {
    for (const Findlib::Package& package :
         installed().findlib.family_of(uncapitalised(module.substr(0, length)))) {
      const Library* library = installed().find(package.name);
      if (library != nullptr && library->exported != nullptr && library->exported->find(module) != nullptr)
        return to_add(package.name);
    }
  }
  return {};
}

}  // namespace sublet
