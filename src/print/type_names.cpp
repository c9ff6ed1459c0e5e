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

void TypeNames::enter(PathId path) { levels_.push_back({path, {}}); }

void TypeNames::leave() {
  for (const uint64_t key : levels_.back().declared) meanings_[key].pop_back();
  levels_.pop_back();
}

void TypeNames::declare(Space space, NameId name, uint32_t meaning) {
  meanings_[levels_.back().declared.emplace_back(key_of(space, name))].push_back(meaning);
  if (space == Space::Type) passed_.insert(TyconId{meaning});
}

const uint32_t* TypeNames::innermost(Space space, NameId name) const {
  const auto found = meanings_.find(key_of(space, name));
  return found == meanings_.end() || found->second.empty() ? nullptr : &found->second.back();
}

bool TypeNames::is_entered(PathId path) const {
  return std::ranges::find(levels_, path, &Level::path) != levels_.end();
}

void TypeNames::append_path(std::string& out, PathId home, Space space, NameId name) const {
  std::vector<NameId> modules;
  for (PathId path = home; path && !is_entered(path); path = program_.types.paths[path].parent) {
    if (program_.types.paths[path].name) modules.push_back(program_.types.paths[path].name);
  }
  const bool is_shadowed = modules.empty() ? innermost(space, name) != nullptr
                                           : innermost(Space::Module, modules.back()) != nullptr;
  if (is_shadowed && program_.in_library(home)) {
    out += "Stdlib.";
    const auto* other = std::ranges::find(kOtherNames, program_.names[name],
                                          &std::pair<std::string_view, std::string_view>::first);
    if (modules.empty() && other != kOtherNames.end()) {
      out.append(other->second).append(".t");
      return;
    }
  }
  for (auto module = modules.rbegin(); module != modules.rend(); ++module)
    out.append(program_.names[*module]).append(".");
  out += program_.names[name];
}

void TypeNames::append_name(std::string& out, TyconId tycon) {
  const Tycon& info = program_.types[tycon];
  if (info.kind == TyconKind::Weak) {
    out.append("'_weak").append(std::to_string(weak_.emplace(tycon, size32(weak_) + 1).first->second));
    return;
  }
  const uint32_t* meaning = innermost(Space::Type, info.name);
  if (meaning != nullptr && *meaning == tycon.index) {
    out += program_.names[info.name];
  } else {
    append_path(out, info.home, Space::Type, info.name);
  }
}

bool TypeNames::is_visible(TyconId tycon) const {
  const Tycon& info = program_.types[tycon];
  if (program_.in_library(info.home)) return true;
  if (const Path& home = program_.types.paths[info.home]; home.imported) return static_cast<bool>(home.name);
  if (const uint32_t* meaning = innermost(Space::Type, info.name);
      meaning != nullptr && *meaning == tycon.index)
    return true;
  return passed_.contains(tycon) && !is_entered(info.home) && program_.types.paths[info.home].name;
}

}  // namespace sublet
