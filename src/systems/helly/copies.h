#pragma once

#include <span>
#include <vector>

#include "constraints/replacer.h"
#include "systems/helly/inequalities.h"

namespace sublet {

/// Copies parts of a set. In a copy nothing is substituted, and each item comes after its parts, unless a
/// part leads back to it.
class Extractor {
 public:
  /// `source` must not change while copies are taken.
  void start(Inequalities& source);
  /// The same for two items that have a variable in common, directly or through constraints.
  uint32_t group(uint32_t item) { return connections_.group(source_->find(item)); }
  /// These roots, and the constraints that are connected with them.
  Inequalities extract(std::span<const Inequalities::Root> roots);
  /// The same types, with no constraint. It needs no `start`.
  Inequalities extract_types(Inequalities& source, std::span<const Inequalities::Root> roots);

 private:
  uint32_t copy_whole(uint32_t item, Inequalities& result);
  uint32_t copy(uint32_t item, Inequalities& result);

  Inequalities* source_ = nullptr;
  Connections connections_;
  Adjacency<Inequalities::Constraint> by_group_;
  /// None while its parts are being copied.
  StampedTable<uint32_t> copies_;
  StampedTable<bool> taken_;
  std::vector<Inequalities::Part> parts_;
  /// A part of the result that leads back, and the original of its type.
  std::vector<std::pair<uint32_t, uint32_t>> knots_;
};

/// Adds a copy, as `Extractor` makes them, to a solver, and gives its roots.
void paste(const Inequalities& copy, Solver& solver, std::vector<Ref>& roots, Replacer* replacer = nullptr);
Inequalities substitute(Inequalities copy, Substitution& substitution);
bool same_shape(const Inequalities& a, const Inequalities& b);

}  // namespace sublet
