#include "program/program.h"

#include <algorithm>

#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet {

void Module::add(Member member) {
  auto [entry, is_new] =
      latest_.try_emplace(pair_key(static_cast<uint32_t>(member.space), member.name.index), size32(members));
  member.shadows = {};
  member.shadowed = false;
  if (!is_new) {
    member.shadows.index = std::exchange(entry.value(), size32(members));
    members[member.shadows.index].shadowed = true;
  }
  members.push_back(member);
}

void Module::reserve(size_t count) {
  members.reserve(count);
  latest_.reserve(count);
}

void Module::truncate(size_t count) {
  for (; members.size() > count; members.pop_back()) {
    const Member& last = members.back();
    const uint64_t key = pair_key(static_cast<uint32_t>(last.space), last.name.index);
    if (!last.shadows) {
      latest_.erase(key);
    } else {
      latest_[key] = last.shadows.index;
      members[last.shadows.index].shadowed = false;
    }
  }
}

void Module::edit_members(const std::function<bool(Member&)>& edit) {
  std::vector<Member> all = members;
  truncate(0);
  for (Member& member : all) {
    if (edit(member)) add(member);
  }
}

const Member* Module::find(Space space, NameId name) const {
  const auto found = latest_.find(pair_key(static_cast<uint32_t>(space), name.index));
  return found == latest_.end() ? nullptr : &members[found->second];
}

Span Program::declaration_of(const Mention& mention) const {
  switch (mention.space) {
    case Space::Value: return binders[mention.meaning.as<BinderId>()].span;
    case Space::Constructor: return constructors[mention.meaning.as<ConstructorId>()].span;
    case Space::Label: return fields[mention.meaning.as<FieldId>()].span;
    case Space::Type: return types.tycons[mention.meaning.as<TyconId>()].span;
    default: return mention.binding;
  }
}

BinderId Program::open_value(NameId name) {
  BinderId& binder = open_values_[name];
  if (!binder) binder = binders.add({.name = name, .is_open = true});
  return binder;
}

void Program::drop_subtypes_since(size_t count) {
  const auto kept =
      std::remove_if(types.subtypes.begin() + static_cast<ptrdiff_t>(std::min(count, types.subtypes.size())),
                     types.subtypes.end(), [&](TyconId subtype) { return !is_made_on_demand(subtype); });
  if (kept == types.subtypes.end()) return;
  types.subtypes.erase(kept, types.subtypes.end());
  ++types.order_changes;
}

TypeId Program::shape_of(BinderId binder) {
  check_stack();
  if (const Binder own = binders[binder]; !own.shape && own.original) {
    const TypeId shape =
        substitute(types, types, shape_of(own.original), instantiator->substitution(own.instance));
    binders[binder].shape = shape;
    types.keep_all();
  }
  return binders[binder].shape;
}

ModuleId Program::add_module(PathId path) {
  modules_.emplace_back().path = path;
  return ModuleId{size32(modules_) - 1};
}

const Representation& Program::representation(TyconId tycon) const {
  static const Representation abstract;
  if (types.deferred != nullptr) types.deferred->define_parts(tycon);
  const auto found = representations_.find(tycon);
  return found == representations_.end() ? abstract : found->second;
}

ConstructorId Program::add_constructor(TyconId owner, Constructor constructor) {
  Representation& variant = represent(owner);
  variant.kind = Representation::Kind::Variant;
  constructor.variant = {owner, size32(variant.constructors)};
  parts_[pair_key(owner.index, constructor.name.index)] = {constructors.size()};
  return variant.constructors.emplace_back(constructors.add(std::move(constructor)));
}

FieldId Program::add_field(Field field) {
  Representation& record = represent(field.owner);
  record.kind = Representation::Kind::Record;
  field.index = size32(record.fields);
  record.has_mutable = record.has_mutable || field.is_mutable;
  record.allocates = record.allocates || (field.is_mutable && is_polymorphic(types, field.type));
  parts_[pair_key(field.owner.index, field.name.index)] = {fields.size()};
  return record.fields.emplace_back(fields.add(field));
}

