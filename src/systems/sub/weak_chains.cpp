#include "systems/sub/weak_chains.h"

#include <algorithm>
#include <map>
#include <unordered_set>
#include <vector>

#include "base/graphs.h"
#include "base/limits.h"
#include "systems/sub/simplify/polarity.h"

namespace sublet {
namespace {

/// The inputs and the outputs that flows connect.
struct Cluster {
  std::vector<Term> variables;
  uint64_t outputs = 0;
  /// For each input, how many outputs it reaches, or more if there are several ways to one.
  std::vector<uint64_t> reaches;

  [[nodiscard]] bool is_dense() const {
    uint64_t flows = 0;
    for (const uint64_t reach : reaches) flows += std::min(reach, outputs);
    return flows > Limits::kWeakFlows * (outputs + reaches.size());
  }
};

/// In time that follows the graph, and not the number of flows.
std::map<uint32_t, Cluster> find_clusters(const Graph& graph, std::span<const Ref> roots) {
  std::vector<PolarRef> outputs;
  for (const Ref root : roots) outputs.push_back({root, Polarity::Positive});
  const Elimination none;
  Polarities polarities;
  polarities.mark(graph, {}, outputs, none);
  const uint32_t count = polarities.variables();
  const auto is = [&](uint32_t variable, Polarity polarity) {
    return static_cast<bool>(polarities.state(Term::variable(variable), polarity));
  };
  const auto successors = [&](uint32_t variable, std::vector<uint32_t>& out) {
    graph.for_each_bound(Term::variable(variable), Side::Upper, [&](const Graph::Edge& edge) {
      if (edge.term.is_variable()) out.push_back(graph.resolve(edge.term).index());
    });
  };

  // The variables on a cycle are one state, which the first of them stands for.
  DisjointSets connected;
  connected.reset(count);
  std::vector<uint32_t> state_of(count);
  std::vector<uint64_t> reaches(count);
  struct State {
    uint32_t variable;
    bool is_input;
    bool is_output;
  };
  std::vector<State> states;
  std::vector<uint32_t> above;
  const auto add_state = [&](std::span<const uint32_t> members) {
    State state{members[0], false, false};
    above.clear();
    for (const uint32_t member : members) {
      state_of[member] = state.variable;
      state.is_input = state.is_input || is(member, Polarity::Negative);
      state.is_output = state.is_output || is(member, Polarity::Positive);
      successors(member, above);
    }
    for (uint32_t& other : above) other = state_of[other];
    std::ranges::sort(above);
    above.erase(std::unique(above.begin(), above.end()), above.end());
    uint64_t reach = state.is_output ? 1 : 0;
    for (const uint32_t other : above) {
      reach += reaches[other];
      if (reaches[other] > 0) connected.unite(state.variable, other);
    }
    reaches[state.variable] = std::min<uint64_t>(reach, count);
    if (reach > 0 && (state.is_input || state.is_output)) states.push_back(state);
  };
  ComponentFinder finder;
  finder.reset(count);
  for (uint32_t variable = 0; variable < count; ++variable) {
    if (is(variable, Polarity::Negative))
      finder.search(graph.resolve(Term::variable(variable)).index(), successors, add_state);
  }

  std::map<uint32_t, Cluster> clusters;
  for (const State& state : states) {
    Cluster& cluster = clusters[connected.find(state.variable)];
    cluster.variables.push_back(Term::variable(state.variable));
    cluster.outputs += state.is_output ? 1 : 0;
    if (state.is_input) cluster.reaches.push_back(reaches[state.variable]);
  }
  return clusters;
}

/// False, with nothing changed, if they cannot be one type.
bool make_equal(SubtypeSolver& solver, std::span<const Term> variables) {
  const Graph::Mark mark = solver.graph.mark();
  const Ref all = solver.fresh();
  const bool holds = std::ranges::all_of(variables,
                                         [&](Term one) {
                                           return solver.try_constrain({one.bits(), {}}, all);
                                         }) &&
                     std::ranges::all_of(variables, [&](Term one) {
                       return solver.try_constrain(all, {one.bits(), {}});
                     });
  if (!holds) solver.graph.rollback(mark);
  return holds;
}

}  // namespace

// Making two types equal connects their parts, which may give another such chain.
void merge_weak_chains(SubtypeSolver& solver, std::span<const Ref> roots) {
  std::unordered_set<uint32_t> tried;
  bool has_merged = true;
  for (int round = 0; has_merged && round < Limits::kSettlingRounds; ++round) {
    has_merged = false;
    for (const auto& [first, cluster] : find_clusters(solver.graph, roots)) {
      if (cluster.is_dense() && tried.insert(first).second)
        has_merged = make_equal(solver, cluster.variables) || has_merged;
    }
  }
}

}  // namespace sublet
