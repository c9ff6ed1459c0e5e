#pragma once

#include <map>
#include <vector>

#include "schemes/diagram.h"
#include "unify/unifier.h"

namespace sublet {

struct Pruning {
  std::string_view name;
  /// By entry of the context.
  std::vector<bool> is_dropped;
};

/// The stages of a frame whose constraints are equations (Pottier, section 3). Each cell is a variable, and
/// one with a constructor equals a small term.
class EquationDrawer {
 public:
  EquationDrawer(Types& types, const Names& names, const FrameView& frame);

  // In this order
  void add_generated(const Equations& unsolved, std::span<const Inequality> equations);
  void add_unified(const Equations& store);
  void add_pruned(const Equations& store, const Pruning& pruning);
  /// Garbage collection, and minimization (theorem 3.3).
  void add_simplified(const Equations& store);
  Diagrams finish() { return std::move(diagrams_); }

 private:
  TypeId variable(const Equations& store, uint32_t cell);
  TypeId small_term(const Equations& store, uint32_t cell);
  /// With the roots, `others`, and all that they reach.
  Diagram& add(std::string_view name, const Equations& store, std::span<const uint32_t> others);
  /// The cells of each class take the lowest of their numbers.
  std::vector<Diagram::Merge> merge(const std::map<uint32_t, std::vector<uint32_t>>& classes);
  std::map<uint32_t, std::vector<uint32_t>> equivalent_cells(const Equations& store);

  Types& types_;
  const Names& names_;
  const FrameView& frame_;
  DiagramVariables variables_;
  Diagrams diagrams_;
  std::vector<bool> is_dropped_;
  std::map<uint32_t, uint32_t> numbers_;
  /// The cells of the last diagram.
  std::vector<uint32_t> cells_;
  StampedTable<bool> is_drawn_;
};

}  // namespace sublet
