#pragma once

#include "unify/unifier.h"

namespace sublet {

/// Removes the equal and the redundant conjuncts of a rank 2 typing. A conjunct is redundant if some
/// substitution turns each conjunct into another one of the same intersection, but never into this one, and
/// leaves the rest of the typing alone. So `'a & int -> int` is `int -> int`.
///
/// Finding one is NP-hard. The search has a budget, past which a conjunct only stays.
class ConjunctPruner {
 public:
  explicit ConjunctPruner(const Types& types) : types_(types) {}

  /// One entry of the context.
  struct Entry {
    uint32_t cell;
    /// Entries of one group form an intersection. None for an entry that is a simple type.
    uint32_t group = TypeId::kNone;
    bool dropped = false;
  };

  /// The intersections in `types` are shortened in place.
  void prune(Equations& store, std::span<const Ref> types, std::span<Entry> context);

 private:
  struct Conjunct {
    uint32_t cell;
    uint32_t group;
    /// Its wrapper cell, or its index in the context.
    uint32_t source;
    bool dropped = false;
    Slice variables;
  };
  struct Group {
    Slice conjuncts;
    /// The intersection, or none in the context.
    uint32_t cell;
  };

  void gather(std::span<const Ref> types, std::span<const Entry> context);
  [[nodiscard]] uint64_t hash(uint32_t cell, uint32_t depth) const;
  void drop_equal();
  bool find_variables();
  void drop_redundant();
  bool map_pending(size_t next, uint32_t avoided);
  bool match(uint32_t from, uint32_t to);
  bool match_rows(uint32_t from, uint32_t to);
  void undo(size_t mapped, size_t pending);
  bool spend() { return steps_left_ > 0 && --steps_left_ > 0; }

  const Types& types_;
  Equations* store_ = nullptr;
  std::vector<Conjunct> conjuncts_;
  std::vector<Group> groups_;
  std::vector<uint32_t> work_;
  StampedTable<bool> fixed_;
  StampedTable<bool> seen_;
  bool all_fixed_ = false;
  uint64_t steps_left_ = 0;
  std::vector<std::pair<uint64_t, uint32_t>> keys_;

  /// The variables that are not fixed are numbered, and each knows the conjuncts that it occurs in.
  StampedTable<uint32_t> numbers_;
  std::vector<uint32_t> variables_;
  Adjacency<uint32_t> occurrences_;
  std::vector<uint32_t> images_;
  std::vector<uint32_t> mapped_;
  /// The conjuncts that the substitution changes, and so must be found again.
  std::vector<uint32_t> pending_;
  std::vector<bool> is_pending_;
  std::vector<std::pair<uint32_t, uint32_t>> pairs_;
};

}  // namespace sublet
