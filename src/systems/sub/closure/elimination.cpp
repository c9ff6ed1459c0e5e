#include "systems/sub/closure/elimination.h"

namespace sublet {

Elimination::Elimination(const Types& types, SubtypeSolver& solver, RegionId region)
    : types_(&types), region_(region) {
  for (const TyconId tycon : region ? types.subtypes : std::vector<TyconId>()) {
    if (!removes(tycon) || types[tycon].supertypes.empty() || !types[tycon].parameters.empty()) continue;
    // Several parents have no meet that an output could be written with, so the first stands for them.
    const Term parent(solver.supertype(types[tycon].supertypes.front(), {}).term);
    if (!parent.is_variable()) supertypes_[tycon] = parent;
  }
}

Term Elimination::replace(const Graph& graph, Term term, Polarity polarity) const {
  for (size_t steps = 0; removes(graph.head(term).tycon); ++steps) {
    if (polarity == Polarity::Negative) return Term::atom(kBottom);
    const auto parent = supertypes_.find(graph.head(term).tycon);
    if (parent == supertypes_.end() || steps > supertypes_.size()) return Term::atom(kTop);
    term = parent->second;
  }
  return term;
}

}  // namespace sublet
