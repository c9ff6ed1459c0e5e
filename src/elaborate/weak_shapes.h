#pragma once

#include <unordered_set>
#include <vector>

#include "types/types.h"

namespace sublet {

/// The weak variables in the shapes of a file's values. After `let t = Hashtbl.create 1`, a later item may
/// say what the table holds, and one after that may need to know.
///
/// Each is a Weak tycon, whose body is its solution. So a shape that mentions one never changes, and other
/// files get the solutions as they get the bodies of abbreviations.
class WeakShapes {
 public:
  explicit WeakShapes(Types& types) : types_(types) {}

  struct Entry {
    TyconId variable;
    /// None while it is unsolved.
    TypeId solution;
  };
  /// What one item has found in the variables of the items before it, and what it has solved.
  struct Trace {
    std::vector<Entry> found;
    std::vector<Entry> solved;
  };
  /// Starts to record, or with null stops.
  void record(Trace* trace);
  /// Whether the item would find the same now.
  [[nodiscard]] bool holds(const Trace& trace) const;
  void replay(const Trace& trace);

  TyconId add() { return types_.tycons.add({.kind = TyconKind::Weak}); }
  TypeId solution(TyconId variable);
  void solve(TyconId variable, TypeId solution);

  [[nodiscard]] size_t mark() const { return journal_.size(); }
  void rollback(size_t mark);

 private:
  Types& types_;
  /// What each change has replaced.
  std::vector<Entry> journal_;
  Trace* trace_ = nullptr;
  /// The tycons from this one on are the recorded item's own, and so are those that it has met already.
  uint32_t first_own_ = 0;
  std::unordered_set<TyconId> met_;
};

}  // namespace sublet
