#include "systems/helly/distance_closure.h"

namespace sublet {

/// Finds the shortest chains from `sources`, and lists in `ends_` the types other than variables that they
/// reach.
void DistanceClosure::search(const Inequalities& set, std::span<const uint32_t> sources, Budget& budget) {
  visits_.clear();
  ends_.clear();
  queue_.assign(sources.begin(), sources.end());
  for (const uint32_t source : sources) visits_.insert(source, {kEqual, source});
  for (size_t next = 0; next < queue_.size(); ++next) {
    const Visit here = visits_[queue_[next]];
    budget.spend(edges_[queue_[next]].size());
    for (const Edge& edge : edges_[queue_[next]]) {
      if (visits_.insert(edge.to, {{}, here.source}) && !set[edge.to].is_variable()) ends_.push_back(edge.to);
      if (!shorten(visits_[edge.to].distance, here.distance + edge.distance)) continue;
      visits_[edge.to].source = here.source;
      if (set[edge.to].is_variable()) queue_.push_back(edge.to);
    }
  }
}

void DistanceClosure::add_new() {
  for (const DistanceBound& bound : derived_) {
    if (shorten(known_[pair_key(bound.from, bound.to)], bound.distance)) bounds_.push_back(bound);
  }
  derived_.clear();
}

std::optional<Clash> DistanceClosure::close(Inequalities& set, Budget& budget) {
  bounds_.clear();
  derived_.clear();
  if (!known_.empty()) known_ = {};
  for (const auto& [lower, upper] : set.constraints)
    bounds_.push_back({set.find(lower), set.find(upper), kBelow});
  for (size_t closed = SIZE_MAX; closed != bounds_.size(); add_new()) {
    closed = bounds_.size();
    budget.spend(set.items.size());
    edges_.build(items_ = size32(set.items), [&](auto add) {
      for (const DistanceBound& bound : bounds_) {
        add(bound.from, {bound.to, bound.distance});
        add(bound.to, {bound.from, bound.distance.reversed()});
      }
    });
    constants_.clear();
    for (uint32_t item = 0; item < items_; ++item) {
      if (!set[item].is_variable() && !edges_[item].empty()) constants_.push_back(item);
    }
    // All occurrences of a base type are one point.
    const auto point = [&](uint32_t item) {
      return set[item].is_base() ? pair_key(0, set[item].tycon.index) : pair_key(1, item);
    };
    std::ranges::stable_sort(constants_, {}, point);
    for (size_t begin = 0, end = 0; begin < constants_.size(); begin = end) {
      while (end < constants_.size() && point(constants_[end]) == point(constants_[begin])) ++end;
      search(set, std::span(constants_).subspan(begin, end - begin), budget);
      for (const uint32_t other : ends_) {
        if (point(other) < point(constants_[begin])) continue;
        const Visit visit = visits_[other];
        if (auto clash = decomposer_.decompose(set, {visit.source, other, visit.distance}, derived_, budget))
          return clash;
      }
    }
  }
  return std::nullopt;
}

std::vector<DistanceBound> DistanceClosure::surroundings(Inequalities& set, uint32_t variable,
                                                         Budget& budget) {
  if (variable >= items_) return {};
  search(set, {&variable, 1}, budget);
  std::vector<DistanceBound> found;
  for (const uint32_t other : ends_) found.push_back({other, variable, visits_[other].distance.reversed()});
  return found;
}

std::vector<DistanceBound> DistanceClosure::distances_from(Inequalities& set, uint32_t item, Budget& budget) {
  std::vector<DistanceBound> found;
  if (item >= items_) return found;
  search(set, {&item, 1}, budget);
  budget.spend(items_);
  for (uint32_t other = 0; other < items_; ++other) {
    if (const Visit* visit = visits_.find(other); visit != nullptr && other != item)
      found.push_back({item, other, visit->distance});
  }
  return found;
}

}  // namespace sublet
