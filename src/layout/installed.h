#pragma once

#include <set>

#include "layout/findlib.h"

namespace sublet {

/// The libraries that findlib knows. A folder is listed when a library in it is first asked for.
class InstalledLibraries {
 public:
  InstalledLibraries(Catalog& catalog, const std::string& project,
                     const std::optional<std::vector<std::string>>& folders)
      : findlib(catalog, project, folders), catalog_(catalog) {}

  /// Null if it is not installed. Those that come with OCaml always are, and their modules are built in.
  const Library* find(const std::string& name);

  /// Lets a setting see the modules of these libraries, and of all that they require. `seen` has those that
  /// it sees already.
  void require(std::span<const Word> names, Setting& setting, std::set<const Library*>& seen);
  /// Notes a library that is not found.
  void add_missing(const Word& name, Setting& setting);

  Findlib findlib;

 private:
  const Namespace& modules_in(const Findlib::Package& package);
  std::string wrapper_of(const Findlib::Package& package, const std::set<std::string>& compiled);
  Namespace& add_sources(const std::string& folder, const std::string& qualifier, const Setting& outer,
                         Namespace& by_long_name, const std::vector<Word>& requirements);

  Catalog& catalog_;
  std::map<std::string, std::optional<Library>> libraries_;
  /// By folder.
  std::map<std::string, const Namespace*> exported_;
};

}  // namespace sublet
