#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>

#include "resolve/importer.h"
#include "syntax/parser.h"

namespace sublet {

struct LibraryFile {
  std::string_view module;
  std::string_view text;
};

/// The files of stdlib/, embedded at build time.
std::span<const LibraryFile> library_files();

/// Finds the modules that are other files.
class FileFinder {
 public:
  FileFinder() = default;
  FileFinder(const FileFinder&) = delete;
  FileFinder& operator=(const FileFinder&) = delete;
  virtual ~FileFinder() = default;

  /// None if there is no such file. A null program if there is, but its fault is reported.
  virtual std::optional<Foreign> find(std::string_view module, Span use) = 0;
  /// The modules that it can find.
  virtual std::vector<std::string_view> names() = 0;
};

/// The modules that a file finds outside itself: OCaml's standard library, and the other files.
///
/// A module of the library is read when it is first named, and then only its types and exceptions: a value or
/// a submodule is parsed when it is first named itself.
class Library {
 public:
  explicit Library(Program& program);

  /// What every file starts with open: the predefined types, then Stdlib.
  [[nodiscard]] ModuleId predefined() const { return predefined_; }
  [[nodiscard]] ModuleId stdlib() const { return stdlib_; }
  /// Then, if there is a finder, the module whose members are the other files.
  [[nodiscard]] ModuleId files() const { return files_; }
  void use_files(FileFinder& finder);
  Importer& importer() { return importer_; }

  /// Works on any module, and reads the member first if it has to.
  const Member* find(ModuleId module, Space space, NameId name, Span use = {});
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
  void add_file(NameId name, Span use);

  Program& program_;
  ModuleId predefined_;
  ModuleId stdlib_;
  std::unordered_map<ModuleId, Index> indexes_;
  syntax::Parser parser_;
  Importer importer_;
  FileFinder* finder_ = nullptr;
  ModuleId files_;
};

}  // namespace sublet
