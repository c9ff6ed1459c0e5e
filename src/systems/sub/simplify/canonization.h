#pragma once

#include <unordered_map>

#include "base/graphs.h"
#include "base/limits.h"
#include "systems/sub/simplify/automaton.h"

namespace sublet {

/// Leaves each state one head for each tycon (Pottier, section 4.4): two records become their join or meet,
/// whose fields are new states for sets of old ones. It is the subset construction, run on demand from the
/// roots, so the result has no garbage and its states are numbered by their first path.
class Canonizer {
 public:
  void canonize(const Automaton& source, Automaton& result);
  /// The states of the source that one of the result stands for.
  [[nodiscard]] std::vector<StateId> members(StateId state) const;

 private:
  /// An old state, and the origin of the arc that led to it.
  struct Member {
    StateId state;
    OriginId origin;
  };
  struct MemberArc {
    Automaton::Arc arc;
    uint32_t head;
  };

  /// The state for `members_` from `first` on, and the origin for an arc to it.
  Member state_for(uint32_t first);
  void fill(StateId state);
  void copy_head(const Automaton::Head& head);
  void merge_heads(std::span<const Automaton::Head> heads, Polarity polarity);
  void add_flows();
  void find_twins();

  const Automaton* source_ = nullptr;
  Automaton* result_ = nullptr;
  Budget budget_;
  std::vector<Member> members_;
  std::vector<Slice> sets_;
  StampedTable<StateId> singletons_;
  std::unordered_multimap<uint64_t, StateId> larger_sets_;
  std::vector<Automaton::Head> heads_;
  std::vector<MemberArc> arcs_;
  Adjacency<StateId> containing_;
  StampedTable<bool> seen_;
  /// For each old state, the first one with the very same heads and flows. Empty if that has not been looked
  /// for.
  std::vector<StateId> twins_;
};

}  // namespace sublet
