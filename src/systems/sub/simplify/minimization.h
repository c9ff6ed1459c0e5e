#pragma once

#include "base/graphs.h"
#include "systems/sub/simplify/automaton.h"

namespace sublet {

/// Merges the states that have the same polarity, the same flows and equivalent heads (Pottier, section 4.5),
/// by Hopcroft's partition refinement in O(n log n). The automaton must be canonical.
class Minimizer {
 public:
  /// The states of the result are in the order of their first members.
  void minimize(const Automaton& source, Automaton& result);
  /// What a state of the source has become.
  [[nodiscard]] StateId image(StateId state) const {
    return renamed_.empty() ? state : renamed_[block_of_[state.index]];
  }

 private:
  /// A run of `order_`. Its marked states come first.
  struct Block {
    uint32_t first;
    uint32_t end;
    uint32_t marked;
  };
  /// An arc, seen from its target. Equal states have their arcs in the same positions.
  struct Incoming {
    uint32_t source;
    uint32_t position;
  };
  struct Bucketed {
    uint32_t source;
    uint32_t next;
  };

  [[nodiscard]] std::span<const StateId> neighbours(StateId state) const;
  [[nodiscard]] uint64_t hash_key(StateId state) const;
  [[nodiscard]] bool same_key(StateId a, StateId b) const;
  void partition_by_key();
  void refine();
  void mark(uint32_t state);
  void split_marked();
  void build_quotient(Automaton& result);

  const Automaton* source_ = nullptr;
  Adjacency<StateId> predecessors_;
  Adjacency<Incoming> incoming_;
  std::vector<std::pair<uint64_t, uint32_t>> keys_;
  std::vector<Block> blocks_;
  std::vector<uint32_t> order_;
  std::vector<uint32_t> place_;
  std::vector<uint32_t> block_of_;
  std::vector<uint32_t> touched_;
  StampedTable<uint32_t> buckets_;
  std::vector<Bucketed> bucketed_;
  std::vector<uint32_t> positions_;
  std::vector<StateId> renamed_;
};

}  // namespace sublet
