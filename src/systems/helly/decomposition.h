#pragma once

#include <optional>

#include "systems/helly/base_order.h"
#include "systems/helly/inequalities.h"

namespace sublet {

/// `d(from, to) <= distance`
struct DistanceBound {
  uint32_t from;
  uint32_t to;
  Distance distance;
};

/// Takes apart bounds between types that are no variables (Sequeira, section 4.1).
class Decomposer {
 public:
  Decomposer(Types& types, BaseOrder& order) : types_(types), order_(order) {}

  /// Appends what the bound asks of variables. It fails where two constructors are too far apart.
  std::optional<Clash> decompose(Inequalities& set, DistanceBound bound, std::vector<DistanceBound>& result,
                                 Budget& budget);

  /// The item for what a base type is declared below, or none if it is atomic.
  uint32_t ceiling(Inequalities& set, uint32_t base);

 private:
  bool step(Inequalities& set, DistanceBound bound);
  bool step_records(Inequalities& set, DistanceBound bound);
  Clash clash(Inequalities& set, DistanceBound bound);

  Types& types_;
  BaseOrder& order_;
  std::vector<DistanceBound> work_;
};

}  // namespace sublet
