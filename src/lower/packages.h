#pragma once

#include <unordered_map>

#include "lower/lowerer.h"

namespace sublet {

/// The types that the elaborator has found for the packages that an item unpacks and the classes that it
/// defines, by their place.
struct FoundPackages {
  std::unordered_map<uint32_t, TypeId> types;
  /// The tycons and the modules from these on are the item's own. A type that mentions those of an earlier
  /// attempt means the ones that this attempt has made in their place.
  uint32_t first_tycon = 0;
  uint32_t first_module = 0;
  uint32_t first_tycon_of_attempt = 0;
};

/// First-class modules.
class PackageLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  /// `(module M)`
  ExprId pack(Ast node);
  /// `(val e)`, whose types live at `path`.
  ModuleId unpack_expression(Ast node, PathId path);
  /// The pattern `(module M)`, which binds `binder`. `type` is its annotation, if it has one.
  PatternId unpack_pattern(Ast node, BinderId binder, TypeId type);

  /// What an earlier attempt has found for the package or the class here, in terms of this attempt. None if
  /// nothing.
  TypeId found_at(Span span);
  /// The `a` of the pattern `C (type a) p`.
  TyconId name_existential(Ast name);

  /// The modules of some patterns and the types that they name. Together those are a region.
  struct Unpacked {
    RegionId region;
    std::vector<Member> modules;
    std::vector<TyconId> types;
  };
  /// Those of the patterns since the last call.
  Unpacked take_unpacked() { return std::exchange(unpacked_, {}); }
  void bind(const Unpacked& unpacked);
  ExprId within(const Unpacked& unpacked, ExprId body);

 private:
  /// `type` becomes that which the package must have, or none.
  ModuleId unpack(BinderId binder, Span span, PathId path, TypeId& type);

  Unpacked unpacked_;
  /// For the other alternatives of an or-pattern.
  std::unordered_map<BinderId, TypeId> types_of_packages_;
};

}  // namespace sublet
