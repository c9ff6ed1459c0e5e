#include "print/type_names.h"

#include <algorithm>
#include <array>

#include "base/stack.h"

namespace sublet {
namespace {

/// OCaml cannot qualify a predefined type, but these have another name.
constexpr std::array<std::pair<std::string_view, std::string_view>, 14> kOtherNames = {{
    {"int", "Int"},
    {"char", "Char"},
    {"string", "String"},
    {"bytes", "Bytes"},
    {"float", "Float"},
    {"bool", "Bool"},
    {"unit", "Unit"},
    {"list", "List"},
    {"array", "Array"},
    {"option", "Option"},
    {"int32", "Int32"},
    {"int64", "Int64"},
    {"nativeint", "Nativeint"},
    {"lazy_t", "Lazy"},
}};

uint64_t key_of(Space space, NameId name) { return pair_key(static_cast<uint32_t>(space), name.index); }

}  // namespace

void TypeNames::enter(ModuleId module, NameId name) { current_ = levels_.add({module, name, current_}); }

void TypeNames::leave() {
  const LevelId left = std::exchange(current_, levels_[current_].parent);
  Level& level = levels_[left];
  level.is_entered = false;
  for (const uint64_t key : std::exchange(level.declared, {})) meanings_[key].pop_back();
  if (!level.name) return;
  bind(Space::Module, level.name, left.index);
  modules_[level.module].push_back(left);
}

void TypeNames::bind(Space space, NameId name, uint32_t meaning) {
  meanings_[levels_[current_].declared.emplace_back(key_of(space, name))].push_back(meaning);
}

void TypeNames::declare(Space space, NameId name, TyconId tycon) {
  bind(space, name, tycon.index);
  if (tycon) places_[tycon].push_back({current_, name, tycon});
}

const uint32_t* TypeNames::innermost_told(Space space, NameId name) const {
  const auto found = meanings_.find(key_of(space, name));
  return found == meanings_.end() || found->second.empty() ? nullptr : &found->second.back();
}

const uint32_t* TypeNames::innermost(Space space, NameId name) const {
  static constexpr uint32_t kOnlyHides = TyconId::kNone;
  const Member* skipped = skipped_member(skipped_.unit, space, name);
  if (skipped == nullptr) return innermost_told(space, name);
  if (space == Space::ModuleType) return &program_[skipped->meaning.as<ModuleId>()].name.index;
  return space == Space::Type ? &skipped->meaning.index : &kOnlyHides;
}

const Member* TypeNames::skipped_member(ModuleId module, Space space, NameId name) const {
  const Member* member = module ? program_[module].find(space, name) : nullptr;
  if (member == nullptr || !member->meaning) return nullptr;
  if (module != skipped_.unit) return member;
  const bool is_skipped = member < program_[module].members.data() + skipped_.count;
  return is_skipped && innermost_told(space, name) == nullptr ? member : nullptr;
}

ModuleId TypeNames::skipped_module(PathId path) const {
  if (!skipped_.unit || !path) return {};
  if (path == program_[skipped_.unit].path) return skipped_.unit;
  const Path& own = program_.types.paths[path];
  const Member* member = skipped_member(skipped_module(own.parent), Space::Module, own.name);
  const ModuleId module = member == nullptr ? ModuleId{} : member->meaning.as<ModuleId>();
  return module && program_[module].path == path ? module : ModuleId{};
}

std::optional<std::string> TypeNames::path_to(LevelId level) const {
  if (levels_[level].is_entered) return std::nullopt;
  for (std::string path;; level = levels_[level].parent) {
    const Level& own = levels_[level];
    if (!own.name) return std::nullopt;
    path.insert(0, std::string(program_.names[own.name]) + (path.empty() ? "" : "."));
    const Level& parent = levels_[own.parent];
    if (parent.is_entered)
      return *innermost(Space::Module, own.name) == level.index ? std::optional(path) : std::nullopt;
    // No path leads to the parameter of a functor.
    if (program_[parent.module].functor) return std::nullopt;
  }
}

bool TypeNames::is_outside(PathId path) const {
  const StableStore<PathId, Path>& paths = program_.types.paths;
  for (PathId part = path; part; part = paths[part].parent) {
    if (paths[part].role != Path::Role::Module) return false;
    // A module that cannot be named hides all that is in it.
    if (!paths[part].name && paths[part].parent) return false;
  }
  if (paths[path].in_library || (paths[path].imported && paths[path].name)) return true;
  while (path != program_.prelude && paths[path].name && paths[path].parent) path = paths[path].parent;
  return path == program_.prelude;
}

std::optional<std::string> TypeNames::applied_name(PathId path) const {
  std::string inner;
  for (; path && program_.types.paths[path].role != Path::Role::Application;
       path = program_.types.paths[path].parent) {
    const Path& own = program_.types.paths[path];
    if (!own.name || own.role != Path::Role::Module) return std::nullopt;
    inner.insert(0, "." + std::string(program_.names[own.name]));
  }
  if (!path) return std::nullopt;
  check_stack();
  const Recipe& recipe = program_.recipes[program_.types.paths[path].instance];
  const std::optional<std::string> functor = name_of(recipe.functor);
  const std::optional<std::string> argument = functor ? name_of(recipe.argument) : std::nullopt;
  return argument ? std::optional(*functor + "(" + *argument + ")" + inner) : std::nullopt;
}

std::optional<std::string> TypeNames::outside_name(PathId home, Space space, NameId name) const {
  NameId outermost;
  for (PathId path = home; path; path = program_.types.paths[path].parent) {
    if (program_.types.paths[path].name) outermost = program_.types.paths[path].name;
  }
  const std::string text = program_.qualified(home, name);
  if (outermost ? innermost(Space::Module, outermost) == nullptr : innermost(space, name) == nullptr)
    return text;
  if (!program_.in_library(home)) return std::nullopt;
  const std::span all(kOtherNames);
  const auto other = std::ranges::find(all, text, &std::pair<std::string_view, std::string_view>::first);
  return "Stdlib." + (other != all.end() ? std::string(other->second) + ".t" : text);
}

std::optional<std::string> TypeNames::name_of(TyconId tycon, Space space) const {
  const Tycon& info = program_.types.tycons[tycon];
  if (info.package) {
    const TyconId name = program_[info.package].name;
    return name ? name_of(name, Space::ModuleType) : std::nullopt;
  }
  if (!current_ || !info.home) return program_.qualified(info.home, info.name);
  if (const uint32_t* meaning = innermost(space, info.name); meaning != nullptr && *meaning == tycon.index)
    return std::string(program_.names[info.name]);

  if (is_outside(info.home)) {
    if (std::optional<std::string> name = outside_name(info.home, space, info.name)) return name;
  }
  if (const Member* skipped = skipped_member(skipped_module(info.home), space, info.name)) {
    const Meaning meaning = skipped->meaning;
    if (tycon == (space == Space::Type ? meaning.as<TyconId>() : program_[meaning.as<ModuleId>()].name))
      return program_.qualified(info.home, info.name);
  }
  if (const std::optional<std::string> module = applied_name(info.home))
    return *module + "." + std::string(program_.names[info.name]);
  const auto places = places_.find(tycon);
  if (places == places_.end()) return std::nullopt;
  for (const Place& place : places->second) {
    const std::string name(program_.names[place.name]);
    if (const std::optional<std::string> path = path_to(place.level)) return *path + "." + name;
    const uint32_t* meaning = innermost(space, place.name);
    if (meaning != nullptr && *meaning == place.tycon.index) return name;
  }
  return std::nullopt;
}

std::optional<std::string> TypeNames::name_of(ModuleId module) const {
  const Path& own = program_.types.paths[program_[module].path];
  if (own.in_library && !own.parent) return "Stdlib";
  if (own.name && is_outside(program_[module].path)) return outside_name(own.parent, Space::Module, own.name);
  if (own.name && skipped_module(program_[module].path) == module)
    return program_.qualified(own.parent, own.name);
  if (std::optional<std::string> applied = applied_name(program_[module].path)) return applied;
  const auto levels = modules_.find(module);
  for (size_t i = 0; levels != modules_.end() && i < levels->second.size(); ++i) {
    if (std::optional<std::string> path = path_to(levels->second[i])) return path;
  }
  return std::nullopt;
}

void TypeNames::append_name(std::string& out, TyconId tycon, Space space) {
  const Tycon& info = program_.types[tycon];
  if (info.kind == TyconKind::Weak) {
    out.append("'_weak").append(std::to_string(weak_.emplace(tycon, size32(weak_) + 1).first->second));
    return;
  }
  const auto given = given_.find(tycon);
  if (const std::optional<std::string> name = given != given_.end() ? given->second : name_of(tycon, space)) {
    out += *name;
    return;
  }
  // As it would be named from the modules that are entered.
  std::string name = program_.qualified(info.home, info.name);
  for (LevelId level = current_; level; level = levels_[level].parent) {
    const std::string prefix = program_.prefix(program_[levels_[level].module].path);
    if (!name.starts_with(prefix)) continue;
    name.erase(0, prefix.size());
    break;
  }
  const auto [number, is_new] = numbers_.try_emplace(tycon);
  if (is_new) number->second = ++counts_[name] + 1;
  out.append(name).append("/").append(std::to_string(number->second));
  ++numbered_;
}

}  // namespace sublet
