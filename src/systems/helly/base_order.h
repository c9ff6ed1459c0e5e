#pragma once

#include <unordered_map>
#include <vector>

#include "systems/helly/distance.h"
#include "types/types.h"

namespace sublet {

/// The declared order on the types without parameters. It follows `Types` as that changes.
class BaseOrder {
 public:
  BaseOrder(Types& types, bool has_regular_types) : has_regular_types(has_regular_types), types_(types) {}

  /// Any type may contain itself (Sequeira, section 1.3). Otherwise that is so only through a variant or an
  /// object, as in OCaml.
  const bool has_regular_types;

  struct Neighbour {
    TyconId tycon;
    Distance distance;
  };
  /// Its declared parents and children.
  const std::vector<Neighbour>& neighbours(TyconId tycon);
  /// Everything that fences connect with it, itself first.
  const std::vector<Neighbour>& component(TyconId tycon);
  Distance distance(TyconId from, TyconId to);

  /// The constructed type that it is declared below, directly or not. None for an atomic type.
  TypeId ceiling(TyconId tycon);
  /// The least common supertype (kBelow) or the greatest common subtype (kAbove), if there is one.
  TyconId bound(TyconId a, TyconId b, Distance direction);

 private:
  struct Reach {
    std::vector<Neighbour> all;
    std::unordered_map<TyconId, uint32_t> places;
  };
  void refresh();
  const Reach& reach(TyconId tycon);

  Types& types_;
  uint32_t changes_ = 0;
  std::unordered_map<TyconId, std::vector<Neighbour>> neighbours_;
  std::unordered_map<TyconId, TypeId> constructed_parents_;
  std::unordered_map<TyconId, Reach> reaches_;
  size_t stored_ = 0;
};

}  // namespace sublet
