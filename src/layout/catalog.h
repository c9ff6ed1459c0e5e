#pragma once

#include <deque>
#include <unordered_map>

#include "formats/dune_languages.h"
#include "layout/module_file.h"
#include "sublet/files.h"

namespace sublet {

/// The path of a file in a folder, with no `./`.
std::string within(const std::string& folder, std::string_view name);
/// The same for a path that may go up or be absolute.
std::string resolved(const std::string& folder, std::string_view path);
std::string folder_of(const std::string& path);
std::string name_of_file(const std::string& path);
bool is_ocaml_source(std::string_view name);

/// A library of a dune project, or one that is installed.
struct Library {
  std::string name;
  const Namespace* exported = nullptr;
  /// The names of the libraries that it uses. Those that it says `re_export` of are in both.
  std::vector<Word> requirements;
  std::vector<Word> reexported;
  /// If it is a ppx, the libraries that its output uses.
  std::vector<Word> runtime;
};

/// The halves of the modules of one folder, by the names that they are compiled under.
using Drafts = std::map<std::string, ModuleFile>;

/// Reads folders and build files, and keeps all that is learnt from them. Nothing in it ever moves.
class Catalog {
 public:
  explicit Catalog(const Files& files) : files(files) {}

  /// Sorted. Empty if it cannot be read: a file may be readable in a folder that is not.
  [[nodiscard]] std::vector<Files::Entry> list(const std::string& folder) const;
  /// None if it cannot be read.
  std::optional<std::string> read(const std::string& path);
  /// None after an error, which is in `faults` if the file is the user's.
  std::optional<std::vector<Sexp>> parse(const std::string& path, std::string bytes, bool is_foreign = false);

  const Gap* add_gap(std::string message, std::string hint, Span cause = {}, std::string cause_text = {});
  Namespace& add_namespace() { return namespaces_.emplace_back(); }
  Setting& add_setting() { return settings_.emplace_back(); }
  /// Puts the halves of modules together. Gives the files that a check of them all would start from.
  std::vector<const ModuleFile*> add_modules(std::vector<ModuleFile> halves, Namespace& home,
                                             Setting& setting);
  /// One that is in no namespace, or is yet to be put into one.
  ModuleFile& add_file(ModuleFile file, Setting& setting);
  /// A module that has an alias for each of these.
  ModuleFile& add_aliases(const std::string& name, const std::string& folder, const Namespace& modules);

  const Files& files;
  /// The build files, and what is wrong with them.
  Sources sources;
  Diagnostics faults;
  std::vector<std::string> files_read;

 private:
  std::deque<Gap> gaps_;
  std::deque<Namespace> namespaces_;
  std::deque<Setting> settings_;
  std::deque<ModuleFile> module_files_;
};

/// A file of a folder, by its extension.
ModuleFile source_file(const std::string& folder, const std::string& identity, const std::string& name);
/// The .ml and .mli files among these entries.
Drafts drafts_of(const std::string& folder, const std::string& identity,
                 const std::vector<Files::Entry>& entries);
std::vector<ModuleFile> halves_of(Drafts drafts);

}  // namespace sublet
