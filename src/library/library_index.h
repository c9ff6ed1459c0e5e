#pragma once

#include <deque>
#include <mutex>

#include "library/library_files.h"
#include "library/versions.h"
#include "syntax/ast.h"

namespace sublet {

/// The items of one file of stdlib/ in one version, by the names that they declare. It is made once and is
/// the same for all programs, so several threads may ask it.
class LibraryIndex {
 public:
  static const LibraryIndex& of(const LibraryFile& file, Ocaml version);

  struct Item {
    uint32_t begin;
    uint32_t end;
    /// It declares a constructor or a label that another does too, so their order matters.
    bool is_eager = false;
  };
  struct Declared {
    Space space;
    std::string_view name;
    uint32_t item;
  };
  /// Null if no item declares it.
  [[nodiscard]] const Declared* find(Space space, std::string_view name) const;
  /// The tree of an item, as if it had been parsed with these names from this source.
  void copy_tree(uint32_t item, Names& names, SourceId source, syntax::Tree& tree) const;

  /// It has the one text.
  Sources sources;
  std::vector<Item> items;
  /// Sorted by name.
  std::vector<Declared> declared;
  std::vector<Modules::Omission> omissions;

 private:
  LibraryIndex(const LibraryFile& file, Ocaml version);
  void add_item(std::string_view text, uint32_t begin, uint32_t end);
  void add_names_of_types(uint32_t item);
  struct Parsed {
    syntax::Tree tree;
    /// That of each node, or nothing.
    std::vector<std::string_view> names;
  };
  const Parsed& parsed(uint32_t item) const;

  mutable std::mutex mutex_;
  mutable Names names_;
  mutable std::deque<Parsed> parsed_;
};

/// The other files are members of Stdlib, but for those that come with OCaml as libraries of their own.
bool is_apart_from_stdlib(std::string_view module, Ocaml version);
/// Null if there is none.
const LibraryFile* library_file(std::string_view module);

/// It is another name for Stdlib.
constexpr VersionMark kPervasives{.until = Ocaml::V50};

}  // namespace sublet