Meaning Program::part_of(TyconId tycon, NameId name) const {
  if (types.deferred != nullptr) types.deferred->define_parts(tycon);
  const auto found = parts_.find(pair_key(tycon.index, name.index));
  return found == parts_.end() ? Meaning{} : found->second;
}

void Program::add_parts(TyconId tycon, std::vector<Member>& members) const {
  for (const ConstructorId id : representation(tycon).constructors)
    members.push_back({Space::Constructor, constructors[id].name, {id.index}, constructors[id].span});
  for (const FieldId id : representation(tycon).fields)
    members.push_back({Space::Label, fields[id].name, {id.index}, fields[id].span});
}

bool Program::is_part_of_type(const Member& member) const {
  if (!member.meaning) return false;
  return member.space == Space::Label || (member.space == Space::Constructor &&
                                          !constructors[member.meaning.as<ConstructorId>()].is_extension());
}

bool Program::is_indexed(TyconId tycon) const {
  return std::ranges::any_of(representation(tycon).constructors,
                             [&](ConstructorId id) { return constructors[id].is_indexed; });
}

bool Program::is_exception(const Constructor& constructor) const {
  return constructor.is_extension() && types.is(constructor.result, types[predefined.exception].tycon());
}

bool Program::is_in_parameter(PathId path) const {
  while (path && types.paths[path].role == Path::Role::Module) path = types.paths[path].parent;
  return path && types.paths[path].role == Path::Role::Parameter;
}

bool Program::is_aliasable(ModuleId module) const {
  for (PathId path = (*this)[module].path; path; path = types.paths[path].parent) {
    if (types.paths[path].role == Path::Role::Parameter || types.paths[path].role == Path::Role::Application)
      return false;
  }
  return true;
}

bool Program::declares_abstract(ModuleId owner, const Member& member) const {
  const bool is_type = member.space == Space::ModuleType && member.meaning;
  const TyconId tycon = is_type ? (*this)[member.meaning.as<ModuleId>()].abstract : TyconId{};
  return tycon && types[tycon].home == (*this)[owner].path && types[tycon].name == member.name;
}

const Dictionary& Program::dictionary(ModuleId module, Space space) const {
  const std::lock_guard lock(dictionaries_mutex_);
  const auto [entry, is_new] =
      dictionaries_of_modules_.try_emplace(pair_key(module.index, static_cast<uint32_t>(space)));
  if (!is_new) return entry->second;
  for (const Member& member : (*this)[module].members) {
    if (member.space == space) entry->second.add(names[member.name]);
  }
  return entry->second;
}

const Dictionary& Program::dictionary_of_parts(TyconId tycon) const {
  const Representation& parts = representation(tycon);
  const std::lock_guard lock(dictionaries_mutex_);
  const auto [entry, is_new] = dictionaries_of_types_.try_emplace(tycon);
  if (!is_new) return entry->second;
  for (const FieldId field : parts.fields) entry->second.add(names[fields[field].name]);
  for (const ConstructorId constructor : parts.constructors)
    entry->second.add(names[constructors[constructor].name]);
  return entry->second;
}

std::string Program::prefix(PathId path) const {
  std::string text;
  for (; path; path = types.paths[path].parent) {
    const Path& own = types.paths[path];
    if (own.name && own.role != Path::Role::Signature) text.insert(0, std::string(names[own.name]) + ".");
    if (own.role == Path::Role::Parameter) break;
    if (own.role != Path::Role::Application) continue;
    check_stack();
    const auto name_of = [&](ModuleId module) {
      const std::string dotted = prefix((*this)[module].path);
      const Path& last = types.paths[(*this)[module].path];
      return last.name || last.instance || last.in_library ? dotted.substr(0, dotted.size() - 1) : "_";
    };
    const Recipe& recipe = recipes[own.instance];
    text.insert(0, name_of(recipe.functor) + "(" + name_of(recipe.argument) + ").");
  }
  return text;
}

}  // namespace sublet
