#pragma once

#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "base/dictionary.h"
#include "sublet/files.h"

namespace sublet {

/// A file, and the module that it is.
struct ModuleFile {
  std::string path;
  /// The same for every name of the folder.
  std::string folder;
  /// Empty if no program could name it.
  std::string module;

  [[nodiscard]] bool is_interface() const { return path.ends_with(".mli"); }
  /// The same for every name of the file.
  [[nodiscard]] std::string identity() const;
};

/// Which files are which modules. Each folder is listed once. Several threads may ask at a time.
class ModuleIndex {
 public:
  ModuleIndex(const Files& files, std::vector<std::string> include_folders)
      : files_(files), include_folders_(std::move(include_folders)) {}

  ModuleFile describe(const std::string& path);
  /// The file that gives `module` to the file at `user`: its interface, if it has one. Two if there are
  /// rivals.
  std::vector<ModuleFile> find(const std::string& user, std::string_view module);
  /// Another file of the same kind, in the same folder, that is the same module. Empty if there is none.
  std::string rival_of(const ModuleFile& file);
  /// The modules that the file at `user` can name.
  std::vector<std::string_view> names(const std::string& user);
  /// The same, by folder. They do not change.
  std::vector<const Dictionary*> dictionaries(const std::string& user);

 private:
  struct Folder {
    std::string identity;
    bool is_listed = false;
    /// The names of the files of each module, sorted.
    std::map<std::string, std::vector<std::string>, std::less<>> modules;
    Dictionary dictionary;
  };

  Folder& folder(const std::string& path);
  const Folder& listing(const std::string& path);
  [[nodiscard]] std::vector<std::string> search_path(const std::string& user) const;

  const Files& files_;
  std::vector<std::string> include_folders_;
  std::mutex mutex_;
  std::map<std::string, Folder> folders_;
};

/// The .ml and .mli files in and under a folder, sorted, but for hidden ones and `_build`. Adds a sentence to
/// `unreadable` for each folder that cannot be read.
std::vector<std::string> sources_under(const Files& files, const std::string& folder,
                                       std::vector<std::string>& unreadable);

}  // namespace sublet
