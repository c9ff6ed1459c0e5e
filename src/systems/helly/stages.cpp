#include "systems/helly/stages.h"

#include <algorithm>
#include <set>

#include "systems/helly/copies.h"
#include "systems/helly/helly_solver.h"
#include "systems/helly/writer.h"

namespace sublet {
namespace {

class ContractionDrawer {
 public:
  ContractionDrawer(Types& types, const Names& names, BaseOrder& order, Inequalities set)
      : types_(types),
        names_(names),
        set_(std::move(set)),
        variables_(types),
        decomposer_(types, order),
        contractor_(types, order, decomposer_),
        solver_(types, order) {}

  Diagrams draw(std::span<const uint32_t> named, bool has_clash) {
    for (const uint32_t item : named)
      all_.named.push_back(set_[item].is_variable() ? variables_[numbers_[item] = variables_.number(item)]
                                                    : TypeId{});
    add("generated", false);
    const bool is_decomposed = !contractor_.normalize(set_, budget_);
    add("decomposition", is_decomposed);
    if (!is_decomposed) return std::move(all_);
    add_distances();
    if (has_clash) return std::move(all_);
    solver_.reduce(set_);
    add("simple contraction", true);
    solver_.simplify(set_);
    add("H-contraction", true);
    drop_unconnected();
    add("garbage collection", true);
    return std::move(all_);
  }

 private:
  /// The variables of the last diagram, by what they have become.
  std::map<uint32_t, std::set<uint32_t>> take_classes() {
    std::map<uint32_t, std::set<uint32_t>> classes;
    for (const uint32_t item : shown_) classes[set_.find(item)].insert(numbers_.at(item));
    for (const auto& [leader, members] : classes) {
      if (set_[leader].is_variable()) numbers_[leader] = *members.begin();
    }
    return classes;
  }

  InequalityWriter writer() {
    InequalityWriter own(types_, names_, set_);
    for (uint32_t item = 0; item < set_.items.size(); ++item) {
      if (!set_[item].is_variable() || set_.find(item) != item) continue;
      if (!numbers_.contains(item)) numbers_[item] = variables_.fresh();
      own.name(item, variables_[numbers_[item]]);
    }
    return own;
  }

  void add(std::string_view name, bool has_polarities) {
    const std::map<uint32_t, std::set<uint32_t>> classes = take_classes();
    InequalityWriter types = writer();
    Diagram& diagram = all_.stages.emplace_back(Diagram{name});
    for (const auto& [leader, members] : classes) {
      if (members.size() > 1 || !set_[leader].is_variable())
        diagram.merges.push_back({{members.begin(), members.end()}, types.write(leader)});
    }
    shown_.clear();
    const auto write = [&](uint32_t item) {
      for (const uint32_t part : set_.reach(item)) {
        if (set_[part].is_variable()) shown_.insert(part);
      }
      return types.write(item);
    };
    for (const Inequalities::Root& root : set_.roots) diagram.roots.push_back(write(root.item));
    for (const auto& [lower, upper] : set_.constraints)
      diagram.constraints.push_back({write(lower), write(upper)});
    if (!has_polarities) return;
    const std::span<const Variance> positions = contractor_.positions(set_, budget_);
    for (const uint32_t variable : shown_) diagram.polarities[numbers_[variable]] = positions[variable];
  }

  /// Between the types and the variables that can be observed. Those that a constraint states are left out.
  void add_distances() {
    DistanceClosure closure(decomposer_);
    closure.close(set_, budget_);
    add("distances", true);
    Diagram& diagram = all_.stages.back();
    std::set<std::pair<uint32_t, uint32_t>> known;
    for (const auto& [lower, upper] : set_.constraints)
      known.insert(std::minmax({set_.identity(lower), set_.identity(upper)}));
    std::set<uint32_t> points;
    for (const DistanceBound& bound : closure.bounds()) {
      for (const uint32_t side : {bound.from, bound.to}) {
        if (!set_[side].is_variable() ||
            (shown_.contains(side) && diagram.polarities[numbers_[side]] != Variance{}))
          points.insert(side);
      }
    }
    InequalityWriter types = writer();
    for (const uint32_t point : points) {
      for (const auto& [from, to, distance] : closure.distances_from(set_, point, budget_)) {
        if (diagram.distances.size() >= Limits::kDistancesShown) return;
        if (points.contains(to) && set_.identity(from) != set_.identity(to) &&
            known.insert(std::minmax({set_.identity(from), set_.identity(to)})).second)
          diagram.distances.push_back({types.write(from), types.write(to), distance.up, distance.down});
      }
    }
  }

  void drop_unconnected() {
    Extractor extractor;
    extractor.start(set_);
    std::set<uint32_t> groups;
    for (const Inequalities::Root& root : set_.roots) groups.insert(extractor.group(root.item));
    std::erase_if(set_.constraints, [&](Inequalities::Constraint own) {
      return !groups.contains(extractor.group(set_[own.lower].is_variable() ? own.lower : own.upper));
    });
  }

  Types& types_;
  const Names& names_;
  Inequalities set_;
  DiagramVariables variables_;
  Decomposer decomposer_;
  Contractor contractor_;
  HellySolver solver_;
  Budget budget_;
  Diagrams all_;
  /// By item.
  std::map<uint32_t, uint32_t> numbers_;
  std::set<uint32_t> shown_;
};

}  // namespace

Diagrams draw_contraction(Types& types, const Names& names, BaseOrder& order, Inequalities set,
                          std::span<const uint32_t> named, bool has_clash) {
  return ContractionDrawer(types, names, order, std::move(set)).draw(named, has_clash);
}

}  // namespace sublet
