#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>

#include "resolve/program.h"
#include "syntax/parser.h"

namespace sublet {

struct LibraryFile {
  std::string_view module;
  std::string_view text;
};

/// The files of stdlib/, embedded at build time.
std::span<const LibraryFile> library_files();

/// OCaml's standard library. A module is read when it is first named, and then only its types and
/// exceptions: a value or a submodule is parsed when it is first named itself.
class Library {
 public:
  explicit Library(Program& program);

  /// What every file starts with open: the predefined types, then Stdlib.
  [[nodiscard]] ModuleId predefined() const { return predefined_; }
  [[nodiscard]] ModuleId stdlib() const { return stdlib_; }

  /// Works on any module, and reads the member first if it has to.
  const Member* find(ModuleId module, Space space, NameId name);
  /// Reads every member.
  void complete(ModuleId module);
  /// Why a name that OCaml has is left out.
  [[nodiscard]] std::optional<std::string_view> omission(ModuleId module, NameId name) const;
  /// The names that are not read yet.
  [[nodiscard]] std::vector<std::string_view> unread(ModuleId module, Space space) const;

 private:
  struct Entry {
    Space space;
    std::string_view name;
    Span span;
  };
  struct Index {
    std::vector<Entry> entries;
    std::vector<std::pair<std::string_view, std::string_view>> omissions;
  };

  ModuleId load(const LibraryFile& file, PathId path);
  void index_item(Index& index, ModuleId module, Span span);
  void read(ModuleId module, Span span);
  void name_predefined_types();

  Program& program_;
  ModuleId predefined_;
  ModuleId stdlib_;
  std::unordered_map<ModuleId, Index> indexes_;
  syntax::Parser parser_;
};

}  // namespace sublet
