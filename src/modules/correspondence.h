#pragma once

#include <optional>
#include <unordered_map>

#include "modules/modules.h"

namespace sublet {

/// What the types and the modules of a signature stand for.
struct Correspondence {
  std::unordered_map<TyconId, TyconId> types;
  /// Module types too. None stands for one that is missing.
  std::unordered_map<ModuleId, ModuleId> modules;
  /// The definition of each abstract module type.
  std::unordered_map<TyconId, ModuleId> module_types;
  /// Some type has no counterpart, and stands for any.
  bool has_gaps = false;

  /// Pairs each member of `signature` with the one of `actual` that has its name. `actual` may be none.
  void add(Program& program, Modules& all, ModuleId signature, ModuleId actual);
  /// For a module type that is a member of `owner`.
  void add_module_type(const Program& program, ModuleId owner, const Member& member, ModuleId actual);
};

/// The member of `actual` that can stand for `wanted`.
std::optional<Member> counterpart(Program& program, Modules& modules, ModuleId actual, const Member& wanted);

/// An abbreviation like `tycon` that stands for any type, so that one error leads to no others.
TyconId stand_in(Types& types, TyconId tycon);

}  // namespace sublet
