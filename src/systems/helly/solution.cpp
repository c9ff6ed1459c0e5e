// A solution of constraints that have one (Sequeira, sections 4.2 and 4.3).

#include <algorithm>
#include <map>
#include <set>

#include "base/limits.h"
#include "systems/helly/helly_solver.h"

namespace sublet {
namespace {

/// A *state*: how far a type is from each that is no variable.
class State {
 public:
  void add(const Inequalities& set, uint32_t item, Distance distance) {
    const auto entry =
        distances_.try_emplace(set.identity(item), DistanceBound{item, Inequalities::kNone, {}}).first;
    shorten(entry->second.distance, distance);
  }
  [[nodiscard]] std::vector<DistanceBound> bounds() const {
    std::vector<DistanceBound> all;
    for (const auto& [identity, bound] : distances_) all.push_back(bound);
    return all;
  }
  /// Two states are taken for one if they only differ in longer distances, so there are finitely many.
  [[nodiscard]] std::vector<uint32_t> key(uint32_t longest) const {
    std::vector<uint32_t> all;
    for (const auto& [identity, bound] : distances_)
      all.insert(all.end(),
                 {identity, std::min(bound.distance.up, longest), std::min(bound.distance.down, longest)});
    return all;
  }

 private:
  std::map<uint32_t, DistanceBound> distances_;
};

/// `from` is at `distance` from the type of the state. What a variable is near, that type is near too.
void add_neighbour(Inequalities& set, DistanceClosure& closure, uint32_t from, Distance distance,
                   State& state, Budget& budget) {
  if (!set[from].is_variable()) return state.add(set, from, distance);
  for (const DistanceBound& bound : closure.surroundings(set, from, budget))
    state.add(set, bound.from, bound.distance + distance);
}

}  // namespace

/// The choice function of section 4.3: a record gets only the fields that it must have, and a variant only
/// the tags. None if the variable is to be a base type, or nothing bounds it.
uint32_t HellySolver::choose_head(Inequalities& set, std::span<const DistanceBound> around) {
  uint32_t head = Inequalities::kNone;
  std::set<Label> of_uppers;
  std::set<Label> of_lowers;
  bool is_open = false;
  for (const DistanceBound& bound : around) {
    const bool is_upper = bound.distance.within(kAbove);
    head = bound.from;
    if (is_upper && set[head].parts.count > 0 &&
        (decomposer_.is_quantified(set[head]) || decomposer_.ceiling(set, head) != Inequalities::kNone))
      return set.add_like(head);
    while (!is_upper && decomposer_.ceiling(set, head) != Inequalities::kNone)
      head = set.find(decomposer_.ceiling(set, head));
    if (set[head].is_base()) return Inequalities::kNone;
    for (const Inequalities::Part& part : set[head].parts.of(set.parts)) {
      if (is_upper) of_uppers.insert(part.label);
      if (bound.distance.within(kBelow)) of_lowers.insert(part.label);
    }
    is_open = is_open || (set[head].open && bound.distance.within(kBelow));
  }
  if (head == Inequalities::kNone) return head;
  if (!set[head].is_row()) return set.add_like(head);
  std::vector<Inequalities::Part> fields;
  for (const Label label : set[head].tycon == kVariant && !is_open ? of_lowers : of_uppers)
    fields.push_back({label.bare() ? set.add({kVariant}) : set.fresh(), label});
  return set.add(
      {set[head].tycon, {}, set[head].origin, append(set.parts, fields), Inequalities::kNone, is_open});
}

/// After the closure, gives each variable the constructors of its solution, with new variables for the base
/// types. A type's parts get their states from its own. One that comes back closes a cycle (theorem 4.2.11).
std::optional<Clash> HellySolver::choose_shapes(Inequalities& set, uint32_t longest) {
  std::map<uint32_t, uint32_t> stand_ins;
  std::vector<std::pair<uint32_t, State>> work;
  for (const DistanceBound& bound : closure_.bounds()) {
    for (const uint32_t side : {bound.from, bound.to}) {
      if (!set[side].is_variable() || stand_ins.contains(side)) continue;
      State& state = work.emplace_back(stand_ins[side] = set.fresh(), State()).second;
      add_neighbour(set, closure_, side, kEqual, state, budget_);
    }
  }
  std::map<std::vector<uint32_t>, uint32_t> heads;
  while (!work.empty()) {
    const auto [variable, state] = std::move(work.back());
    work.pop_back();
    const std::vector<DistanceBound> around = state.bounds();
    budget_.spend(around.size() * Limits::kStepsOfAStatePair);
    const auto [entry, is_new] = heads.try_emplace(state.key(longest));
    const uint32_t head = is_new ? entry->second = choose_head(set, around) : entry->second;
    if (head == Inequalities::kNone) continue;
    if (!contractor_.substitute(set, variable, head, budget_)) return cyclic(set, head);
    if (!is_new) continue;
    bounds_.clear();
    for (const DistanceBound& bound : around) {
      if (auto clash = decomposer_.decompose(set, {bound.from, head, bound.distance}, bounds_, budget_))
        return clash;
    }
    std::map<uint32_t, State> parts;
    for (uint32_t i = 0; i < set[head].parts.count; ++i) {
      if (set[set.part(head, i)].is_variable()) parts.try_emplace(set.part(head, i));
    }
    for (DistanceBound bound : bounds_) {
      if (parts.contains(bound.from)) bound = {bound.to, bound.from, bound.distance.reversed()};
      if (parts.contains(bound.to))
        add_neighbour(set, closure_, bound.from, bound.distance, parts[bound.to], budget_);
    }
    work.insert(work.end(), parts.begin(), parts.end());
  }
  for (const auto& [variable, stand_in] : stand_ins) {
    if (set.find(stand_in) != stand_in) set.items[variable].link = stand_in;
  }
  return std::nullopt;
}

/// Whether the constraints can be solved with this base type for `variable`.
bool HellySolver::still_holds(const Inequalities& set, uint32_t variable, TyconId base) {
  budget_.spend(set.size());
  Inequalities trial = set;
  const uint32_t item = trial.add({base});
  trial.items[variable].link = item;
  return !contractor_.normalize(trial, budget_) && !DistanceClosure(decomposer_).close(trial, budget_);
}

uint32_t HellySolver::choose_base(Inequalities& set, uint32_t variable,
                                  std::span<const DistanceBound> around) {
  const auto is_base = [&](const DistanceBound& bound) { return set[bound.from].is_base(); };
  const auto is_upper_base = [&](const DistanceBound& bound) {
    return is_base(bound) && bound.distance.within(kAbove);
  };
  auto found = std::ranges::find_if(around, is_upper_base);
  if (found == around.end()) found = std::ranges::find_if(around, is_base);
  if (found == around.end()) return choose_head(set, around);
  const uint32_t sample = found->from;
  const bool has_lower =
      std::ranges::any_of(around, [](const DistanceBound& bound) { return bound.distance.within(kBelow); });
  const bool is_atomic = decomposer_.ceiling(set, sample) == Inequalities::kNone;
  TyconId best;
  for (const BaseOrder::Neighbour& candidate : order_.component(set[sample].tycon)) {
    budget_.spend(around.size());
    if (best && !order_.distance(candidate.tycon, best).within(has_lower ? kBelow : kAbove)) continue;
    // In a Helly order, a point in every disc leaves the rest solvable (proposition 3.1.1).
    bool fits = std::ranges::all_of(around, [&](const DistanceBound& bound) {
      return !is_atomic || order_.distance(set[bound.from].tycon, candidate.tycon).within(bound.distance);
    });
    if (!is_atomic) fits = still_holds(set, variable, candidate.tycon);
    if (fits) best = candidate.tycon;
  }
  return best ? set.add({best, {}, set[sample].origin}) : sample;
}

std::optional<Clash> HellySolver::choose_bases(Inequalities& set) {
  for (;;) {
    if (std::optional<Clash> clash = reduce(set)) return clash;
    if (std::optional<Clash> clash = closure_.close(set, budget_)) return clash;
    // One variable of each component at a time. Atomic components do not depend on each other.
    const bool is_atomic = std::ranges::none_of(closure_.bounds(), [&](const DistanceBound& bound) {
      return std::ranges::any_of(std::array{bound.from, bound.to}, [&](uint32_t side) {
        return set[side].is_constructed() || (set[side].is_base() && order_.ceiling(set[side].tycon));
      });
    });
    DisjointSets components;
    components.reset(size32(set.items));
    std::vector<uint32_t> bounded;
    for (const DistanceBound& bound : closure_.bounds()) {
      if (set[bound.from].is_variable() && set[bound.to].is_variable()) {
        components.unite(bound.from, bound.to);
      } else {
        bounded.push_back(set[bound.from].is_variable() ? bound.from : bound.to);
      }
    }
    if (bounded.empty()) {
      for (const auto& [lower, upper] : set.constraints)
        contractor_.substitute(set, set.find(lower), upper, budget_);
      set.constraints.clear();
      return std::nullopt;
    }
    std::ranges::sort(bounded, std::greater());
    std::vector<bool> is_chosen(set.items.size());
    for (const uint32_t variable : std::span(bounded).first(is_atomic ? bounded.size() : 1)) {
      if (is_chosen[components.find(variable)]) continue;
      is_chosen[components.find(variable)] = true;
      const uint32_t type = choose_base(set, variable, closure_.surroundings(set, variable, budget_));
      set.items[variable].link = type;
    }
  }
}

std::optional<Clash> HellySolver::solve(Inequalities& set) {
  for (Inequalities::Root& root : set.roots) root.position = {};
  if (std::optional<Clash> clash = refute(set)) return clash;
  if (std::optional<Clash> clash = closure_.close(set, budget_)) return clash;
  shapes_.unify(set, closure_.bounds());
  if (shapes_.find_cycle(set, ShapeClasses::Through::AllRows) == Inequalities::kNone) {
    const std::optional<Clash> clash = choose_shapes(set, Distance::kFar);
    return clash ? clash : choose_bases(set);
  }
  // The fewer states are told apart, the smaller the types. Past the diameter of the order, enough are.
  for (uint32_t longest = 2;; ++longest) {
    budget_.spend(set.size() * Limits::kStepsOfAStatePair);
    Inequalities trial = set;
    if (closure_.close(trial, budget_) || choose_shapes(trial, longest) || choose_bases(trial)) continue;
    set = std::move(trial);
    return std::nullopt;
  }
}

}  // namespace sublet
