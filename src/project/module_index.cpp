#include "project/module_index.h"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>
#include <utility>

namespace sublet {
namespace {

namespace fs = std::filesystem;

bool is_source(std::string_view name) { return name.ends_with(".ml") || name.ends_with(".mli"); }

std::string folder_of(const std::string& path) {
  const std::string folder = fs::path(path).parent_path().string();
  return folder.empty() ? "." : folder;
}

std::string within(const std::string& folder, const std::string& name) {
  const std::string_view start = folder == "." ? "" : std::string_view(folder);
  return std::string(start) + (start.empty() || start.ends_with('/') ? "" : "/") + name;
}

std::string module_of(const std::string& name) {
  std::string module = name.substr(0, name.rfind('.'));
  const auto is_in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '\''; };
  if (!is_source(name) || std::isalpha(static_cast<unsigned char>(name[0])) == 0 ||
      !std::ranges::all_of(module, is_in_name))
    return {};
  module[0] = static_cast<char>(std::toupper(module[0]));
  return module;
}

}  // namespace

std::string ModuleFile::identity() const { return folder + "/" + fs::path(path).filename().string(); }

ModuleIndex::Folder& ModuleIndex::folder(const std::string& path) {
  const auto [entry, is_new] = folders_.try_emplace(path);
  if (is_new) entry->second.identity = files_.identify(path);
  return entry->second;
}

const ModuleIndex::Folder& ModuleIndex::listing(const std::string& path) {
  Folder& found = folder(path);
  if (std::exchange(found.is_listed, true)) return found;
  std::vector<Files::Entry> entries;
  try {
    entries = files_.list(path);
  } catch (const Unreadable&) {
    // A file may be readable in a folder that is not, and then it stands alone.
  }
  // The folder of OCaml's own library holds the modules that are built in.
  if (std::ranges::any_of(entries, [](const Files::Entry& entry) { return entry.name == "stdlib.mli"; }))
    return found;
  for (Files::Entry& entry : entries) {
    const std::string module = module_of(entry.name);
    if (entry.is_folder || module.empty()) continue;
    found.dictionary.add(module);
    std::vector<std::string>& names = found.modules[module];
    names.insert(std::ranges::upper_bound(names, entry.name), std::move(entry.name));
  }
  return found;
}

std::vector<std::string> ModuleIndex::search_path(const std::string& user) const {
  std::vector<std::string> path = {folder_of(user)};
  path.insert(path.end(), include_folders_.begin(), include_folders_.end());
  return path;
}

ModuleFile ModuleIndex::describe(const std::string& path) {
  const std::lock_guard lock(mutex_);
  return {path, folder(folder_of(path)).identity, module_of(fs::path(path).filename().string())};
}

std::vector<ModuleFile> ModuleIndex::find(const std::string& user, std::string_view module) {
  const std::lock_guard lock(mutex_);
  std::vector<ModuleFile> interfaces;
  std::vector<ModuleFile> implementations;
  std::set<std::string_view> seen;
  for (const std::string& path : search_path(user)) {
    const Folder& found = listing(path);
    const auto names = found.modules.find(module);
    if (names == found.modules.end() || !seen.insert(found.identity).second) continue;
    for (const std::string& name : names->second) {
      ModuleFile file{within(path, name), found.identity, std::string(module)};
      (file.is_interface() ? interfaces : implementations).push_back(std::move(file));
    }
  }
  return interfaces.empty() || implementations.size() > 1 ? implementations : interfaces;
}

std::string ModuleIndex::rival_of(const ModuleFile& file) {
  const std::lock_guard lock(mutex_);
  const Folder& found = listing(folder_of(file.path));
  const auto names = found.modules.find(file.module);
  if (names == found.modules.end()) return {};
  for (const std::string& name : names->second) {
    if (name != fs::path(file.path).filename() && name.ends_with(".mli") == file.is_interface())
      return within(folder_of(file.path), name);
  }
  return {};
}

std::vector<std::string_view> ModuleIndex::names(const std::string& user) {
  const std::lock_guard lock(mutex_);
  std::vector<std::string_view> all;
  for (const std::string& path : search_path(user)) {
    for (const auto& [module, files] : listing(path).modules) all.push_back(module);
  }
  return all;
}

std::vector<const Dictionary*> ModuleIndex::dictionaries(const std::string& user) {
  const std::lock_guard lock(mutex_);
  std::vector<const Dictionary*> all;
  for (const std::string& path : search_path(user)) all.push_back(&listing(path).dictionary);
  return all;
}

std::vector<std::string> sources_under(const Files& files, const std::string& folder,
                                       std::vector<std::string>& unreadable) {
  std::vector<std::string> sources;
  std::vector<std::string> folders = {fs::path(folder).lexically_normal().string()};
  const size_t faults = unreadable.size();
  while (!folders.empty()) {
    const std::string next = std::move(folders.back());
    folders.pop_back();
    try {
      for (const Files::Entry& entry : files.list(next)) {
        if (entry.name.starts_with('.') || entry.name == "_build") continue;
        if (entry.is_folder || is_source(entry.name))
          (entry.is_folder ? folders : sources).push_back(within(next, entry.name));
      }
    } catch (const Unreadable& error) {
      unreadable.emplace_back(error.what());
    }
  }
  if (sources.empty() && unreadable.size() == faults)
    unreadable.push_back("there is no .ml or .mli file in " + folder);
  std::ranges::sort(sources);
  return sources;
}

}  // namespace sublet
