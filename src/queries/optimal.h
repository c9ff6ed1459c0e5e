#pragma once

#include <optional>

#include "constraints/solver.h"
#include "program/program.h"

namespace sublet {

/// Types that mean the same as one whose `|` and `&` are kChoice and kBoth, in any position.
struct Equivalents {
  /// Why its constraints cannot hold. Then there are no types.
  std::optional<Clash> clash;
  /// The most simplified comes first, and the type as it was given last.
  std::vector<TypeId> types;
};

/// One round of Aiken, Wimmers and Palsberg's variable elimination, as the pipeline and the display do it.
Equivalents find_equivalents(Program& program, TypeId type);

/// Without the members of a `|` or a `&` that another member makes redundant.
TypeId without_redundant_members(Types& types, TypeId type);

}  // namespace sublet
