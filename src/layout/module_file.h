#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/dictionary.h"
#include "sublet/report.h"

namespace sublet {

/// Something that cannot be seen, in the words of its `unchecked` warning. Its message is its identity.
struct Gap {
  std::string message;
  /// What would mend it.
  std::string hint;
  /// Where a build file asks for it.
  std::optional<RelatedPlace> cause;
};

struct Namespace;
struct Setting;

/// One half of a module, as a build would compile it. A file that is copied into two libraries is two of
/// these.
struct ModuleFile {
  enum class Form : uint8_t {
    Implementation,
    Interface,
    /// A .mll file, for an implementation.
    Lexer,
    /// A .mly file, for an interface.
    Parser,
    /// The module that wraps a library. No file holds it.
    Aliases,
    /// It exists, but there is nothing to read.
    Unseen,
  };
  /// How its text stands to what the compiler gets.
  enum class Preprocessing : uint8_t {
    None,
    /// It is OCaml, in which a ppx replaces extension nodes and derives names.
    Extensions,
    /// Some program makes OCaml of it.
    Text,
  };

  Form form = Form::Implementation;
  std::string path;
  /// The name that it is compiled under, such as `lexer.ml`, and the identity of the folder where it is.
  std::string name;
  std::string folder;
  /// The identity of what `path` names.
  std::string origin;
  /// It is installed or generated, so its faults are not the user's.
  bool is_foreign = false;
  Preprocessing preprocessing = Preprocessing::None;
  /// What is missing, if it is unseen or preprocessed.
  const Gap* gap = nullptr;
  /// For Aliases, their text.
  std::string text;
  /// For a Parser: the further grammars that are merged into it, and Menhir's flags.
  std::vector<std::string> merged;
  std::vector<std::string> flags;

  // These are set when it joins a namespace.
  /// Empty if no program could name it.
  std::string module;
  Setting* setting = nullptr;
  const Namespace* home = nullptr;
  /// That of an implementation.
  const ModuleFile* interface = nullptr;
  /// The path of another file that is the same half of the same module.
  std::string rival;

  [[nodiscard]] bool is_interface() const { return name.ends_with(".mli"); }
  [[nodiscard]] std::string module_identity() const { return folder + "/" + module; }
};

/// The modules of a folder, a library or an executable.
struct Namespace {
  /// The file that gives each: its interface, if it has one.
  std::map<std::string, const ModuleFile*, std::less<>> modules;
  /// Their names, but for those like `Lib__Util`.
  Dictionary dictionary;
  /// What stands before their names for those outside, as in `Lib.`.
  std::string qualifier;
  /// They are reached through aliases, which `module type of` can tell.
  bool is_wrapped = false;

  void add(const std::string& name, const ModuleFile* file);
  [[nodiscard]] const ModuleFile* find(std::string_view name) const;
};

/// What the files of one folder or stanza can name, and how they are compiled.
struct Setting {
  /// In the order in which they are searched.
  std::vector<const Namespace*> namespaces;
  /// Any module that is not found may be one of these.
  struct Missing {
    /// Null if its cause is an error, which is reported.
    const Gap* gap;
    /// The module that it most likely has.
    std::string module;
  };
  std::vector<Missing> missing;
  /// The modules that are open at the start of each file.
  std::vector<std::string> opens;
  bool opens_unknown_modules = false;
  bool has_recursive_types = false;
  /// The argument of each `-w`.
  std::vector<std::string> warning_flags;
  /// The `dune` file that says so, if one does.
  std::string build_file;
  /// Adds the libraries, when a file is first checked. Afterwards nothing changes.
  std::function<void()> complete;
};

/// The module that a file of this name is. Empty if it can be none.
std::string module_of(std::string_view file_name);
std::string capitalised(std::string name);
std::string uncapitalised(std::string name);

}  // namespace sublet
