#pragma once

#include <unordered_map>

#include "systems/sub/closure/subtyping.h"

namespace sublet {

/// Promotion and demotion: what stands for the constructors of a region outside it. Where one is an output it
/// becomes its least supertype that can be named there, and where it is an input its greatest subtype.
///
/// It only rewrites heads. The pipeline knows the polarity of each, on recursive and invariant types too.
class Elimination {
 public:
  /// Eliminates nothing.
  Elimination() = default;
  /// Builds the declared supertypes that it may need in the solver's current frame.
  Elimination(const Types& types, SubtypeSolver& solver, RegionId region);

  [[nodiscard]] bool removes(TyconId tycon) const {
    return region_ && tycon && (*types_)[tycon].region == region_;
  }

  /// For a node or an atom.
  [[nodiscard]] Term bound(const Graph& graph, Term term, Polarity polarity) const {
    return region_ ? replace(graph, term, polarity) : term;
  }

 private:
  [[nodiscard]] Term replace(const Graph& graph, Term term, Polarity polarity) const;

  const Types* types_ = nullptr;
  RegionId region_;
  std::unordered_map<TyconId, Term> supertypes_;
};

}  // namespace sublet
