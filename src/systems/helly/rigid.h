#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "systems/helly/base_order.h"
#include "systems/helly/inequalities.h"

namespace sublet {

/// A check against a rigid type whose constraints cannot be declared as an order of base types. It waits for
/// the end of its frame.
struct RigidQuestion {
  /// Its first root is the type. Each of its variables stands for every type that the constraints allow.
  Inequalities type;
  /// What the value is put below.
  Ref subject;
  /// The constants in `type` that stand for types of the frame.
  std::vector<std::pair<TyconId, Ref>> holes;
  RegionId region;
  OriginId origin;
  /// A tag, for an instance of the type that may refute it.
  NameId other_tag;
};

/// Whether the constraints of a contracted type can be declared, with its variables as base types.
bool is_declarable(const Types& types, const Inequalities& type, BaseOrder& order);

/// The last roots of the contracted `set` are the question's subject and its holes. Those go, and the other
/// roots get what the answer asks of them.
std::optional<Clash> answer(Types& types, BaseOrder& order, const RigidQuestion& question, Inequalities& set);

/// Leaves no type of `region` in the set. A bounded one is promoted where it can be.
std::optional<Clash> eliminate(Types& types, BaseOrder& order, RegionId region, Inequalities& set);

}  // namespace sublet
