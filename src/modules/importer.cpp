#include "modules/importer.h"

#include "base/stack.h"
#include "modules/instances.h"
#include "modules/packages.h"

namespace sublet {
namespace {

/// Where something was declared, if it is a copy itself.
template <class Key>
const Foreign* original_of(const std::unordered_map<Key, Foreign>& copies, Key id) {
  const auto found = copies.find(id);
  return found == copies.end() ? nullptr : &found->second;
}

/// A subtype of just one base type is below nothing that this is not below too.
bool may_join_types(const Types& types, const Tycon& subtype) {
  if (subtype.kind != TyconKind::Nominal) return false;
  if (subtype.supertypes.size() != 1) return true;
  const Type parent = types[subtype.supertypes.front()];
  return parent.kind != TypeKind::Apply || parent.children.count > 0 ||
         types.tycons[parent.tycon()].kind != TyconKind::Nominal;
}

}  // namespace

Importer::Importer(Program& program, Modules& modules)
    : program_(program), modules_(modules), common_{program.types.tycons.size(), program.binders.size(),
                                                    program.types.paths.size(),  program.module_count(),
                                                    program.sources.size(),      program.recipes.size()} {
  modules.instances().importer = this;
}

Importer::~Importer() { modules_.instances().importer = nullptr; }

// Where each file says `type t = Previous.t`, each would copy the whole chain. Only the body of a member is
// ever shown, so the others skip to the end.
void Importer::define_body(TyconId tycon) {
  const Foreign home = program_.foreign_tycons.at(tycon);
  const TyconId original{home.index};
  const Foreign* last =
      named_tycons_.contains(tycon) ? nullptr : original_of(home.program->last_synonyms, original);
  Tycon& copy = program_.types.tycons[tycon];
  // Copying the body may ask for the parameters of this very tycon.
  copy.is_deferred = false;
  try {
    copy.body = last != nullptr ? program_.types.generic(from(*last->program).tycon(TyconId{last->index}))
                                : from(*home.program).copier_.type(home.program->types[original].body);
  } catch (...) {
    copy.is_deferred = true;
    throw;
  }
  program_.types.keep_all();
}

void Importer::define_parts(TyconId tycon) {
  if (!without_parts_.contains(tycon)) return;
  const Foreign home = program_.foreign_tycons.at(tycon);
  from(*home.program).copier_.define_parts(TyconId{home.index}, tycon);
  without_parts_.erase(tycon);
  program_.types.keep_all();
}

Span Importer::From::span(Span span) {
  if (!span || span.source.index < importer_.common_.sources) return span;
  SourceId& source = sources_[span.source];
  if (!source) source = to_.sources.share(from_.sources, span.source);
  return {source, span.begin, span.end};
}

ModuleId Importer::From::library_module(PathId path) {
  const Path& own = from_.types.paths[path];
  if (own.role == Path::Role::Parameter || own.role == Path::Role::Result) {
    const Functor functor = to_[library_module(own.parent)].functor.value();
    return own.role == Path::Role::Result ? functor.result : functor.parameter;
  }
  const Space space = own.role == Path::Role::Signature ? Space::ModuleType : Space::Module;
  if (own.name) return library_member(own.parent, space, own.name).as<ModuleId>();
  const Modules& modules = importer_.modules_;
  return path == to_[modules.predefined].path ? modules.predefined : modules.stdlib;
}

Meaning Importer::From::library_member(PathId home, Space space, NameId name) {
  const Member* member = importer_.modules_.find(library_module(home), space, this->name(name));
  return member == nullptr ? Meaning{} : member->meaning;
}

Instance* Importer::From::instance(InstanceId id) {
  Instances& instances = importer_.modules_.instances();
  if (id.index < importer_.common_.instances) return &instances[id];
  const Recipe& own = from_.recipes[id];
  if (own.is_whole) return nullptr;
  if (const Foreign* home = original_of(from_.foreign_instances, id))
    return importer_.from(*home->program).instance(InstanceId{home->index});
  if (const auto known = instances_.find(id); known != instances_.end()) return &instances[known->second];
  check_stack();
  Recipe recipe{.functor = module(own.functor), .argument = module(own.argument)};
  if (own.is_shared) return &instances.shared(recipe.functor, recipe.argument);
  recipe.path = path(own.path);
  if (own.shared) recipe.shared = instance(own.shared)->id();
  if (const auto known = instances_.find(id); known != instances_.end()) return &instances[known->second];
  Instance& copy = instances.apply(recipe);
  to_.foreign_instances[instances_[id] = copy.id()] = {&from_, id.index};
  return &copy;
}

template <class Key>
std::pair<Instance*, Key> Importer::From::derivation(const std::unordered_map<Key, Derivation>& derived,
                                                     Key id) {
  const auto found = derived.find(id);
  if (found == derived.end()) return {};
  return {instance(found->second.instance), Key{found->second.original}};
}

PathId Importer::From::path(PathId id) {
  if (!id || id.index < importer_.common_.paths) return id;
  if (const InstanceId shared = from_.types.paths[id].instance)
    return to_.recipes[instance(shared)->id()].path;
  if (const auto [instance, original] = derivation(from_.derived_paths, id); instance != nullptr)
    return instance->path(path(original));
  if (const Foreign* home = original_of(from_.foreign_paths, id))
    return importer_.from(*home->program).path(PathId{home->index});
  if (from_.in_library(id)) return to_[library_module(id)].path;
  if (const auto known = paths_.find(id); known != paths_.end()) return known->second;
  const Path& own = from_.types.paths[id];
  const Path known_as =
      id == from_.root ? importer_.modules_.file_provider->path_of(from_) : Path{name(own.name)};
  const PathId parent = path(own.parent);
  if (const auto known = paths_.find(id); known != paths_.end()) return known->second;
  const PathId copy = paths_[id] = to_.types.paths.add({.name = known_as.name,
                                                        .parent = parent,
                                                        .imported = true,
                                                        .role = own.role,
                                                        .has_recursion = own.has_recursion,
                                                        .is_wrapped = known_as.is_wrapped});
  to_.foreign_paths[copy] = {&from_, id.index};
  const ModuleId functor = module(own.functor);
  to_.types.paths[copy].functor = functor;
  return copy;
}

TyconId Importer::From::tycon(TyconId id) {
  if (!id || id.index < importer_.common_.tycons) return id;
  const TyconId copy = counterpart(id);
  // Of equivalent package types, each file takes the first that it meets for the original. A head in a
  // scheme must stay one.
  const Tycon& own = from_.types.tycons[id];
  const bool is_second = own.package && own.kind != TyconKind::Abbreviation &&
                         to_.types.tycons[copy].kind == TyconKind::Abbreviation;
  return is_second ? to_.types[to_.types.tycons[copy].body].tycon() : copy;
}

TyconId Importer::From::counterpart(TyconId id) {
  if (const Foreign* home = original_of(from_.foreign_tycons, id))
    return importer_.from(*home->program).tycon(TyconId{home->index});
  if (const auto known = tycons_.find(id); known != tycons_.end()) return known->second;
  check_stack();
  if (const auto [instance, original] = derivation(from_.derived_tycons, id); instance != nullptr)
    return instance->tycon(tycon(original));
  const Tycon& own = from_.types.tycons[id];
  if (own.package) {
    std::vector<NameId> types;
    for (const NameId type : own.package_types) types.push_back(name(type));
    return importer_.modules_.packages().tycon(module(own.package), types);
  }
  if (own.kind == TyconKind::Tuple) return tycons_[id] = to_.types.tuple(size32(own.parameters));
  if (from_.types.is_arrow(id))
    return tycons_[id] = to_.types.labelled_arrow(name(own.name), from_.types.is_optional(id));
  if (own.kind == TyconKind::Polymorphic)
    return tycons_[id] = substitute_polymorphic(from_.types, to_.types, id, *this);
  const Space space = own.names_module_type ? Space::ModuleType : Space::Type;
  if (const Meaning same = from_.in_library(own.home) ? library_member(own.home, space, own.name) : Meaning{})
    return tycons_[id] = own.names_module_type ? to_[same.as<ModuleId>()].name : same.as<TyconId>();
  Tycon header = copier_.header(id);
  // Its home may be in a functor, whose copy has asked for it.
  if (const auto known = tycons_.find(id); known != tycons_.end()) return known->second;
  const TyconId copy = tycons_[id] = to_.types.tycons.add(std::move(header));
  to_.foreign_tycons[copy] = {&from_, id.index};
  to_.types.tycons[copy].is_deferred = static_cast<bool>(own.body);
  importer_.without_parts_.insert(copy);
  copier_.define_bounds(id, copy);
  // A solver looks into bodies, and the declared order must not grow while it works.
  if (from_.leads_to_subtypes.contains(id)) importer_.define_body(copy);
  return copy;
}

TyconId Importer::From::named_tycon(TyconId id) {
  const TyconId copy = tycon(id);
  const Foreign* home = original_of(to_.foreign_tycons, copy);
  if (home != nullptr && home->program->last_synonyms.contains(TyconId{home->index}) &&
      importer_.named_tycons_.insert(copy).second)
    to_.types.tycons[copy].is_deferred = true;
  return copy;
}

BinderId Importer::From::named_binder(BinderId id) {
  if (!id) return id;
  if (const InstanceId own = from_.binders[id].instance) {
    if (Instance* same = instance(own)) return same->copy_binder(named_binder(from_.binders[id].original));
  }
  const BinderId copy = binder(id);
  if (to_.foreign_binders.contains(copy) && importer_.named_binders_.insert(copy).second)
    to_.imported_binders.push_back(copy);
  return copy;
}

BinderId Importer::From::binder(BinderId id) {
  if (!id || id.index < importer_.common_.binders) return id;
  if (const Foreign* home = original_of(from_.foreign_binders, id))
    return importer_.from(*home->program).binder(BinderId{home->index});
  const Binder& own = from_.binders[id];
  if (own.is_open) return to_.open_value(name(own.name));
  if (from_.in_library(own.home)) return library_member(own.home, Space::Value, own.name).as<BinderId>();
  if (own.instance && instance(own.instance) != nullptr) return named_binder(id);
  if (const auto known = binders_.find(id); known != binders_.end()) return known->second;
  const Binder info = copier_.binder(id);
  if (const auto known = binders_.find(id); known != binders_.end()) return known->second;
  const BinderId copy = to_.binders.add(info);
  to_.foreign_binders[copy] = {&from_, id.index};
  return binders_[id] = copy;
}

ModuleId Importer::From::module(ModuleId id) {
  if (!id || id.index < importer_.common_.modules) return id;
  if (const Foreign* home = original_of(from_.foreign_modules, id))
    return importer_.from(*home->program).module(ModuleId{home->index});
  check_stack();
  if (const auto [instance, original] = derivation(from_.derived_modules, id); instance != nullptr)
    return instance->module(module(original));
  const Module& own = from_[id];
  if (own.file != nullptr) return importer_.modules_.refer_to(*own.file);
  if (from_.in_library(own.path)) return library_module(own.path);
  if (const auto known = modules_.find(id); known != modules_.end()) return known->second;
  const PathId home = path(own.path);
  if (const auto known = modules_.find(id); known != modules_.end()) return known->second;
  const ModuleId copy = modules_[id] = to_.add_module(home);
  importer_.modules_.provide(copy, importer_);
  to_.foreign_modules[copy] = {&from_, id.index};
  to_[copy].span = span(own.span);
  to_[copy].incomplete = own.incomplete;
  to_[copy].abstract = tycon(own.abstract);
  to_[copy].name = tycon(own.name);
  to_[copy].type = tycon(own.type);
  if (own.functor) {
    // Its weak values are settled, so it has no state to copy.
    Functor& functor = to_[copy].functor.emplace();
    functor.parameter = module(own.functor->parameter);
    functor.result = module(own.functor->result);
  }
  for (const ModuleId included : own.includes) to_[copy].includes.push_back(module(included));
  // Two types may have a common subtype that nothing here names.
  if (!std::exchange(has_subtypes_, true)) {
    for (const TyconId subtype : from_.types.subtypes) {
      if (may_join_types(from_.types, from_.types.tycons[subtype])) tycon(subtype);
    }
  }
  return copy;
}

Meaning Importer::From::constructor(ConstructorId id) {
  const Constructor& own = from_.constructors[id];
  if (own.variant) return to_.part_of(tycon(own.variant->owner), name(own.name));
  if (!exceptions_.contains(id)) exceptions_[id] = to_.constructors.add(copier_.constructor(id));
  return {exceptions_[id].index};
}

Member Importer::From::member(Member original) {
  original.name = name(original.name);
  original.span = span(original.span);
  original.origin = span(original.origin);
  Meaning& meaning = original.meaning;
  if (!meaning) return original;
  switch (original.space) {
    case Space::Value: meaning = {named_binder(meaning.as<BinderId>()).index}; break;
    case Space::Constructor: meaning = constructor(meaning.as<ConstructorId>()); break;
    case Space::Label:
      meaning = to_.part_of(tycon(from_.fields[meaning.as<FieldId>()].owner), original.name);
      break;
    case Space::Type: meaning = {named_tycon(meaning.as<TyconId>()).index}; break;
    case Space::Module:
    case Space::ModuleType: meaning = {module(meaning.as<ModuleId>()).index}; break;
  }
  return original;
}

void Importer::add_member(ModuleId module, Space space, NameId name, Span /*use*/) {
  const Foreign home = program_.foreign_modules.at(module);
  const Module& own = (*home.program)[ModuleId{home.index}];
  // A label or a constructor that is shadowed can still be meant.
  const bool keeps_shadowed = space == Space::Label || space == Space::Constructor;
  std::vector<const Member*> chain;
  for (const Member* member = own.find(space, home.program->names.find(program_.names[name]));
       member != nullptr; member = keeps_shadowed ? own.shadowed_by(*member) : nullptr)
    chain.push_back(member);
  std::vector<Member> copies;
  for (auto older = chain.rbegin(); older != chain.rend(); ++older)
    copies.push_back(from(*home.program).member(**older));
  // An application among them may have asked for the same name.
  if (program_[module].find(space, name) != nullptr) return;
  for (const Member& copy : copies) program_[module].add(copy);
}

void Importer::add_all_members(ModuleId module) {
  if (completed_.contains(module)) return;
  const Foreign home = program_.foreign_modules.at(module);
  std::vector<Member> copies;
  for (const Member& own : (*home.program)[ModuleId{home.index}].members)
    copies.push_back(from(*home.program).member(own));
  for (Member& copy : copies) {
    if (copy.space == Space::Module) copy.meaning = {modules_.follow(copy.meaning.as<ModuleId>(), {}).index};
  }
  if (!completed_.insert(module).second) return;
  program_[module].truncate(0);
  for (const Member& copy : copies) program_[module].add(copy);
}

std::vector<std::string_view> Importer::names(ModuleId module, Space space) {
  const Foreign home = program_.foreign_modules.at(module);
  std::vector<std::string_view> all;
  for (const Member& own : (*home.program)[ModuleId{home.index}].members) {
    if (own.space == space) all.push_back(home.program->names[own.name]);
  }
  return all;
}

bool Importer::spell(ModuleId module, Space space, Speller& speller) {
  const Foreign home = program_.foreign_modules.at(module);
  speller.consider(home.program->dictionary(ModuleId{home.index}, space));
  return true;
}

}  // namespace sublet
