#include "print/type_names.h"

#include <algorithm>
#include <array>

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
  modules_.try_emplace(level.module, left);
}

void TypeNames::bind(Space space, NameId name, uint32_t meaning) {
  meanings_[levels_[current_].declared.emplace_back(key_of(space, name))].push_back(meaning);
}

void TypeNames::declare(Space space, NameId name, TyconId tycon) {
  bind(space, name, tycon.index);
  if (tycon) places_[tycon].push_back(current_);
}

const uint32_t* TypeNames::innermost(Space space, NameId name) const {
  const auto found = meanings_.find(key_of(space, name));
  return found == meanings_.end() || found->second.empty() ? nullptr : &found->second.back();
}

std::optional<std::string> TypeNames::path_to(LevelId level) const {
  if (levels_[level].is_entered) return std::nullopt;
  for (std::string path;; level = levels_[level].parent) {
    const Level& own = levels_[level];
    if (!own.name) return std::nullopt;
    path.insert(0, std::string(program_.names[own.name]) + (path.empty() ? "" : "."));
    if (!levels_[own.parent].is_entered) continue;
    return *innermost(Space::Module, own.name) == level.index ? std::optional(path) : std::nullopt;
  }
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
  const auto* other =
      std::ranges::find(kOtherNames, text, &std::pair<std::string_view, std::string_view>::first);
  return "Stdlib." + (other != kOtherNames.end() ? std::string(other->second) + ".t" : text);
}

std::optional<std::string> TypeNames::name_of(TyconId tycon, Space space) const {
  const Tycon& info = program_.types[tycon];
  if (!current_ || !info.home) return program_.qualified(info.home, info.name);
  if (const uint32_t* meaning = innermost(space, info.name); meaning != nullptr && *meaning == tycon.index)
    return std::string(program_.names[info.name]);
  const Path& home = program_.types.paths[info.home];
  if (home.in_library || (home.imported && home.name)) {
    if (std::optional<std::string> name = outside_name(info.home, space, info.name)) return name;
  }
  const auto places = places_.find(tycon);
  if (places == places_.end()) return std::nullopt;
  for (const LevelId level : places->second) {
    if (const std::optional<std::string> path = path_to(level))
      return *path + "." + std::string(program_.names[info.name]);
  }
  return std::nullopt;
}

std::optional<std::string> TypeNames::name_of(ModuleId module) const {
  const Path& own = program_.types.paths[program_[module].path];
  if (own.in_library && !own.name) return "Stdlib";
  if ((own.in_library || own.imported) && own.name) return outside_name(own.parent, Space::Module, own.name);
  const auto level = modules_.find(module);
  return level == modules_.end() ? std::nullopt : path_to(level->second);
}

void TypeNames::append_name(std::string& out, TyconId tycon, Space space) {
  const Tycon& info = program_.types[tycon];
  if (info.kind == TyconKind::Weak) {
    out.append("'_weak").append(std::to_string(weak_.emplace(tycon, size32(weak_) + 1).first->second));
    return;
  }
  if (const std::optional<std::string> name = name_of(tycon, space)) {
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
