#include "modules/instances.h"

#include "base/limits.h"
#include "base/stack.h"

namespace sublet {

Instances::Instances(Program& program, Modules& modules) : program_(program), modules_(modules) {
  program.instantiator = this;
  program.types.deferred = this;
}

Instances::~Instances() {
  program_.instantiator = nullptr;
  program_.types.deferred = nullptr;
}

ModuleId Instances::copy(Instance::Plan plan) {
  const auto instance = std::make_shared<Instance>(program_, modules_, std::move(plan));
  instance->make_whole();
  return instance->result();
}

Instance& Instances::shared(ModuleId functor, ModuleId argument) {
  if (const auto known = shared_.find({functor, argument}); known != shared_.end())
    return (*this)[known->second];
  StableStore<PathId, Path>& paths = program_.types.paths;
  const RegionId region =
      inner_region(paths[program_[functor].path].region, paths[program_[argument].path].region);
  return apply({.functor = functor,
                .argument = argument,
                .path = paths.add({.role = Path::Role::Application, .region = region}),
                .is_shared = true});
}

Instance& Instances::apply(Recipe recipe) {
  check_stack();
  if (program_.types.paths.size() > Limits::kDeclarations) too_much_work();
  const Functor functor = program_[recipe.functor].functor.value();
  Instance::Plan plan{.original = functor.result,
                      .path = recipe.path,
                      .region = program_.types.paths[recipe.path].region,
                      .strengthens = static_cast<bool>(recipe.shared),
                      .is_local = recipe.is_local};
  if (functor.parameter) {
    plan.names.add(program_, modules_, functor.parameter, recipe.argument);
    plan.transparent = program_[functor.parameter].path;
  }
  // The argument may have led to this very application.
  if (const auto known = shared_.find({recipe.functor, recipe.argument});
      recipe.is_shared && known != shared_.end())
    return (*this)[known->second];
  if (recipe.shared) plan.twins = instances_[recipe.shared];
  const InstanceId id = plan.id = program_.recipes.add(recipe);
  instances_.ensure(id) = std::make_shared<Instance>(program_, modules_, std::move(plan));
  if (recipe.is_shared) {
    shared_[{recipe.functor, recipe.argument}] = id;
    program_.types.paths[recipe.path].instance = id;
  }
  if (!recipe.shared) (*this)[id].copy_subtypes();
  return (*this)[id];
}

InstanceId Instances::keep(const std::shared_ptr<Instance>& instance, InstanceId id, bool is_local) {
  if (id) return id;
  InstanceId& own = kept_[instance.get()];
  if (!own) own = program_.recipes.add({.is_whole = true, .is_local = is_local});
  instances_.ensure(own) = instance;
  return own;
}

void Instances::make_whole(InstanceId instance) {
  (*this)[instance].make_whole();
  program_.recipes[instance].is_whole = true;
}

void Instances::defer(TyconId copy, std::shared_ptr<Instance> instance, TyconId original) {
  if (program_.types.tycons[copy].is_deferred) without_body_[copy] = {instance, original};
  without_parts_[copy] = {std::move(instance), original};
}

void Instances::define_body(TyconId tycon) {
  Tycon& copy = program_.types.tycons[tycon];
  if (!copy.is_deferred) return;
  const auto found = without_body_.find(tycon);
  if (found == without_body_.end()) return importer->define_body(tycon);
  const Source<TyconId> source = found->second;
  without_body_.erase(found);
  copy.is_deferred = false;
  source.instance->define_body(source.original, tycon);
  program_.types.keep_all();
}

void Instances::define_parts(TyconId tycon) {
  const auto found = without_parts_.find(tycon);
  if (found == without_parts_.end()) return importer != nullptr ? importer->define_parts(tycon) : void();
  check_stack();
  const Source<TyconId> source = found->second;
  without_parts_.erase(found);
  source.instance->define_parts(source.original, tycon);
  program_.types.keep_all();
}

void Instances::provide(ModuleId copy, std::shared_ptr<Instance> instance, ModuleId original) {
  without_members_[copy] = {std::move(instance), original};
  modules_.provide(copy, *this);
}

void Instances::add_member(ModuleId module, Space space, NameId name, Span use) {
  check_stack();
  const Source<ModuleId> source = without_members_.at(module);
  // A label or a constructor that is shadowed can still be meant.
  const bool keeps_shadowed = space == Space::Label || space == Space::Constructor;
  std::vector<Member> chain;
  for (const Member* member = modules_.find(source.original, space, name, use); member != nullptr;
       member = keeps_shadowed ? program_[source.original].shadowed_by(*member) : nullptr)
    chain.push_back(*member);
  for (Member& member : chain) member = source.instance->member(member);
  if (program_[module].find(space, name) != nullptr) return;
  for (auto older = chain.rbegin(); older != chain.rend(); ++older) program_[module].add(*older);
}

void Instances::add_all_members(ModuleId module) {
  check_stack();
  const Source<ModuleId> source = without_members_.at(module);
  modules_.complete(source.original);
  std::vector<Member> members = program_[source.original].members;
  for (Member& member : members) member = source.instance->member(member);
  if (without_members_.erase(module) == 0) return;
  modules_.stop_providing(module);
  program_[module].truncate(0);
  program_[module].reserve(members.size());
  for (const Member& member : members) program_[module].add(member);
}

std::vector<std::string_view> Instances::names(ModuleId module, Space space) {
  const ModuleId original = without_members_.at(module).original;
  std::vector<std::string_view> all = modules_.further_names(original, space);
  for (const Member& member : program_[original].members) {
    if (member.space == space) all.push_back(program_.names[member.name]);
  }
  return all;
}

}  // namespace sublet
