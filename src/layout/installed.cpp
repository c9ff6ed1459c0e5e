#include "layout/installed.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/wording.h"
#include "library/library_index.h"

namespace sublet {
namespace {

/// The libraries that come with OCaml, and those that only stand in for a part of it in older versions.
constexpr std::array<std::string_view, 11> kBuiltInLibraries = {
    "stdlib",   "unix",  "str", "dynlink", "threads",     "threads.posix",
    "bigarray", "bytes", "seq", "uchar",   "stdlib-shims"};

std::vector<Word> libraries_in(const Meta& meta, std::string_view variable) {
  std::vector<Word> names;
  for (std::string& name : split_at(meta.value(variable), " \t\r\n,")) names.push_back({std::move(name)});
  return names;
}

/// The module that a library of this name is likely to have.
std::string likely_module(std::string library) {
  std::ranges::replace_if(
      library, [](char c) { return c == '-' || c == '.'; }, '_');
  return capitalised(std::move(library));
}

/// `Lib.Sub.Util` is compiled as `Lib__Sub__Util`.
std::string long_name(const std::string& dotted) {
  return fmt::format("{}", fmt::join(split_at(dotted, "."), "__"));
}

bool is_built_in(std::string_view module) {
  return module.starts_with("Stdlib") || library_file(module) != nullptr;
}

}  // namespace

const Library* InstalledLibraries::find(const std::string& name) {
  const auto [entry, is_new] = libraries_.try_emplace(name);
  std::optional<Library>& library = entry->second;
  if (is_new && std::ranges::count(kBuiltInLibraries, name) > 0) {
    library = {name};
  } else if (is_new) {
    for (const Findlib::Package& package : findlib.family_of(name)) {
      if (package.name != name) continue;
      // A system's package for running programs has the archives, and nothing to compile against.
      const bool has_archive =
          std::ranges::count(package.meta->definitions, "archive", &Meta::Definition::variable) > 0;
      if (has_archive && modules_in(package).modules.empty() && package.folder != findlib.standard_folder())
        break;
      const std::vector<Word> requirements = libraries_in(*package.meta, "requires");
      // A META file does not say which of them are passed on.
      library = {name, &modules_in(package), requirements, requirements,
                 libraries_in(*package.meta, "ppx_runtime_deps")};
    }
  }
  return library ? &*library : nullptr;
}

void InstalledLibraries::add_missing(const Word& name, Setting& setting) {
  const Gap* gap = catalog_.add_gap(
      fmt::format("the library {} is not installed, so what uses it is not checked", backquoted(name.text)),
      "install it with opam or the system's packages, or add the folder that has it to OCAMLPATH", name.span,
      "it is asked for here");
  setting.missing.push_back({gap, likely_module(name.text)});
}

void InstalledLibraries::require(std::span<const Word> names, Setting& setting,
                                 std::set<const Library*>& seen) {
  for (std::deque<Word> work(names.begin(), names.end()); !work.empty(); work.pop_front()) {
    const Library* library = find(work.front().text);
    if (library == nullptr) add_missing(work.front(), setting);
    if (library == nullptr || !seen.insert(library).second) continue;
    if (library->exported != nullptr) setting.namespaces.push_back(library->exported);
    work.insert(work.end(), library->requirements.begin(), library->requirements.end());
  }
}

/// The module that wraps the others, if one does.
std::string InstalledLibraries::wrapper_of(const Findlib::Package& package,
                                           const std::set<std::string>& compiled) {
  for (const std::string& module : compiled) {
    if (const size_t end = module.find("__"); end != std::string::npos) return module.substr(0, end);
  }
  if (!compiled.empty()) return {};
  // Only its sources are installed.
  const std::string path = within(findlib.family_of(package.name).front().folder, "dune-package");
  for (const Sexp& library :
       catalog_.parse(path, catalog_.read(path).value_or(""), true).value_or(std::vector<Sexp>())) {
    if (library.word("name") == package.name) return std::string(library.word("main_module_name"));
  }
  const std::string module = likely_module(package.name);
  const std::string stem = within(package.folder, uncapitalised(module));
  const bool has_aliases = catalog_.files.exists(stem + "__.ml") ||
                           catalog_.read(stem + ".ml").value_or("").find(module + "__") != std::string::npos;
  return has_aliases ? module : "";
}

/// The sources in a folder, by their own names. Under `include_subdirs` some are in folders below it.
Namespace& InstalledLibraries::add_sources(const std::string& folder, const std::string& qualifier,
                                           const Setting& outer, Namespace& by_long_name,
                                           const std::vector<Word>& requirements) {
  const std::vector<Files::Entry> entries = catalog_.list(folder);
  Drafts drafts = drafts_of(folder, folder, entries);
  if (folder == findlib.standard_folder()) {
    std::erase_if(drafts, [&](const auto& draft) {
      const std::string module = module_of(draft.first);
      return is_built_in(module) ||
             std::ranges::count(entries, uncapitalised(module) + ".cmi", &Files::Entry::name) == 0;
    });
  }
  for (auto& [name, file] : drafts) {
    file.is_foreign = true;
    file.preprocessing = ModuleFile::Preprocessing::Extensions;
  }
  Namespace& own = catalog_.add_namespace();
  own.qualifier = qualifier;
  own.is_wrapped = !qualifier.empty();
  Setting& setting = catalog_.add_setting();
  setting.namespaces = {&own};
  append(setting.namespaces, outer.namespaces);
  catalog_.add_modules(halves_of(std::move(drafts)), own, setting);
  for (const auto& [module, file] : own.modules) by_long_name.add(long_name(qualifier + module), file);
  for (const Files::Entry& entry : entries) {
    const std::string group = module_of(entry.name);
    if (!entry.is_folder || group.empty() || qualifier.empty()) continue;
    const std::string inner = within(folder, entry.name);
    const auto is_compiled = [](const Files::Entry& file) { return file.name.ends_with(".cmi"); };
    if (std::ranges::any_of(catalog_.list(inner), is_compiled)) continue;
    const Namespace& members =
        add_sources(inner, qualifier + group + ".", setting, by_long_name, requirements);
    if (const ModuleFile* main = members.find(group)) {
      own.add(group, main);
      by_long_name.add(long_name(qualifier + group), main);
    }
    for (const auto& [module, file] : members.modules) {
      if (members.find(group) != nullptr) break;
      own.add(module, file);
      by_long_name.add(long_name(qualifier + module), file);
    }
  }
  setting.complete = [this, &setting, requirements] {
    std::set<const Library*> seen;
    require(requirements, setting, seen);
  };
  return own;
}

const Namespace& InstalledLibraries::modules_in(const Findlib::Package& package) {
  const auto [entry, is_new] = exported_.try_emplace(package.folder);
  if (!is_new) return *entry->second;
  std::set<std::string> compiled;
  for (const Files::Entry& file : catalog_.list(package.folder)) {
    if (file.name.ends_with(".cmi") &&
        (package.folder != findlib.standard_folder() || !is_built_in(module_of(file.name))))
      compiled.insert(module_of(file.name));
  }
  // Packages may share a folder, and nothing says which of its modules belongs to which.
  std::vector<Word> requirements;
  for (const Findlib::Package& other : findlib.family_of(package.name)) {
    if (other.folder == package.folder) append(requirements, libraries_in(*other.meta, "requires"));
  }
  const std::string wrapper = wrapper_of(package, compiled);
  Namespace& exported = catalog_.add_namespace();
  Namespace& by_long_name = catalog_.add_namespace();
  const Namespace& sources =
      add_sources(package.folder, wrapper.empty() ? "" : wrapper + ".",
                  {.namespaces = {&by_long_name, &exported}}, by_long_name, requirements);
  for (const auto& [module, file] : sources.modules) {
    if (compiled.empty() ? wrapper.empty() || module == wrapper || module.starts_with(wrapper + "__")
                         : compiled.contains(module))
      exported.add(module, file);
  }
  if (!wrapper.empty()) {
    for (const auto& [module, file] : by_long_name.modules) exported.add(module, file);
    if (compiled.empty() && sources.find(wrapper) == nullptr)
      exported.add(wrapper, &catalog_.add_aliases(wrapper, package.folder, sources));
  }
  for (const std::string& module : compiled) {
    if (exported.find(module) != nullptr) continue;
    const Gap* gap = catalog_.add_gap(
        fmt::format("the library {} is installed without the source of {}, so what uses that is not checked",
                    backquoted(package.name.substr(0, package.name.find('.'))), backquoted(module)),
        fmt::format("put its .mli file into {}", package.folder));
    exported.add(module,
                 &catalog_.add_file({.form = ModuleFile::Form::Unseen, .name = module + ".mli", .gap = gap},
                                    catalog_.add_setting()));
  }
  return *(entry->second = &exported);
}

}  // namespace sublet
