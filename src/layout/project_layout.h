#pragma once

#include <mutex>

#include "layout/dune_workspace.h"

namespace sublet {

/// Which files are which modules, and what each can name: by the `dune` files where there are some, and
/// otherwise by folders. Several threads may ask at a time.
class ProjectLayout {
 public:
  /// Both must outlive it.
  ProjectLayout(const Files& files, const Options& options) : catalog_(files), options_(options) {}

  /// A file to check, and its path as the user has written it.
  struct Target {
    const ModuleFile* file;
    std::string path;
  };
  /// The files that these files and folders stand for. Call it before all else. Adds a sentence to
  /// `unreadable` for each folder that cannot be read, or has no source.
  std::vector<Target> targets(const std::vector<std::string>& paths, std::vector<std::string>& unreadable);
  /// It need not exist.
  const ModuleFile& describe(const std::string& path);
  /// It does not change afterwards.
  const Setting& setting_of(const ModuleFile& file);
  /// What would let a file name a module that is not found.
  std::string advise(const ModuleFile& user, const std::string& module);

  /// The root of the dune workspace that a file is in. Empty if there is none.
  std::string root_of(const std::string& path);
  /// The folder of OCaml's own library, as it is installed for that file. Empty if it is not.
  std::string standard_folder(const std::string& path);

  /// The build files that have errors.
  std::vector<FileReport> faults();
  /// The build files that have been read.
  std::vector<std::string> files_read();

 private:
  struct Folder {
    std::string path;
    std::string identity;
    Setting* setting = nullptr;
    /// Both are null until it is listed. The second has the modules that only have a .cmi file.
    Namespace* modules = nullptr;
    Namespace* compiled = nullptr;
    std::vector<const ModuleFile*> starts;
  };
  struct InDune {
    DuneWorkspace* workspace = nullptr;
    DuneFolder* folder = nullptr;
  };

  InDune find_in_dune(const std::string& folder);
  Folder& folder_at(const std::string& path);
  Folder& listed(Folder& folder);
  void add_folders(std::span<const std::string> paths, Setting& setting);
  const ModuleFile& file_at(const std::string& path);
  void add_targets_under(const std::string& top, std::vector<Target>& targets,
                         std::vector<std::string>& unreadable);

  std::mutex mutex_;
  Catalog catalog_;
  const Options& options_;
  std::vector<std::string> named_folders_;
  /// By identity, as are the workspaces by that of their root.
  std::map<std::string, Folder> folders_;
  std::map<std::string, DuneWorkspace> workspaces_;
  std::map<std::string, const ModuleFile*> loose_files_;
  /// By path.
  std::map<std::string, Folder*> folders_by_path_;
  std::map<std::string, InDune> in_dune_;
};

}  // namespace sublet
