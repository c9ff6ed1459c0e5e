#include "resolve/importer.h"

#include <algorithm>

#include "base/stack.h"
#include "resolve/library.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

template <class Key>
std::optional<Foreign> original(const std::unordered_map<Key, Foreign>& copies, Key id) {
  const auto found = copies.find(id);
  return found == copies.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace

void Importer::mark_common() {
  common_ = {program_.types.tycons.size(), program_.binders.size(), program_.types.paths.size(),
             program_.module_count(), program_.sources.size()};
}

Span Importer::span(const Program& from, Span span) {
  if (!span || span.source.index < common_.sources) return span;
  SourceId& source = sources_[{&from, span.source.index}];
  if (!source) source = program_.sources.share(from.sources, span.source);
  return {source, span.begin, span.end};
}

ModuleId Importer::library_module(const Program& from, PathId path) {
  const Path& own = from.types.paths[path];
  if (own.name) return library_member(from, own.parent, Space::Module, own.name).as<ModuleId>();
  return path == program_[library_.predefined()].path ? library_.predefined() : library_.stdlib();
}

Meaning Importer::library_member(const Program& from, PathId home, Space space, NameId name) {
  const Member* member = library_.find(library_module(from, home), space, this->name(from, name));
  return member == nullptr ? Meaning{} : member->meaning;
}

PathId Importer::path(const Program& from, PathId id) {
  if (!id || id.index < common_.paths) return id;
  if (const auto home = original(from.foreign_paths, id)) return path(*home->program, PathId{home->index});
  if (from.in_library(id)) return program_[library_module(from, id)].path;
  const Foreign key{&from, id.index};
  if (const auto known = paths_.find(key); known != paths_.end()) return known->second;
  const Path& own = from.types.paths[id];
  const NameId own_name = id == from.root ? program_.names.intern(from.module_name) : name(from, own.name);
  const PathId copy = program_.types.paths.add({own_name, path(from, own.parent), false, true});
  program_.foreign_paths[copy] = key;
  return paths_[key] = copy;
}

TypeId Importer::type(const Program& from, TypeId id) {
  std::unordered_map<TypeId, TypeId> shared;
  return id ? type(from, id, shared) : id;
}

TypeId Importer::type(const Program& from, TypeId id, std::unordered_map<TypeId, TypeId>& shared) {
  check_stack();
  Types& types = program_.types;
  Type node = from.types[id];
  switch (node.kind) {
    case TypeKind::Variable: return types.variable(node.value);
    // Only an annotation has one, and its variables mean nothing.
    case TypeKind::Flexible: return types.variable(0);
    case TypeKind::Unknown: return types.unknown();
    case TypeKind::Shared: {
      if (const auto known = shared.find(id); known != shared.end()) return known->second;
      const TypeId copy = shared[id] = types.add_shared();
      types.set_shared(copy, type(from, from.types.child(id, 0), shared));
      return copy;
    }
    case TypeKind::Apply: node.value = tycon(from, node.tycon()).index; break;
    case TypeKind::Field: node.value = name(from, node.label()).index; break;
    default: break;
  }
  std::vector<TypeId> children = from.types.children(id);
  for (TypeId& child : children) child = type(from, child, shared);
  return types.add(node, children);
}

TyconId Importer::tycon(const Program& from, TyconId id) {
  if (!id || id.index < common_.tycons) return id;
  if (const auto home = original(from.foreign_tycons, id)) return tycon(*home->program, TyconId{home->index});
  const Foreign key{&from, id.index};
  if (const auto known = tycons_.find(key); known != tycons_.end()) return known->second;
  Types& types = program_.types;
  const Tycon& own = from.types[id];
  if (own.kind == TyconKind::Tuple) return tycons_[key] = types.tuple(size32(own.parameters));
  if (own.kind == TyconKind::Polymorphic) {
    const TypeId closed = close_over(types, type(from, own.body));
    return tycons_[key] = types[closed].tycon();
  }
  if (const Meaning same =
          from.in_library(own.home) ? library_member(from, own.home, Space::Type, own.name) : Meaning{})
    return tycons_[key] = same.as<TyconId>();
  const TyconId copy = tycons_[key] = types.tycons.add({.kind = own.kind,
                                                        .name = name(from, own.name),
                                                        .home = path(from, own.home),
                                                        .span = span(from, own.span),
                                                        .parameters = own.parameters,
                                                        .attributes = own.attributes});
  program_.foreign_tycons[copy] = key;
  define(from, id, copy);
  return copy;
}

Constructor Importer::constructor(const Program& from, Constructor original) {
  original.name = name(from, original.name);
  original.span = span(from, original.span);
  original.result = type(from, original.result);
  for (TypeId& argument : original.arguments) argument = type(from, argument);
  original.inline_record = tycon(from, original.inline_record);
  return original;
}

void Importer::define(const Program& from, TyconId original, TyconId copy) {
  const TypeId body = type(from, from.types[original].body);
  program_.types.tycons[copy].body = body;
  for (const TypeId supertype : from.types[original].supertypes)
    program_.types.declare_below(copy, type(from, supertype));
  const Representation& representation = from.representation(original);
  if (representation.kind == Representation::Kind::Abstract) return;
  program_.represent(copy).kind = representation.kind;
  program_.represent(copy).is_inline = representation.is_inline;
  for (const ConstructorId id : representation.constructors)
    program_.add_constructor(copy, constructor(from, from.constructors[id]));
  for (const FieldId id : representation.fields) {
    const Field& field = from.fields[id];
    program_.add_field({name(from, field.name), span(from, field.span), copy, type(from, field.record),
                        type(from, field.type), 0, field.is_mutable});
  }
}

BinderId Importer::binder(const Program& from, BinderId id) {
  if (!id || id.index < common_.binders) return id;
  if (const auto home = original(from.foreign_binders, id))
    return binder(*home->program, BinderId{home->index});
  const Binder& own = from.binders[id];
  if (own.is_open) return program_.open_value(name(from, own.name));
  if (from.in_library(own.home)) return library_member(from, own.home, Space::Value, own.name).as<BinderId>();
  const Foreign key{&from, id.index};
  if (const auto known = binders_.find(key); known != binders_.end()) return known->second;
  const TypeId declared = type(from, own.declared);
  const Binder copy{name(from, own.name),
                    span(from, own.span),
                    declared,
                    own.annotation == own.declared ? declared : type(from, own.annotation),
                    name(from, own.primitive),
                    path(from, own.home),
                    own.pure,
                    own.broken};
  if (const auto convention = from.conventions.find(own.primitive); convention != from.conventions.end())
    program_.conventions[copy.primitive] = convention->second;
  const BinderId result = program_.imported_binders.emplace_back(program_.binders.add(copy));
  program_.foreign_binders[result] = key;
  return binders_[key] = result;
}

ModuleId Importer::module(const Program& from, ModuleId id) {
  if (!id || id.index < common_.modules) return id;
  if (const auto home = original(from.foreign_modules, id))
    return module(*home->program, ModuleId{home->index});
  const Module& own = from[id];
  if (from.in_library(own.path)) return library_module(from, own.path);
  const Foreign key{&from, id.index};
  if (const auto known = modules_.find(key); known != modules_.end()) return known->second;
  const ModuleId copy = modules_[key] = program_.add_module(path(from, own.path));
  program_.foreign_modules[copy] = key;
  program_[copy].span = span(from, own.span);
  program_[copy].incomplete = own.incomplete;
  program_[copy].is_abstract = own.is_abstract;
  for (const ModuleId included : own.includes) program_[copy].includes.push_back(module(from, included));
  // Two types may have a common subtype that nothing here names.
  if (ordered_.insert(&from).second) {
    for (const TyconId subtype : from.types.subtypes) {
      if (from.types[subtype].kind == TyconKind::Nominal) tycon(from, subtype);
    }
  }
  return copy;
}

/// A module type is read as a whole wherever it is used.
ModuleId Importer::signature(const Program& from, ModuleId id) {
  check_stack();
  const ModuleId copy = module(from, id);
  if (completed_.contains(copy)) return copy;
  complete(copy);
  for (const Member& inner : from[id].members) {
    if (inner.space == Space::Module && inner.meaning && !inner.is_alias)
      signature(from, inner.meaning.as<ModuleId>());
  }
  return copy;
}

Meaning Importer::constructor_meaning(const Program& from, ConstructorId id) {
  const Constructor& own = from.constructors[id];
  if (own.owner) return program_.part_of(tycon(from, own.owner), name(from, own.name));
  const Foreign key{&from, id.index};
  if (!exceptions_.contains(key)) exceptions_[key] = program_.constructors.add(constructor(from, own));
  return {exceptions_[key].index};
}

Member Importer::member(const Program& from, Member original) {
  original.name = name(from, original.name);
  original.span = span(from, original.span);
  Meaning& meaning = original.meaning;
  if (!meaning) return original;
  switch (original.space) {
    case Space::Value: meaning = {binder(from, meaning.as<BinderId>()).index}; break;
    case Space::Constructor: meaning = constructor_meaning(from, meaning.as<ConstructorId>()); break;
    case Space::Label:
      meaning = program_.part_of(tycon(from, from.fields[meaning.as<FieldId>()].owner), original.name);
      break;
    case Space::Type: meaning = {tycon(from, meaning.as<TyconId>()).index}; break;
    case Space::Module: meaning = {module(from, meaning.as<ModuleId>()).index}; break;
    case Space::ModuleType: meaning = {signature(from, meaning.as<ModuleId>()).index}; break;
  }
  return original;
}

void Importer::add_member(ModuleId module, Space space, NameId name) {
  const std::optional<Foreign> home = original(program_.foreign_modules, module);
  if (!home) return;
  const Program& from = *home->program;
  const Module& own = from[ModuleId{home->index}];
  std::vector<const Member*> chain = {own.find(space, from.names.find(program_.names[name]))};
  if (chain[0] == nullptr) return;
  // A label or a constructor that is shadowed can still be meant.
  while ((space == Space::Label || space == Space::Constructor) && chain.back()->shadows != BinderId::kNone)
    chain.push_back(&own.members[chain.back()->shadows]);
  for (auto older = chain.rbegin(); older != chain.rend(); ++older)
    program_[module].add(member(from, **older));
}

void Importer::complete(ModuleId module) {
  const std::optional<Foreign> home = original(program_.foreign_modules, module);
  if (!home || !completed_.insert(module).second) return;
  program_[module].truncate(0);
  for (const Member& own : (*home->program)[ModuleId{home->index}].members)
    program_[module].add(member(*home->program, own));
}

std::vector<std::string_view> Importer::names(ModuleId module, Space space) const {
  std::vector<std::string_view> all;
  if (const std::optional<Foreign> home = original(program_.foreign_modules, module)) {
    for (const Member& own : (*home->program)[ModuleId{home->index}].members) {
      if (own.space == space) all.push_back(home->program->names[own.name]);
    }
  }
  return all;
}

}  // namespace sublet
