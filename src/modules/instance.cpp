#include "modules/instance.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "modules/instances.h"
#include "modules/packages.h"
#include "types/rewrite.h"

namespace sublet {

Instance::Instance(Program& program, Modules& modules, Plan plan)
    : program_(program),
      types_(program.types),
      modules_(modules),
      plan_(std::move(plan)),
      root_(plan_.original ? program[plan_.original].path : PathId{}),
      copier_(program, program, *this) {
  if (!root_) return;
  paths_[root_] = plan_.path;
  for (PathId path = plan_.path; path && types_.paths[root_].has_recursion; path = types_.paths[path].parent)
    types_.paths[path].has_recursion = true;
}

bool Instance::is_below(PathId path, PathId root) const {
  if (!root) return false;
  while (path && path != root) path = types_.paths[path].parent;
  return path == root;
}

PathId Instance::path(PathId id) {
  if (const auto known = paths_.find(id); known != paths_.end()) return known->second;
  if (!is_own(id)) return id;
  check_stack();
  Path own = types_.paths[id];
  own.parent = path(own.parent);
  // The copy of a functor asks for the path of its result.
  if (const auto known = paths_.find(id); known != paths_.end()) return known->second;
  own.in_library = types_.paths[own.parent].in_library;
  own.imported = types_.paths[own.parent].imported;
  own.region = plan_.region;
  const PathId copy = paths_[id] = types_.paths.add(own);
  if (plan_.id) program_.derived_paths[copy] = {plan_.id, id.index};
  const ModuleId functor = module(own.functor);
  types_.paths[copy].functor = functor;
  return copy;
}

// ---------------------------------------------------------------------------------------- Paths like `F(X)`

bool Instance::is_replaced(ModuleId module) const {
  if (plan_.names.modules.contains(module) || plan_.forwards.modules.contains(module)) return true;
  const auto derived = program_.derived_modules.find(module);
  if (derived != program_.derived_modules.end() && program_.recipes[derived->second.instance].is_shared)
    return is_replaced(program_.recipes[derived->second.instance].functor);
  return plan_.outer && !is_own(program_[module].path) && plan_.outer->is_replaced(module);
}

Instance::Reapplied Instance::reapply(InstanceId shared) {
  if (const auto known = reapplied_.find(shared); known != reapplied_.end()) return known->second;
  const Recipe recipe = program_.recipes[shared];
  const ModuleId functor = module(recipe.functor);
  const ModuleId argument = module(recipe.argument);
  Reapplied result{functor != recipe.functor || argument != recipe.argument};
  const bool fits = functor && argument && program_[functor].functor && program_[functor].functor->parameter;
  if (result.is_changed && fits) {
    result.instance = &modules_.instances().shared(functor, argument);
    result.goes_by_name = functor != recipe.functor && is_replaced(recipe.functor);
  }
  if (result.goes_by_name)
    plan_.names.add(program_, modules_, modules_.instances()[shared].result(), result.instance->result());
  return reapplied_[shared] = result;
}

// ---------------------------------------------------------------------------------------------------- Types

/// The types of a module type, of a parameter and of a generative functor's result cannot be named.
bool Instance::has_twins(PathId home) const {
  if (!plan_.strengthens || !is_own(home)) return false;
  for (; home != root_; home = types_.paths[home].parent) {
    const Path& own = types_.paths[home];
    const bool is_applicative = own.functor && program_[own.functor].functor->parameter;
    if (own.role != Path::Role::Module && !is_applicative) return false;
  }
  return true;
}

/// In the result of an inner functor, it is the type that the functor's twin gives for the same parameter.
TyconId Instance::twin(TyconId id) {
  std::vector<ModuleId> functors;
  for (PathId home = types_.tycons[id].home; home != root_; home = types_.paths[home].parent) {
    if (types_.paths[home].functor) functors.push_back(types_.paths[home].functor);
  }
  std::vector<Instance*> steps;
  if (plan_.twins) steps.push_back(plan_.twins.get());
  for (auto inner = functors.rbegin(); inner != functors.rend(); ++inner) {
    ModuleId functor = *inner;
    for (Instance* step : steps) functor = step->module(functor);
    steps.push_back(&modules_.instances().shared(functor, module(program_[*inner].functor->parameter)));
  }
  for (Instance* step : steps) id = step->tycon(id);
  return id;
}

TyconId Instance::add_tycon(TyconId original, Tycon header) {
  header.region = plan_.region;
  header.is_deferred = header.kind != TyconKind::Nominal;
  const TyconId copy = types_.tycons.add(std::move(header));
  if (plan_.id) program_.derived_tycons[copy] = {plan_.id, original.index};
  modules_.instances().defer(copy, shared_from_this(), original);
  return new_tycons_.emplace_back(copy);
}

TyconId Instance::copy_tycon(TyconId id) {
  const Tycon& own = types_.tycons[id];
  const bool is_named_anew = own.kind == TyconKind::Nominal && has_twins(own.home);
  // Neither can be abbreviated.
  if (is_named_anew && (own.names_module_type || program_.representation(id).is_inline)) return twin(id);
  Tycon header = copier_.header(id);
  if (const auto known = tycons_.find(id); known != tycons_.end()) return known->second;
  if (is_named_anew) header.kind = TyconKind::Abbreviation;
  const TyconId copy = tycons_[id] = add_tycon(id, std::move(header));
  copier_.define_bounds(id, copy);
  types_.keep_all();
  return copy;
}

void Instance::define_body(TyconId original, TyconId copy) {
  // A package type in it may lead back here.
  types_.tycons[copy].body = types_.unknown();
  const auto repeated = repeated_.find(original);
  const bool is_repeated = repeated != repeated_.end() && repeated->second == copy;
  const TypeId body = is_repeated             ? types_.generic(tycon(original))
                      : types_[original].body ? type(types_[original].body)
                                              : types_.generic(twin(original));
  types_.tycons[copy].body = body;
  note_renaming(types_, copy);
}

void Instance::define_parts(TyconId original, TyconId copy) { copier_.define_parts(original, copy); }

TyconId Instance::replace_tycon(TyconId id) {
  if (const auto found = plan_.names.types.find(id); found != plan_.names.types.end()) return found->second;
  if (const auto found = plan_.forwards.types.find(id); found != plan_.forwards.types.end())
    return tycon(found->second);
  const Tycon& own = types_.tycons[id];
  if (own.kind == TyconKind::Polymorphic) return substitute_polymorphic(types_, types_, id, *this);
  if (own.package) {
    const ModuleId signature = module(own.package);
    if (signature == own.package) return id;
    return signature ? modules_.packages().tycon(signature, own.package_types) : stand_in(types_, id);
  }
  const bool is_abbreviation = own.kind == TyconKind::Abbreviation;
  // What the elaborator has learnt of a weak variable may mention a parameter.
  if (is_own(own.home) || (is_abbreviation && is_below(own.home, plan_.transparent)) ||
      (own.kind == TyconKind::Weak && (own.body || own.is_deferred)))
    return copy_tycon(id);
  const auto derived = program_.derived_tycons.find(id);
  if (derived == program_.derived_tycons.end() || !program_.recipes[derived->second.instance].is_shared)
    return plan_.outer ? plan_.outer->tycon(id) : id;
  const TyconId original{derived->second.original};
  const Reapplied other = reapply(derived->second.instance);
  if (!other.is_changed) return id;
  if (other.instance == nullptr) return stand_in(types_, id);
  if (!other.goes_by_name) return other.instance->tycon(tycon(original));
  const auto found = plan_.names.types.find(id);
  return found != plan_.names.types.end() ? found->second : copy_tycon(id);
}

TyconId Instance::tycon(TyconId id) {
  if (!id || id <= kLastStructural) return id;
  if (const auto known = tycons_.find(id); known != tycons_.end()) return known->second;
  check_stack();
  const TyconId replacement = replace_tycon(id);
  types_.keep_all();
  return tycons_.try_emplace(id, replacement).first->second;
}

/// The tycon of a member. A signature has one of its own for a type that the original has included.
TyconId Instance::member_tycon(TyconId id) {
  if (!plan_.makes_signature || is_own(types_.tycons[id].home)) return tycon(id);
  if (const auto known = repeated_.find(id); known != repeated_.end()) return known->second;
  Tycon header = copier_.header(id);
  header.kind = TyconKind::Abbreviation;
  header.home = plan_.path;
  const TyconId copy = repeated_[id] = add_tycon(id, std::move(header));
  copier_.define_bounds(id, copy);
  return copy;
}

// --------------------------------------------------------------------------------------------------- Values

BinderId Instance::copy_binder(BinderId id) {
  if (const auto known = binders_.find(id); known != binders_.end()) return known->second;
  if (program_.binders.size() + types_.paths.size() > Limits::kDeclarations) too_much_work();
  Binder copy = copier_.binder(id);
  if (plan_.makes_signature) copy.awaits_argument = false;
  if (copy.is_defined) {
    copy.original = id;
    copy.is_frozen = plan_.makes_signature;
    copy.instance = modules_.instances().keep(shared_from_this(), plan_.id, plan_.is_local);
  }
  types_.keep_all();
  return binders_[id] = program_.binders.add(copy);
}

BinderId Instance::binder(BinderId id) {
  return id && (plan_.makes_signature || is_own(program_.binders[id].home)) ? copy_binder(id) : id;
}

Meaning Instance::constructor(ConstructorId id) {
  const Constructor& own = program_.constructors[id];
  if (own.variant) return program_.part_of(member_tycon(own.variant->owner), own.name);
  if (!extensions_.contains(id)) extensions_[id] = program_.constructors.add(copier_.constructor(id));
  types_.keep_all();
  return {extensions_[id].index};
}

// -------------------------------------------------------------------------------------------------- Modules

ModuleId Instance::copy_module(ModuleId id) {
  if (program_.binders.size() + types_.paths.size() > Limits::kDeclarations) too_much_work();
  const Module& own = program_[id];
  const PathId home = path(own.path);
  if (const auto known = copies_.find(id); known != copies_.end()) return known->second;
  const auto definition = plan_.names.module_types.find(own.abstract);
  if (definition != plan_.names.module_types.end()) {
    const ModuleId copy = definition->second
                              ? modules_.instances().copy(
                                    {.original = definition->second, .path = home, .region = plan_.region})
                              : ModuleId{};
    if (copy && id != plan_.original) program_[copy].name = tycon(own.name);
    return copy;
  }
  const ModuleId copy = copies_[id] = new_modules_.emplace_back(program_.add_module(home));
  if (plan_.id) program_.derived_modules[copy] = {plan_.id, id.index};
  modules_.instances().provide(copy, shared_from_this(), id);
  Module& result = program_[copy];
  result.span = own.span;
  result.incomplete = own.incomplete;
  result.includes = own.includes;
  result.abstract = tycon(own.abstract);
  if (id != plan_.original) result.name = tycon(own.name);
  if (!has_twins(own.path)) result.type = id == plan_.original && own.name ? own.name : tycon(own.type);
  if (!own.functor) return copy;
  result.functor.emplace();
  result.functor->parameter = module(own.functor->parameter);
  result.functor->result = module(own.functor->result);
  if (!plan_.makes_signature) result.functor->state = binder(own.functor->state);
  return copy;
}

ModuleId Instance::replace_module(ModuleId id) {
  if (id == plan_.original) return copy_module(id);
  if (const auto found = plan_.names.modules.find(id); found != plan_.names.modules.end())
    return found->second;
  if (const auto found = plan_.forwards.modules.find(id); found != plan_.forwards.modules.end())
    return module(found->second);
  if (is_own(program_[id].path)) return copy_module(id);
  const auto derived = program_.derived_modules.find(id);
  if (derived == program_.derived_modules.end() || !program_.recipes[derived->second.instance].is_shared)
    return plan_.outer ? plan_.outer->module(id) : id;
  const ModuleId original{derived->second.original};
  const Reapplied other = reapply(derived->second.instance);
  if (!other.is_changed) return id;
  if (other.instance == nullptr) return {};
  if (!other.goes_by_name) return other.instance->module(module(original));
  const auto found = plan_.names.modules.find(id);
  return found != plan_.names.modules.end() ? found->second : ModuleId{};
}

ModuleId Instance::module(ModuleId id) {
  if (!id) return id;
  if (const auto known = copies_.find(id); known != copies_.end()) return known->second;
  check_stack();
  const ModuleId replacement = replace_module(id);
  return copies_.try_emplace(id, replacement).first->second;
}

Member Instance::member(Member original) {
  Meaning& meaning = original.meaning;
  if (!meaning) return original;
  switch (original.space) {
    case Space::Value: meaning = {binder(meaning.as<BinderId>()).index}; break;
    case Space::Constructor: meaning = constructor(meaning.as<ConstructorId>()); break;
    case Space::Label:
      meaning = program_.part_of(member_tycon(program_.fields[meaning.as<FieldId>()].owner), original.name);
      break;
    case Space::Type: meaning = {member_tycon(meaning.as<TyconId>()).index}; break;
    case Space::Module:
      if (plan_.makes_signature && !is_own(program_[meaning.as<ModuleId>()].path)) original.is_alias = true;
      [[fallthrough]];
    case Space::ModuleType: meaning = {module(meaning.as<ModuleId>()).index}; break;
  }
  return original;
}

void Instance::copy_subtypes() {
  for (size_t i = 0, count = types_.subtypes.size(); i < count; ++i) {
    if (is_own(types_.tycons[types_.subtypes[i]].home)) tycon(types_.subtypes[i]);
  }
}

void Instance::make_whole() {
  result();
  while (!new_tycons_.empty() || !new_modules_.empty()) {
    for (const ModuleId module : std::exchange(new_modules_, {})) modules_.complete(module);
    for (const TyconId tycon : std::exchange(new_tycons_, {})) {
      types_.deferred->define_body(tycon);
      types_.deferred->define_parts(tycon);
    }
  }
}

}  // namespace sublet
