#include "systems/sub/readable/tidy.h"

#include <algorithm>

#include "base/limits.h"
#include "systems/sub/readable/implied_flows.h"
#include "systems/sub/readable/order.h"

namespace sublet {
namespace {

/// `int` on both sides: there is nothing to assume and nothing to test.
bool is_plain(const Automaton& automaton, const Sides& sides) {
  const auto lower = automaton.heads_of(sides.positive);
  const auto upper = automaton.heads_of(sides.negative);
  return automaton.flows.empty() && lower.size() == 1 && upper.size() == 1 &&
         lower[0].tycon == upper[0].tycon && lower[0].arcs.count + upper[0].arcs.count == 0;
}

}  // namespace

std::vector<Sides> invariant_sides(const Automaton& automaton, std::optional<Polarity> polarity) {
  std::vector<Sides> found;
  for (const Automaton::State& state : automaton.states) {
    if (polarity && state.polarity != *polarity) continue;
    for (const Automaton::Head& head : state.heads.of(automaton.heads)) {
      const std::span<const Automaton::Arc> arcs = automaton.arcs_of(head);
      for (size_t i = 1; i < arcs.size(); ++i) {
        if (!arcs[i].label.contravariant() || arcs[i].label.index() != arcs[i - 1].label.index()) continue;
        const StateId read = arcs[i - 1].target;
        const StateId written = arcs[i].target;
        const Sides sides =
            state.polarity == Polarity::Positive ? Sides{written, read} : Sides{read, written};
        if (!is_plain(automaton, sides)) found.push_back(sides);
      }
    }
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

void Tidier::reduce(Automaton& automaton) {
  const bool fewer_heads = remove_ordered_heads(types_, automaton);
  if (remove_implied_flows(types_, automaton) || fewer_heads) automaton = pipeline_.normalize(automaton);
}

Automaton Tidier::assume(const Automaton& automaton, std::span<const Sides> sides, bool& all_hold) {
  return with_constraints(automaton, [&](SubtypeSolver& solver, const std::vector<Term>& terms) {
    std::vector<Ref> lower;
    std::vector<Ref> upper;
    for (const Sides& pair : sides) {
      lower.push_back({terms[pair.positive.index].bits(), {}});
      upper.push_back({terms[pair.negative.index].bits(), {}});
    }
    // As one constraint, nested references share their closure.
    all_hold =
        solver.try_constrain(solver.connective(kRecord, lower, {}), solver.connective(kRecord, upper, {}));
    for (size_t i = 0; !all_hold && i < std::min(sides.size(), Limits::kSidesTriedApart); ++i)
      solver.try_constrain(lower[i], upper[i]);
  });
}

std::vector<Sides> Tidier::rejoin(Automaton& automaton) {
  reduce(automaton);
  bool all_hold = true;
  // Whatever is written to a reference that comes in can be read from it, although no constraint says so:
  // `fun r x -> r := x; !r` is `'a ref -> 'a -> 'a`.
  for (int round = 0; round < Limits::kTidyingRounds; ++round) {
    const std::vector<Sides> inputs = invariant_sides(automaton, Polarity::Negative);
    if (inputs.empty()) break;
    Automaton next = assume(automaton, inputs, all_hold);
    if (same_shape(next, automaton)) break;
    automaton = std::move(next);
  }
  // One type for both sides says that what comes out may go in. It is exact if that adds nothing.
  const auto is_exact = [&](std::span<const Sides> sides) {
    return same_shape(assume(automaton, sides, all_hold), automaton) && all_hold;
  };
  std::vector<Sides> sides = invariant_sides(automaton, std::nullopt);
  if (sides.empty() || is_exact(sides)) return sides;
  if (sides.size() > Limits::kSidesTriedApart) return {};
  std::erase_if(sides, [&](const Sides& pair) { return !is_exact({&pair, 1}); });
  return sides;
}

}  // namespace sublet
