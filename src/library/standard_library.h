#pragma once

#include <unordered_map>

#include "library/library_index.h"
#include "lower/resolver.h"

namespace sublet {

/// Provides OCaml's library, from the interfaces of stdlib/.
///
/// An item of a module is read when one of the names that it declares is first asked for.
class StandardLibrary final : public ModuleProvider {
 public:
  /// Sets `Modules::predefined`, `Modules::stdlib` and `Program::predefined`.
  StandardLibrary(Program& program, Modules& modules, Ocaml version = Ocaml::Any);

  void add_member(ModuleId module, Space space, NameId name, Span use) override;
  void add_all_members(ModuleId module) override;
  [[nodiscard]] std::vector<std::string_view> names(ModuleId module, Space space) override;

 private:
  /// A module that a file gives.
  struct Loaded {
    const LibraryIndex* index;
    SourceId source;
    /// By item.
    std::vector<bool> is_read;
    bool is_complete = false;
  };
  /// Reading an item may read others, so each level has its own.
  struct Reader {
    std::unique_ptr<Resolver> resolver;
    syntax::Tree tree;
  };

  void load(const LibraryFile& file, ModuleId module);
  void read(ModuleId module, uint32_t item);
  void name_predefined_types();
  void note_presence(ModuleId module, size_t first, Member::Presence of_item);
  [[nodiscard]] ModuleId owner_of(std::string_view file) const;
  void add_file(ModuleId owner, NameId name);

  Program& program_;
  Modules& modules_;
  Ocaml version_;
  /// The older name of Stdlib. It is a module of its own, since an alias of one is none of the other.
  ModuleId pervasives_;
  std::unordered_map<ModuleId, Loaded> loaded_;
  Diagnostics diagnostics_;
  std::vector<Reader> idle_;
};

}  // namespace sublet
