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

  /// Appends what the bound asks of variables, and of assumed constants. It fails where two constructors are
  /// too far apart.
  std::optional<Clash> decompose(Inequalities& set, DistanceBound bound, std::vector<DistanceBound>& result,
                                 Budget& budget);
  /// The item for the constructed type that a base type is declared below, or for what a private type with
  /// parameters is. None for any other.
  uint32_t ceiling(Inequalities& set, uint32_t item);
  /// An instance of a quantified type, to be put below `upper`.
  Inequalities::Written instance(Inequalities& set, uint32_t quantified, uint32_t upper);
  [[nodiscard]] bool is_quantified(const Inequalities::Item& item) const {
    return item.tycon && types_.tycons[item.tycon].kind == TyconKind::Polymorphic;
  }

 private:
  bool step(Inequalities& set, DistanceBound bound);
  bool step_up(Inequalities& set, DistanceBound bound);
  bool step_records(Inequalities& set, DistanceBound bound);
  bool step_variants(Inequalities& set, DistanceBound bound);
  bool step_tags_below(Inequalities& set, DistanceBound bound);
  std::optional<Clash> step_quantified(Inequalities& set, DistanceBound bound, Budget& budget);
  std::optional<Clash> generalise(Inequalities& set, uint32_t lower, uint32_t upper, Budget& budget);
  bool rises_to(Inequalities& set, uint32_t item, uint32_t other);
  uint32_t present_tags(Inequalities& set, uint32_t item);
  void add_constraints(const Inequalities::Written& written);
  Clash clash(Inequalities& set, DistanceBound bound);
  Clash undecided(Inequalities& set, uint32_t lower, uint32_t upper);

  Types& types_;
  BaseOrder& order_;
  std::vector<DistanceBound> work_;
};

}  // namespace sublet
