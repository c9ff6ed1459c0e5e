#pragma once

#include <functional>
#include <optional>

#include "unify/unifier.h"

namespace sublet {

/// Searches solved types for a constructor that cannot be named where they are, or for a rigid row.
class EscapeFinder {
 public:
  EscapeFinder(Types& types, Unifier& unifier) : types_(types), unifier_(unifier), store_(unifier.store) {}

  /// A cell is searched once, until this is called.
  void forget() { reached_.clear(); }
  std::optional<Clash> find(std::span<const uint32_t> roots,
                            const std::function<bool(const Tycon&)>& is_out_of_scope);

 private:
  [[nodiscard]] TyconId out_of_scope(TyconId tycon,
                                     const std::function<bool(const Tycon&)>& is_out_of_scope) const;

  Types& types_;
  Unifier& unifier_;
  const Equations& store_;
  StampedTable<bool> reached_;
  std::vector<uint32_t> work_;
};

}  // namespace sublet
