#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/wording.h"
#include "program/program.h"

namespace sublet {

/// Adds the members of some modules as they are first asked for. OCaml's library, the files of a project,
/// the modules inside those files and the instances each have one.
class ModuleProvider {
 public:
  ModuleProvider() = default;
  ModuleProvider(const ModuleProvider&) = delete;
  ModuleProvider& operator=(const ModuleProvider&) = delete;
  virtual ~ModuleProvider() = default;

  /// Does nothing if there is no such member. `use` is the place to blame for one that cannot be had.
  virtual void add_member(ModuleId module, Space space, NameId name, Span use) = 0;
  /// Leaves them in the order of their declarations.
  virtual void add_all_members(ModuleId module) = 0;
  /// At least the names that are not added yet.
  [[nodiscard]] virtual std::vector<std::string_view> names(ModuleId module, Space space) = 0;
  /// Shows the speller all of a module's names, faster than by listing them. False if it has no such way.
  virtual bool spell(ModuleId /*module*/, Space /*space*/, Speller& /*speller*/) { return false; }
};

/// Provides the other files of a project, as the members of `Modules::files`.
class FileProvider : public ModuleProvider {
 public:
  /// Has it checked. None if it cannot be had, which is reported.
  virtual ModuleId load(const ModuleFile& file, Span use) = 0;
  /// Whether a module that is not found may be one that cannot be seen. Then that is reported.
  virtual bool may_be_unseen(Span use) = 0;
  /// What would let this file name such a module. `spelling` is the hint for a name that is near, if any.
  virtual std::string advise(std::string_view module, std::string spelling) = 0;
  /// The path by which this file knows the module of another.
  virtual Path path_of(const Program& other) = 0;
};

class Instances;
class Packages;

/// The one way to look into a module, whether it is whole or has a provider.
class Modules {
 public:
  explicit Modules(Program& program);
  Modules(const Modules&) = delete;
  Modules& operator=(const Modules&) = delete;
  ~Modules();

  Instances& instances() { return *instances_; }
  Packages& packages() { return *packages_; }

  /// The provider must outlive every lookup in the module.
  void provide(ModuleId module, ModuleProvider& provider) { providers_[module] = &provider; }
  void stop_providing(ModuleId module) { providers_.erase(module); }

  /// Null if there is none. It is valid until the module gets another member.
  const Member* find(ModuleId module, Space space, NameId name, Span use = {});
  /// The same, but a module that stands for a file is not followed.
  const Member* peek(ModuleId module, Space space, NameId name, Span use = {});
  /// A module that stands for a file. So a name can be looked up, or be an alias, without the file being
  /// read.
  ModuleId refer_to(const ModuleFile& file);
  /// The module of the file that it stands for. Any other module is itself.
  ModuleId follow(ModuleId module, Span use);
  /// It stands for one of which nothing is known.
  ModuleId unknown();
  /// Afterwards `Module::members` has them all.
  void complete(ModuleId module);
  /// The names that `Module::members` may lack.
  [[nodiscard]] std::vector<std::string_view> further_names(ModuleId module, Space space) const;
  /// Shows the speller all of its names.
  void spell(ModuleId module, Space space, Speller& speller) const;

  /// A name that OCaml has in a module, and Sublet's library has not.
  struct Omission {
    std::string_view name;
    std::string reason;
    /// It is only the chosen version of OCaml that lacks it.
    bool is_versioned = false;
  };
  /// They hold for the modules inside it too, and must outlive this.
  void set_omissions(PathId library_file, std::span<const Omission> omissions) {
    omissions_[library_file] = omissions;
  }
  [[nodiscard]] const Omission* why_omitted(ModuleId module, NameId name) const;

  // Every file starts with these open, in this order. Each is none until its provider has set it.
  ModuleId predefined;
  ModuleId stdlib;
  /// Its members are the other files of the project.
  ModuleId files;
  FileProvider* file_provider = nullptr;

 private:
  [[nodiscard]] ModuleProvider* provider_of(ModuleId module) const;

  Program& program_;
  IdMap<ModuleId, ModuleProvider*> providers_;
  std::unordered_map<PathId, std::span<const Omission>> omissions_;
  std::unordered_map<const ModuleFile*, ModuleId> references_;
  ModuleId unknown_;
  std::unique_ptr<Instances> instances_;
  std::unique_ptr<Packages> packages_;
};

}  // namespace sublet
