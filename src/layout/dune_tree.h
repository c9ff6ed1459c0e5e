#pragma once

#include <memory>

#include "layout/catalog.h"

namespace sublet {

/// What a `dune-project` file says. The names of private libraries hold within one.
struct DuneProject {
  bool has_transitive_dependencies = true;
  bool wraps_executables = true;
  /// Then a folder whose name ends in `.t` is a test.
  bool has_cram_tests = true;
};

/// A folder that dune looks into.
struct DuneFolder {
  std::string path;
  std::string identity;
  /// Where dune puts what it builds there.
  std::string built;
  DuneFolder* parent = nullptr;
  const DuneProject* project = nullptr;
  bool is_vendored = false;
  std::vector<Files::Entry> entries;
  /// With those of `include`, and of `subdir` in the folders above. All are lists.
  std::vector<Sexp> stanzas;
  /// Its `dune` file has an error, which is reported, or is a script. Then it has no stanzas.
  bool is_malformed = false;
  const Gap* script = nullptr;
  bool script_opens_modules = false;

  /// The folders in it that dune looks into, each null until `DuneTree::child` asks for it.
  std::map<std::string, std::unique_ptr<DuneFolder>> children;
  std::map<std::string, std::vector<Sexp>> stanzas_of_children;

  [[nodiscard]] bool has_file(std::string_view name) const;
  /// The first with this head, or null.
  [[nodiscard]] const Sexp* stanza(std::string_view head) const;
};

/// The folders of one workspace, each read when it is first asked for.
class DuneTree {
 public:
  /// A way down from the root: each folder's name, and its path as the user would write it.
  struct Step {
    std::string name;
    std::string path;
  };
  /// Paths are written as those of `way` are, whose first step is the root.
  DuneTree(Catalog& catalog, std::vector<Step> way);

  DuneFolder& root() { return root_; }
  /// Null if dune does not look into it.
  DuneFolder* child(DuneFolder& folder, const std::string& name);
  /// The same for a path like `../common`.
  DuneFolder* find(DuneFolder& from, const std::string& path);
  /// A folder and all below it, in order. `enters` is asked about each of those below.
  std::vector<DuneFolder*> below(DuneFolder& top, const std::function<bool(const DuneFolder&)>& enters = {});

 private:
  void load(DuneFolder& folder, std::vector<Sexp> inherited);
  void read_project(DuneFolder& folder);
  void read_dune_file(DuneFolder& folder);
  bool add_stanzas(DuneFolder& folder, std::vector<Sexp> stanzas, const std::string& base, uint32_t depth);
  bool is_well_formed(const Sexp& stanza);

  Catalog& catalog_;
  /// By identity.
  std::map<std::string, std::string> paths_;
  std::deque<DuneProject> projects_;
  DuneFolder root_;
};

}  // namespace sublet
