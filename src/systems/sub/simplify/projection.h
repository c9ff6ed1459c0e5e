#pragma once

#include "base/graphs.h"
#include "systems/sub/simplify/automaton.h"

namespace sublet {

/// Cuts parts out of an automaton, in time that follows the part.
class Projector {
 public:
  /// The roots from `first_entry` on that are `staying`, or have a flow to or from one that is or from an
  /// earlier root, directly or through each other. Any other entry of a context says the same at every use.
  void connected_entries(const Automaton& automaton, uint32_t first_entry, std::span<const uint32_t> staying,
                         std::vector<uint32_t>& entries);

  /// Whether each flow is connected, by flows, to a part of one of these roots.
  bool flows_only_from(const Automaton& automaton, std::span<const uint32_t> roots);

  /// What these roots reach.
  Automaton project(const Automaton& automaton, std::span<const uint32_t> roots);

 private:
  Connections connections_;
  StampedTable<StateId> renamed_;
  std::vector<StateId> reached_;
  /// A projection grows in here, so that the copy which is kept is allocated once, at its size.
  Automaton projected_;
};

}  // namespace sublet
