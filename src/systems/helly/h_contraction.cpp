// H-contraction (Sequeira, definition 3.2.3), on the matrix of the distances in one component.

#include "systems/helly/contraction.h"

#include "base/limits.h"

namespace sublet {
namespace {

class Matrix {
 public:
  explicit Matrix(size_t size) : is_bound_only(size), size_(size), distances_(size * size) {
    for (size_t i = 0; i < size; ++i) at(i, i) = kEqual;
  }
  /// No other point may become this one: it is an open variant.
  std::vector<bool> is_bound_only;

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] Distance operator()(size_t from, size_t to) const { return distances_[from * size_ + to]; }

  /// Adds a bound and all that follows from it.
  void add(size_t from, size_t to, Distance distance) {
    if (at(from, to).within(distance)) return;
    for (size_t a = 0; a < size_; ++a) {
      const Distance start = at(a, from) + distance;
      if (at(a, to).within(start)) continue;
      for (size_t b = 0; b < size_; ++b) {
        if (shorten(at(a, b), start + at(to, b))) at(b, a) = at(a, b).reversed();
      }
    }
  }

  /// Whether the bound loses no instance. `leeway` is how far each type may move: the paper's zeta.
  [[nodiscard]] bool may_contract(size_t from, size_t to, Distance distance,
                                  std::span<const Distance> leeway) const {
    for (size_t other = 0; other < size_; ++other) {
      if (!(*this)(other, to).within(leeway[other] + (*this)(other, from) + distance)) return false;
    }
    return true;
  }

  /// One sweep over all pairs. False if no distance can be shortened.
  bool contract(std::span<const Distance> leeway, bool to_equal_only) {
    bool changed = false;
    for (size_t from = 0; from < size_; ++from) {
      for (size_t to = 0; to < size_; ++to) {
        if (is_bound_only[from] || is_bound_only[to]) continue;
        const Distance current = at(from, to);
        for (uint32_t length = 1; length <= (to_equal_only ? 1 : std::min(current.up, current.down));
             ++length) {
          for (const Distance distance :
               {Distance{length, length}, {length, length + 1}, {length + 1, length}}) {
            if ((to_equal_only && distance != kEqual) || at(from, to).within(distance) ||
                !may_contract(from, to, distance, leeway))
              continue;
            add(from, to, distance);
            changed = true;
          }
        }
      }
    }
    return changed;
  }

 private:
  Distance& at(size_t from, size_t to) { return distances_[from * size_ + to]; }

  size_t size_;
  std::vector<Distance> distances_;
};

Distance leeway_of(const Inequalities::Item& item, Variance position) {
  if (!item.is_variable() || position.invariant()) return kEqual;
  return position.positive ? kAbove : position.negative ? kBelow : Distance{};
}

}  // namespace

bool Contractor::contract_component(Inequalities& set, std::span<const Inequalities::Constraint> constraints,
                                    Budget& budget) {
  std::vector<uint32_t> points;
  std::vector<std::pair<size_t, size_t>> edges;
  const auto point_of = [&](uint32_t item) {
    const auto found = std::ranges::find_if(points, [&](uint32_t point) {
      return point == item || (set[item].is_base() && set[point].tycon == set[item].tycon);
    });
    const auto index = static_cast<size_t>(found - points.begin());
    if (found == points.end()) points.push_back(item);
    return index;
  };
  for (const auto& [lower, upper] : constraints) {
    const size_t from = point_of(lower);
    edges.emplace_back(from, point_of(upper));
    if (points.size() <= Limits::kHellyComponent) continue;
    append(kept_, constraints);
    return false;
  }
  Matrix given(points.size());
  std::vector<Distance> leeway;
  for (size_t a = 0; a < points.size(); ++a) {
    given.is_bound_only[a] = set[points[a]].open;
    leeway.push_back(leeway_of(set[points[a]], positions_[points[a]]));
    for (size_t b = 0; b < a && set[points[a]].is_base(); ++b) {
      if (set[points[b]].is_base())
        given.add(a, b, order_.distance(set[points[a]].tycon, set[points[b]].tycon));
    }
  }
  for (const auto& [from, to] : edges) given.add(from, to, kBelow);
  Matrix contracted = given;
  while (contracted.contract(leeway, true) || contracted.contract(leeway, false))
    budget.spend(points.size() * points.size() * points.size());

  bool changed = false;
  for (size_t a = 0; a < points.size(); ++a) {
    for (size_t b = 0; b < points.size(); ++b) {
      const uint32_t variable = set.find(points[a]);
      if (contracted(a, b) == kEqual && set[variable].is_variable())
        changed = substitute(set, variable, set.find(points[b]), budget) || changed;
    }
  }
  for (size_t i = 0; i < edges.size(); ++i) {
    const auto [from, to] = edges[i];
    bool follows = false;
    for (size_t middle = 0; middle < points.size() && !changed; ++middle)
      follows = follows || (given(from, middle) == kBelow && given(middle, to) == kBelow);
    if (!follows) kept_.push_back(constraints[i]);
  }
  return changed;
}

bool Contractor::contract_fully(Inequalities& set, Budget& budget) {
  if (set.constraints.size() < 2) return false;
  survey(set, budget);
  const uint32_t count = size32(set.items);
  components_.reset(count);
  for (const auto& [lower, upper] : set.constraints) {
    if (set[lower].is_variable() && set[upper].is_variable()) components_.unite(lower, upper);
  }
  by_component_.build(count, [&](auto add) {
    for (const Inequalities::Constraint& constraint : set.constraints)
      add(components_.find(set[constraint.lower].is_variable() ? constraint.lower : constraint.upper),
          constraint);
  });
  kept_.clear();
  bool changed = false;
  // A substitution may put a constructed type in new places, which changes the polarities in other
  // components.
  bool is_surveyed = true;
  for (uint32_t component = 0; component < count; ++component) {
    const std::span<const Inequalities::Constraint> own = by_component_[component];
    if (own.size() < 2 || !is_surveyed) {
      append(kept_, own);
    } else if (contract_component(set, own, budget)) {
      changed = true;
      is_surveyed = std::ranges::all_of(own, [&](const Inequalities::Constraint& constraint) {
        return set[constraint.lower].parts.count + set[constraint.upper].parts.count == 0;
      });
    }
  }
  set.constraints.swap(kept_);
  return changed;
}

}  // namespace sublet
