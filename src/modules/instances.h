#pragma once

#include <map>
#include <memory>

#include "modules/instance.h"

namespace sublet {

/// Makes the instances of one program, and their parts as those are asked for.
class Instances final : public ModuleProvider, private Instantiator, private DeferredDefinitions {
 public:
  Instances(Program& program, Modules& modules);
  ~Instances() override;

  /// An instance that is made whole at once.
  ModuleId copy(Instance::Plan plan);
  /// `F(X)`. It is one instance, however often and in whichever file it is named.
  Instance& shared(ModuleId functor, ModuleId argument);
  /// An application. Its types are new, unless the recipe has a shared instance.
  Instance& apply(Recipe recipe);
  Instance& operator[](InstanceId id) { return *instances_[id]; }

  // An instance calls these for what it makes.
  void defer(TyconId copy, std::shared_ptr<Instance> instance, TyconId original);
  void provide(ModuleId copy, std::shared_ptr<Instance> instance, ModuleId original);
  /// Gives it an id, unless it has one, so that the schemes of its values can be made later.
  InstanceId keep(const std::shared_ptr<Instance>& instance, InstanceId id, bool is_local);

  void add_member(ModuleId module, Space space, NameId name, Span use) override;
  void add_all_members(ModuleId module) override;
  [[nodiscard]] std::vector<std::string_view> names(ModuleId module, Space space) override;

  /// It defines the deferred tycons of other files.
  DeferredDefinitions* importer = nullptr;

 private:
  Substitution& substitution(InstanceId instance) override { return (*this)[instance]; }
  void make_whole(InstanceId instance) override;
  void complete(ModuleId module) override { modules_.complete(module); }
  void define_body(TyconId tycon) override;
  void define_parts(TyconId tycon) override;

  template <class Key>
  struct Source {
    std::shared_ptr<Instance> instance;
    Key original;
  };

  Program& program_;
  Modules& modules_;
  Store<InstanceId, std::shared_ptr<Instance>> instances_;
  std::map<std::pair<ModuleId, ModuleId>, InstanceId> shared_;
  std::unordered_map<const Instance*, InstanceId> kept_;
  std::unordered_map<TyconId, Source<TyconId>> without_body_;
  std::unordered_map<TyconId, Source<TyconId>> without_parts_;
  std::unordered_map<ModuleId, Source<ModuleId>> without_members_;
};

}  // namespace sublet
