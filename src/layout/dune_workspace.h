#pragma once

#include "layout/dune_sources.h"
#include "layout/installed.h"
#include "sublet/sublet.h"

namespace sublet {

/// The libraries, executables and tests under one root, with the modules of each and what those can name.
class DuneWorkspace {
 public:
  /// `add_last` adds what every file can name after its libraries.
  DuneWorkspace(Catalog& catalog, std::vector<DuneTree::Step> way, const Options& options,
                std::function<void(Setting&)> add_last);

  /// The files that dune would compile in and under a folder. None if no `dune` file has a say there.
  std::optional<std::vector<const ModuleFile*>> files_under(DuneFolder& top);
  /// The file that this one is compiled as, here or where it is copied to. Null if there is none.
  const ModuleFile* find(DuneFolder& folder, const std::string& name);
  /// That of the first stanza of a folder, or null.
  Setting* setting_of(DuneFolder& folder);
  /// What would let a file name a module that it cannot. Empty if nothing is known.
  std::string advise(const ModuleFile& user, const std::string& module);

  DuneTree tree;

 private:
  /// A stanza that has modules, or a folder whose stanzas are not known.
  struct Component {
    DuneFolder* folder;
    const Sexp* stanza;
    Setting* setting = nullptr;
    /// Its modules, as they name each other.
    Namespace* modules = nullptr;
    std::vector<const ModuleFile*> starts;
    Library library;
  };
  struct Named {
    DuneFolder* folder;
    const Sexp* stanza;
  };

  // In dune_modules.cpp
  /// Those of the folder whose stanzas take the files of this one.
  std::deque<Component>& components_of(DuneFolder& folder);
  void add_modules(Component& component, std::vector<ModuleFile> halves, bool is_qualified);
  void add_groups(Component& component, DuneFolder& folder, Namespace& own, Setting& setting);
  void export_modules(Component& component);
  void set_preprocessor(const Component& component, ModuleFile& file);
  std::vector<Word> flags_of(const DuneFolder& folder, std::string_view field);
  void read_flags(Component& component);

  // In dune_workspace.cpp
  std::optional<std::string> variable(std::string_view name);
  InstalledLibraries& installed();
  const std::multimap<std::string, Named>& libraries();
  const Named* find_named(const std::string& name, const DuneFolder& user);
  bool is_available(const std::string& name, const DuneFolder& user);
  Component* component_named(const std::string& name, const DuneFolder& user);
  Library describe_library(const Component& component);
  void add_libraries(const Component& component, Setting& setting);

  Catalog& catalog_;
  const Options& options_;
  std::function<void(Setting&)> add_last_;
  DuneSources sources_;
  std::optional<InstalledLibraries> installed_;
  /// By private and by public name.
  std::optional<std::multimap<std::string, Named>> libraries_;
  std::map<const DuneFolder*, std::deque<Component>> components_;
  /// By origin.
  std::multimap<std::string, const ModuleFile*> files_;
  /// By the message.
  std::map<std::string, const Gap*> preprocessors_;
  /// The optional libraries whose availability is being decided.
  std::set<const Sexp*> undecided_;
};

}  // namespace sublet
