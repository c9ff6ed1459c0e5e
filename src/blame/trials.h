#pragma once

#include "blame/clues.h"

namespace sublet::blame {

/// Leaves out the ties of a suspect, or puts them back as they were.
class Hole {
 public:
  Hole(Problem& problem, const Suspect& suspect);
  Hole(const Hole&) = delete;
  Hole& operator=(const Hole&) = delete;
  ~Hole();

  /// It outlasts this object.
  void keep() { cut_.clear(); }

 private:
  Problem& problem_;
  std::vector<NodeId> cut_;
};

/// The nodes whose ties a conflict follows from, in order. The problem has just been solved.
std::vector<NodeId> nodes_behind(Problem& problem, const Terms::Conflict& conflict);

/// Tries a hole at each of these nodes, and at the calls around them. Gives those that help, likeliest first.
/// `conflict` is the first of `conflicts`. It stops when only `reserve` steps of the budget are left, so the
/// nodes nearest to the conflict come first.
std::vector<Suspect> try_holes(Problem& problem, const Terms::Conflict& conflict, uint32_t conflicts,
                               std::span<const NodeId> behind, uint64_t reserve);

}  // namespace sublet::blame
