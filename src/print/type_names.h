#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "program/program.h"

namespace sublet {

/// How tycons are named at one place in a signature, and how the file's weak variables are numbered. Outside
/// a signature, as in a message, each has the name that it was declared with.
class TypeNames {
 public:
  explicit TypeNames(const Program& program) : program_(program) {}

  // The printer tells it of each module that it enters and each name that it passes.
  /// Without a name, what is in it cannot be named from outside.
  void enter(ModuleId module, NameId name = {});
  void leave();
  /// Without a tycon, the name only hides others.
  void declare(Space space, NameId name, TyconId tycon = {});
  /// A type that has no name here is also called `name`, which stands for `tycon`.
  void declare_synonym(TyconId hidden, NameId name, TyconId tycon) {
    places_[hidden].push_back({current_, name, tycon});
  }
  /// It has this name, whatever else is known.
  void set_name(TyconId tycon, std::string name) { given_[tycon] = std::move(name); }
  /// As if it had been told of the first members of the file, and of all that is in them.
  void skip_members(ModuleId unit, size_t count) { skipped_ = {unit, count}; }

  /// A type that its name does not mean here gets a number, as in `t/2`. The space is that of types, or of
  /// module types for a tycon that stands for an abstract one.
  void append_name(std::string& out, TyconId tycon, Space space = Space::Type);
  /// The name of a module, if it has one here.
  [[nodiscard]] std::optional<std::string> name_of(ModuleId module) const;
  /// Whether some name means it here.
  [[nodiscard]] bool is_visible(TyconId tycon, Space space = Space::Type) const {
    return name_of(tycon, space).has_value();
  }
  /// How often a name has got a number so far.
  [[nodiscard]] size_t numbered() const { return numbered_; }

 private:
  using LevelId = Id<struct LevelTag>;
  /// A module that is written out.
  struct Level {
    ModuleId module;
    NameId name;
    LevelId parent;
    bool is_entered = true;
    std::vector<uint64_t> declared;
  };

  void bind(Space space, NameId name, uint32_t meaning);
  [[nodiscard]] const uint32_t* innermost(Space space, NameId name) const;
  [[nodiscard]] std::optional<std::string> name_of(TyconId tycon, Space space) const;
  /// `M.N`, from the innermost module that is entered.
  [[nodiscard]] std::optional<std::string> path_to(LevelId level) const;
  /// Whether it is a module of the library, of another file or of `--with`, which is named by its path.
  [[nodiscard]] bool is_outside(PathId path) const;
  /// `F(X).M`, for a module that is an application or is in one.
  [[nodiscard]] std::optional<std::string> applied_name(PathId path) const;
  /// For a member of such a module.
  [[nodiscard]] std::optional<std::string> outside_name(PathId home, Space space, NameId name) const;
  [[nodiscard]] const uint32_t* innermost_told(Space space, NameId name) const;
  /// Null unless its name means it here, in the unit that is skipped or in a module of that.
  [[nodiscard]] const Member* skipped_member(ModuleId module, Space space, NameId name) const;
  /// The module at this path, if the path leads to it from the skipped members.
  [[nodiscard]] ModuleId skipped_module(PathId path) const;

  const Program& program_;
  struct Skipped {
    ModuleId unit;
    size_t count = 0;
  } skipped_;
  Store<LevelId, Level> levels_;
  LevelId current_;
  /// For each name in scope, innermost last: a tycon, or for a module its level.
  std::unordered_map<uint64_t, std::vector<uint32_t>> meanings_;
  /// A member of a module that stands for some type.
  struct Place {
    LevelId level;
    NameId name;
    TyconId tycon;
  };
  std::unordered_map<TyconId, std::vector<Place>> places_;
  std::unordered_map<ModuleId, std::vector<LevelId>> modules_;
  std::unordered_map<TyconId, std::string> given_;
  std::unordered_map<TyconId, uint32_t> weak_;
  /// The types that have got a number, and by name how many have.
  std::unordered_map<TyconId, uint32_t> numbers_;
  std::unordered_map<std::string, uint32_t> counts_;
  size_t numbered_ = 0;
};

}  // namespace sublet
