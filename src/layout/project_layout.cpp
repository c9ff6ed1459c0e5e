#include "layout/project_layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/limits.h"
#include "base/wording.h"
#include "diagnose/messages.h"

namespace sublet {
namespace {

bool has_entry(const std::vector<Files::Entry>& entries, std::string_view name) {
  return std::ranges::count(entries, name, &Files::Entry::name) > 0;
}

/// A folder, and those above it. The root is last.
std::vector<DuneTree::Step> way_up(const Files& files, const std::string& folder) {
  std::vector<DuneTree::Step> way;
  for (std::string path = resolved(folder, "."); way.size() < Limits::kBuildFileNesting;
       path = resolved(path, "..")) {
    const bool has_name = name_of_file(path) != "." && name_of_file(path) != "..";
    way.push_back({name_of_file(has_name ? path : files.identify(path)), path});
    if (way.back().name.empty() || way.back().name == "..") break;
  }
  return way;
}

}  // namespace

// The root is the outermost folder with a `dune-workspace`, or else with a `dune-project`. Where dune would
// not get to the folder from there, as in a project among the test data of another, the next one is.
ProjectLayout::InDune ProjectLayout::find_in_dune(const std::string& folder) {
  const auto [entry, is_new] = in_dune_.try_emplace(folder);
  if (!is_new || !options_.dune) return entry->second;
  std::vector<DuneTree::Step> way = way_up(catalog_.files, folder);
  std::ranges::reverse(way);
  for (const std::string_view mark : {"dune-workspace", "dune-project"}) {
    for (auto root = way.begin(); root != way.end(); ++root) {
      if (!catalog_.files.exists(within(root->path, mark))) continue;
      const auto add_last = [this](Setting& setting) { add_folders(options_.include_folders, setting); };
      DuneWorkspace& workspace = workspaces_
                                     .try_emplace(catalog_.files.identify(root->path), catalog_,
                                                  std::vector(root, way.end()), options_, add_last)
                                     .first->second;
      DuneFolder* inner = &workspace.tree.root();
      for (auto step = root + 1; step != way.end() && inner != nullptr; ++step)
        inner = workspace.tree.child(*inner, step->name);
      if (inner != nullptr) return entry->second = {&workspace, inner};
    }
  }
  return {};
}

ProjectLayout::Folder& ProjectLayout::folder_at(const std::string& path) {
  Folder*& known = folders_by_path_[path];
  if (known != nullptr) return *known;
  const std::string identity = catalog_.files.identify(path);
  const auto [entry, is_new] = folders_.try_emplace(identity, Folder{path, identity});
  Folder& folder = *(known = &entry->second);
  if (!is_new) return folder;
  folder.setting = &catalog_.add_setting();
  folder.setting->complete = [this, &folder] {
    std::vector<std::string> paths = {folder.path};
    append(paths, named_folders_);
    append(paths, options_.include_folders);
    add_folders(paths, *folder.setting);
  };
  return folder;
}

ProjectLayout::Folder& ProjectLayout::listed(Folder& folder) {
  if (folder.modules != nullptr) return folder;
  folder.modules = &catalog_.add_namespace();
  folder.compiled = &catalog_.add_namespace();
  const std::vector<Files::Entry> entries = catalog_.list(folder.path);
  Drafts drafts = drafts_of(folder.path, folder.identity, entries);
  for (const Files::Entry& entry : entries) {
    const std::string module = module_of(entry.name);
    if (entry.is_folder || module.empty()) continue;
    const std::string implementation = entry.name.substr(0, entry.name.size() - 1);
    if ((entry.name.ends_with(".mll") || entry.name.ends_with(".mly")) && !drafts.contains(implementation)) {
      ModuleFile file = source_file(folder.path, folder.identity, entry.name);
      drafts.emplace(std::string(file.name), std::move(file));
    }
  }
  // The folder of OCaml's own library holds the modules that are built in.
  const bool is_built_in = has_entry(entries, "stdlib.mli");
  folder.starts =
      catalog_.add_modules(halves_of(std::move(drafts)),
                           is_built_in ? catalog_.add_namespace() : *folder.modules, *folder.setting);
  for (const Files::Entry& entry : entries) {
    const std::string module = module_of(entry.name);
    if (is_built_in || !entry.name.ends_with(".cmi") || module.empty() ||
        folder.modules->find(module) != nullptr)
      continue;
    const Gap* gap = catalog_.add_gap(fmt::format("{} has no source, so what uses {} is not checked",
                                                  within(folder.path, entry.name), backquoted(module)),
                                      "put its .mli file beside it");
    folder.compiled->add(
        module, &catalog_.add_file({.form = ModuleFile::Form::Unseen, .name = module + ".mli", .gap = gap},
                                   *folder.setting));
  }
  return folder;
}

void ProjectLayout::add_folders(std::span<const std::string> paths, Setting& setting) {
  for (Namespace* Folder::*part : {&Folder::modules, &Folder::compiled}) {
    for (const std::string& path : paths) {
      const Namespace* modules = listed(folder_at(path)).*part;
      if (!modules->modules.empty() && std::ranges::count(setting.namespaces, modules) == 0)
        setting.namespaces.push_back(modules);
    }
  }
}

const ModuleFile& ProjectLayout::file_at(const std::string& path) {
  const std::string name = name_of_file(path);
  const auto [workspace, there] = find_in_dune(folder_of(path));
  const bool is_source = name.find(".ml") != std::string::npos;
  if (const ModuleFile* file = there != nullptr && is_source ? workspace->find(*there, name) : nullptr)
    return *file;
  // One that no stanza takes, or a text that is no file, can name what its neighbours can.
  Setting* setting = there != nullptr ? workspace->setting_of(*there) : nullptr;
  Folder& folder = listed(folder_at(folder_of(path)));
  const std::string origin = folder.identity + "/" + name;
  for (const ModuleFile* start : setting == nullptr ? folder.starts : std::vector<const ModuleFile*>()) {
    for (const ModuleFile* file : {start, start->interface}) {
      if (file != nullptr && file->origin == origin) return *file;
    }
  }
  const ModuleFile*& known = loose_files_[origin];
  if (known != nullptr) return *known;
  const auto add = [&](const std::string& own) -> ModuleFile& {
    return catalog_.add_file(source_file(folder.path, folder.identity, own),
                             setting != nullptr ? *setting : *folder.setting);
  };
  ModuleFile& file = add(name);
  if (file.name.ends_with(".ml") && catalog_.files.exists(within(folder.path, file.name + "i")))
    file.interface = &add(file.name + "i");
  return *(known = &file);
}

void ProjectLayout::add_targets_under(const std::string& top, std::vector<Target>& targets,
                                      std::vector<std::string>& unreadable) {
  for (std::vector<std::string> work = {top}; !work.empty();) {
    const std::string path = std::move(work.back());
    work.pop_back();
    std::vector<Files::Entry> entries;
    try {
      entries = catalog_.files.list(path);
    } catch (const Unreadable& error) {
      unreadable.emplace_back(error.what());
      continue;
    }
    const auto [workspace, there] =
        path == top || has_entry(entries, "dune-project") ? find_in_dune(path) : InDune();
    const auto compiled = there != nullptr ? workspace->files_under(*there) : std::nullopt;
    for (const ModuleFile* file : compiled ? *compiled : listed(folder_at(path)).starts)
      targets.push_back({file, compiled ? file->path : within(path, name_of_file(file->path))});
    for (const Files::Entry& entry : entries) {
      if (!compiled && entry.is_folder && !entry.name.starts_with('.') && entry.name != "_build" &&
          entry.name != "_opam")
        work.push_back(within(path, entry.name));
    }
  }
}

std::vector<ProjectLayout::Target> ProjectLayout::targets(const std::vector<std::string>& paths,
                                                          std::vector<std::string>& unreadable) {
  const std::lock_guard lock(mutex_);
  std::vector<Target> all;
  for (const std::string& path : paths) {
    if (!catalog_.files.is_folder(path)) {
      all.push_back({&file_at(path), path});
      continue;
    }
    const size_t faults = unreadable.size() + catalog_.faults.size();
    std::vector<Target> found;
    add_targets_under(named_folders_.emplace_back(resolved(path, ".")), found, unreadable);
    if (found.empty() && unreadable.size() + catalog_.faults.size() == faults) {
      unreadable.push_back(
          find_in_dune(named_folders_.back()).folder != nullptr
              ? fmt::format("dune compiles no source file in {}; `--no-dune` checks all files", path)
              : "there is no .ml or .mli file in " + path);
    }
    std::ranges::stable_sort(found, {}, &Target::path);
    append(all, found);
  }
  // Or how their paths are written would depend on which thread gets to them first.
  for (const std::string& folder : options_.include_folders) folder_at(folder);
  return all;
}

const ModuleFile& ProjectLayout::describe(const std::string& path) {
  const std::lock_guard lock(mutex_);
  return file_at(path);
}

const Setting& ProjectLayout::setting_of(const ModuleFile& file) {
  const std::lock_guard lock(mutex_);
  if (const std::function<void()> complete = std::exchange(file.setting->complete, {})) complete();
  return *file.setting;
}

std::string ProjectLayout::advise(const ModuleFile& user, const std::string& module) {
  const std::lock_guard lock(mutex_);
  if (user.setting->build_file.empty()) return {};
  DuneWorkspace* workspace = find_in_dune(folder_of(user.setting->build_file)).workspace;
  return workspace != nullptr ? workspace->advise(user, module) : "";
}

std::string ProjectLayout::root_of(const std::string& path) {
  const std::lock_guard lock(mutex_);
  DuneWorkspace* workspace = find_in_dune(folder_of(path)).workspace;
  return workspace != nullptr ? workspace->tree.root().path : "";
}

std::string ProjectLayout::standard_folder(const std::string& path) {
  const std::string root = root_of(path);
  // One of its own, so that the configuration does not count among the build files.
  Catalog catalog(catalog_.files);
  return Findlib(catalog, root.empty() ? folder_of(path) : root, options_.library_folders).standard_folder();
}

std::vector<FileReport> ProjectLayout::faults() {
  const std::lock_guard lock(mutex_);
  std::map<std::string, FileReport> by_path;
  for (const Diagnostic& fault : catalog_.faults) {
    const Message message = locate(catalog_.sources, fault);
    by_path.try_emplace(message.place.path, FileReport{message.place.path, {}, {}, {message}});
  }
  std::vector<FileReport> files;
  for (auto& [path, file] : by_path) files.push_back(std::move(file));
  return files;
}

std::vector<std::string> ProjectLayout::files_read() {
  const std::lock_guard lock(mutex_);
  return catalog_.files_read;
}

}  // namespace sublet
