#include "systems/sub/readable/implied_flows.h"

#include <algorithm>

#include "base/limits.h"
#include "systems/sub/readable/order.h"

namespace sublet {
namespace {

using Head = Automaton::Head;

/// Decides `negative <: positive` for the pairs that the flows lead to. Every pair starts as true, and
/// falsehood spreads from the pairs that have no way to hold.
class Implications {
 public:
  Implications(Types& types, const Automaton& automaton) : order_(types, automaton), automaton_(automaton) {}

  uint32_t ask(StateId negative, StateId positive) {
    const auto [entry, is_new] =
        numbers_.try_emplace(pair_key(negative.index, positive.index), size32(pairs_));
    if (is_new) pairs_.push_back({negative, positive, 0, {}});
    return entry->second;
  }

  void solve() {
    std::vector<uint32_t> refuted;
    for (uint32_t pair = 0; pair < pairs_.size(); ++pair) {
      if (pairs_.size() > Limits::kComparedStates) too_much_work();
      explore(pair);
      if (is_false(pair)) refuted.push_back(pair);
    }
    while (!refuted.empty()) {
      const uint32_t pair = refuted.back();
      refuted.pop_back();
      for (const uint32_t way : pairs_[pair].needed_by) {
        const uint32_t owner = std::exchange(ways_[way], kRefuted);
        if (owner != kRefuted && --pairs_[owner].ways == 0 && is_false(owner)) refuted.push_back(owner);
      }
    }
  }

  /// Whether the pair holds by its heads, with no flow of its own.
  [[nodiscard]] bool is_implied(uint32_t pair) const { return pairs_[pair].ways > 0; }

 private:
  static constexpr uint32_t kRefuted = UINT32_MAX;
  struct Pair {
    StateId negative;
    StateId positive;
    uint32_t ways;
    std::vector<uint32_t> needed_by;
  };

  [[nodiscard]] bool is_false(uint32_t pair) const {
    return pairs_[pair].ways == 0 && !automaton_.has_flow(pairs_[pair].negative, pairs_[pair].positive);
  }

  [[nodiscard]] bool labels_fit(const Head& lower, const Head& upper) const {
    const auto within = [&](const Head& few, const Head& many) {
      return std::ranges::includes(automaton_.arcs_of(many), automaton_.arcs_of(few), {},
                                   &Automaton::Arc::label, &Automaton::Arc::label);
    };
    if (has_fields(lower.tycon)) return within(upper, lower);
    if (lower.tycon != kVariant) return lower.tycon != kChoice && lower.tycon != kBoth;
    const bool has_twin =
        upper.open && std::ranges::any_of(automaton_.arcs_of(lower), [&](const Automaton::Arc& arc) {
          return automaton_.find_arc(upper, arc.label.twin()) != nullptr;
        });
    return !has_twin &&
           (lower.open ? upper.open && within(upper, lower) : upper.open || within(lower, upper));
  }

  void explore(uint32_t pair) {
    for (const Head& upper : automaton_.heads_of(pairs_[pair].positive)) {
      if (upper.tycon == kTop) ++pairs_[pair].ways;
    }
    for (const Head& lower : automaton_.heads_of(pairs_[pair].negative)) {
      if (lower.tycon == kBottom) ++pairs_[pair].ways;
      for (const Head& upper : automaton_.heads_of(pairs_[pair].positive)) {
        if (order_.is_below(lower, upper)) ++pairs_[pair].ways;
        if (lower.tycon == upper.tycon && labels_fit(lower, upper)) add_way(pair, lower, upper);
      }
    }
  }

  void add_way(uint32_t pair, const Head& lower, const Head& upper) {
    ++pairs_[pair].ways;
    ways_.push_back(pair);
    for (const Automaton::Arc& arc : automaton_.arcs_of(lower)) {
      const Automaton::Arc* other = automaton_.find_arc(upper, arc.label);
      if (other == nullptr) continue;
      const uint32_t part =
          arc.label.contravariant() ? ask(other->target, arc.target) : ask(arc.target, other->target);
      pairs_[part].needed_by.push_back(size32(ways_) - 1);
    }
  }

  DeclaredOrder order_;
  const Automaton& automaton_;
  std::vector<Pair> pairs_;
  std::unordered_map<uint64_t, uint32_t> numbers_;
  /// The pair that each way would prove.
  std::vector<uint32_t> ways_;
};

bool may_be_implied(const Automaton& automaton, StateId from, StateId to) {
  const std::span<const Head> lower = automaton.heads_of(from);
  const std::span<const Head> upper = automaton.heads_of(to);
  return (!lower.empty() && (!upper.empty() || lower[0].tycon == kBottom)) ||
         (!upper.empty() && upper[0].tycon == kTop);
}

}  // namespace

bool remove_implied_flows(Types& types, Automaton& automaton) {
  Implications implications(types, automaton);
  bool any = false;
  automaton.for_each_flow([&](StateId from, StateId to) {
    if (!may_be_implied(automaton, from, to)) return;
    implications.ask(from, to);
    any = true;
  });
  if (!any) return false;
  implications.solve();
  std::vector<StateId> kept;
  for (StateId from{0}; from.index < automaton.states.size(); ++from.index) {
    const uint32_t first = size32(kept);
    for (const StateId to : automaton.flows_of(from)) {
      if (!may_be_implied(automaton, from, to) || !implications.is_implied(implications.ask(from, to)))
        kept.push_back(to);
    }
    automaton.states[from.index].flows = slice_from(kept, first);
  }
  std::swap(kept, automaton.flows);
  return kept.size() > automaton.flows.size();
}

}  // namespace sublet
