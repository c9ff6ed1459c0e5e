#pragma once

#include <unordered_map>

#include "library/library_files.h"
#include "library/versions.h"
#include "syntax/parser.h"

namespace sublet {

/// Provides OCaml's library, from the interfaces of stdlib/.
///
/// A module is read when it is first named, and then only its types and exceptions: a value, a submodule or a
/// module type is parsed when it is first named itself.
class StandardLibrary final : public ModuleProvider {
 public:
  /// Sets `Modules::predefined`, `Modules::stdlib` and `Program::predefined`.
  StandardLibrary(Program& program, Modules& modules, Ocaml version = Ocaml::Any);

  void add_member(ModuleId module, Space space, NameId name, Span use) override;
  void add_all_members(ModuleId module) override;
  [[nodiscard]] std::vector<std::string_view> names(ModuleId module, Space space) override;

 private:
  /// An item that is not parsed yet.
  struct Unread {
    Space space;
    std::string_view name;
    Span span;
  };

  void load(const LibraryFile& file, ModuleId module);
  void index_item(ModuleId module, Span span, std::vector<Modules::Omission>& omissions);
  void read(ModuleId module, Span span);
  void name_predefined_types();
  void note_presence(ModuleId module, size_t first, Member::Presence of_item);
  [[nodiscard]] ModuleId owner_of(std::string_view file) const;
  void add_file(ModuleId owner, NameId name);

  Program& program_;
  Modules& modules_;
  Ocaml version_;
  /// The older name of Stdlib. It is a module of its own, since an alias of one is none of the other.
  ModuleId pervasives_;
  std::unordered_map<ModuleId, std::vector<Unread>> unread_;
  syntax::Parser parser_;
};

}  // namespace sublet
