#pragma once

#include "formats/meta.h"
#include "layout/catalog.h"

namespace sublet {

/// Finds installed packages as findlib does, from the environment and its configuration, without running it.
class Findlib {
 public:
  /// `project` is a folder that may have an opam switch of its own. With `folders`, only those are searched.
  Findlib(Catalog& catalog, const std::string& project,
          const std::optional<std::vector<std::string>>& folders);

  struct Package {
    std::string name;
    std::string folder;
    const Meta* meta;
  };
  /// The package that a name like `lwt.unix` starts with, and all of its subpackages. None if it is not
  /// installed.
  const std::vector<Package>& family_of(const std::string& name);

  /// That of OCaml's own library. Empty if OCaml is not installed.
  [[nodiscard]] const std::string& standard_folder() const { return standard_; }
  /// Such as 4.13.1. Empty likewise.
  std::string ocaml_version();

 private:
  [[nodiscard]] std::string find_switch(const std::string& project);
  bool configure(const std::string& file);
  void add_packages(const std::string& name, const std::string& base, const Meta& meta,
                    std::vector<Package>& family);

  Catalog& catalog_;
  std::vector<std::string> path_;
  std::string standard_;
  std::deque<Meta> metas_;
  std::map<std::string, std::vector<Package>> families_;
};

}  // namespace sublet
