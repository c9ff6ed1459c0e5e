#pragma once

#include <memory>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "modules/correspondence.h"
#include "program/copier.h"

namespace sublet {

/// A copy of a module, whose parts are made as they are asked for. Each use of a module type is one, and so
/// is each application of a functor.
///
/// What is declared below the path of the original is its *own*, and is copied. What `names` has is replaced,
/// and so is an `F(X)` whose functor or argument is. All else stays.
class Instance final : public Substitution, public std::enable_shared_from_this<Instance> {
 public:
  struct Plan {
    /// Without one nothing is its own, and it is only a substitution.
    ModuleId original;
    PathId path;
    RegionId region;
    Correspondence names;
    /// These are replaced first, and then copied. So a `module rec` comes to name itself.
    Correspondence forwards;
    /// The abbreviations below this path that `names` lacks are copied too, since they may mention what it
    /// has.
    PathId transparent;
    /// It gets what this one leaves alone.
    std::shared_ptr<Instance> outer;
    /// Each type of its own becomes another name for a *twin*: itself, or its copy in `twins`.
    bool strengthens = false;
    std::shared_ptr<Instance> twins;
    /// The copy is a signature, so it declares again what the original has only included.
    bool makes_signature = false;
    /// It stands for an application. Otherwise it is made whole at once, and is then forgotten.
    InstanceId id;
    bool is_local = false;
  };
  Instance(Program& program, Modules& modules, Plan plan);

  TyconId tycon(TyconId id) override;
  PathId path(PathId id) override;
  BinderId binder(BinderId id) override;
  [[nodiscard]] bool unfolds(TyconId id) const override { return types_.tycons[id].is_substituted; }
  ModuleId module(ModuleId id);
  Member member(Member original);
  /// A value with its type under the substitution, whether or not it is the instance's own.
  BinderId copy_binder(BinderId id);
  TypeId type(TypeId type) { return copier_.type(type); }

  ModuleId result() { return module(plan_.original); }
  [[nodiscard]] InstanceId id() const { return plan_.id; }
  [[nodiscard]] const Correspondence& names() const { return plan_.names; }
  /// Makes the declared subtypes, since the order must not grow while a solver works.
  void copy_subtypes();
  void make_whole();

  // The deferred parts of a tycon that it has made.
  void define_body(TyconId original, TyconId copy);
  void define_parts(TyconId original, TyconId copy);

 private:
  [[nodiscard]] bool is_below(PathId path, PathId root) const;
  [[nodiscard]] bool is_own(PathId path) const { return is_below(path, root_); }
  [[nodiscard]] bool has_twins(PathId home) const;
  TyconId twin(TyconId id);
  TyconId replace_tycon(TyconId id);
  TyconId copy_tycon(TyconId id);
  TyconId add_tycon(TyconId original, Tycon header);
  TyconId member_tycon(TyconId id);
  ModuleId replace_module(ModuleId id);
  ModuleId copy_module(ModuleId id);
  Meaning constructor(ConstructorId id);

  /// `F(X)` with its functor and its argument replaced.
  struct Reapplied {
    bool is_changed = false;
    /// Null if one of them is missing.
    Instance* instance = nullptr;
    /// The functor is another one, so the parts of the two results have only their names in common.
    bool goes_by_name = false;
  };
  Reapplied reapply(InstanceId shared);
  [[nodiscard]] bool is_replaced(ModuleId module) const;

  Program& program_;
  Types& types_;
  Modules& modules_;
  Plan plan_;
  PathId root_;
  Copier copier_;
  IdMap<TyconId, TyconId> tycons_;
  /// The abbreviations that a signature declares for included types.
  std::unordered_map<TyconId, TyconId> repeated_;
  IdMap<PathId, PathId> paths_;
  IdMap<BinderId, BinderId> binders_;
  IdMap<ModuleId, ModuleId> copies_;
  std::unordered_map<ConstructorId, ConstructorId> extensions_;
  std::unordered_map<InstanceId, Reapplied> reapplied_;
  /// What it has made, and `make_whole` has not looked into yet.
  std::vector<TyconId> new_tycons_;
  std::vector<ModuleId> new_modules_;
};

}  // namespace sublet
