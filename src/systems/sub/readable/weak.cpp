#include "systems/sub/readable/weak.h"

#include <algorithm>
#include <array>

#include "base/limits.h"
#include "base/stack.h"

namespace sublet {
namespace {

using Head = Automaton::Head;

Ref ref(Term term) { return {term.bits(), {}}; }

/// The weak variables of an automaton. Each is a negative state with flows: what goes into it comes out
/// elsewhere.
class WeakVariables {
 public:
  /// With `names_joins`, a part of a bound that needs `|` or `&` becomes a new weak variable.
  explicit WeakVariables(const Automaton& automaton, bool names_joins = false)
      : automaton_(automaton), names_joins_(names_joins), sources_(automaton.states.size()) {
    automaton.for_each_flow([&](StateId, StateId to) { ++sources_[to.index]; });
  }

  [[nodiscard]] bool has_flows(StateId state) const {
    return sources_[state.index] > 0 || !automaton_.flows_of(state).empty();
  }

  /// Each variable, with the output that shows its lower bounds best: the one that has least of its own.
  [[nodiscard]] std::vector<Sides> variables() const {
    std::vector<Sides> found;
    for (StateId state{0}; state.index < automaton_.states.size(); ++state.index) {
      const std::span<const StateId> outputs = automaton_.flows_of(state);
      if (outputs.empty()) continue;
      found.push_back({state, *std::ranges::min_element(outputs, {}, [&](StateId output) {
                         return std::pair(automaton_[output].heads.count, sources_[output.index]);
                       })});
    }
    return found;
  }

  /// The states that flows connect.
  [[nodiscard]] std::vector<std::vector<StateId>> clusters() const {
    DisjointSets sets;
    sets.reset(size32(automaton_.states));
    automaton_.for_each_flow([&](StateId from, StateId to) { sets.unite(from.index, to.index); });
    std::vector<std::vector<StateId>> found(automaton_.states.size());
    for (StateId state{0}; state.index < found.size(); ++state.index) {
      if (has_flows(state)) found[sets.find(state.index)].push_back(state);
    }
    std::erase_if(found, [](const std::vector<StateId>& cluster) { return cluster.empty(); });
    return found;
  }

  /// Makes the variable equal to the one head of `bound`. False if there is no such type, or it does not fit.
  bool settle(const Sides& variable, StateId bound, SubtypeSolver& solver, const std::vector<Term>& terms) {
    if (automaton_.heads_of(bound).size() != 1) return false;
    const Graph::Mark mark = solver.graph.mark();
    copies_.clear();
    const Term type = copy_head(automaton_.heads_of(bound)[0], solver.graph, terms, {});
    if (type != Term() && equate(type, std::array{variable.negative, variable.positive}, solver, terms))
      return true;
    solver.graph.rollback(mark);
    return false;
  }

  static bool equate(Term type, std::span<const StateId> states, SubtypeSolver& solver,
                     const std::vector<Term>& terms) {
    const Graph::Mark mark = solver.graph.mark();
    const bool holds = std::ranges::all_of(states, [&](StateId state) {
      return solver.try_constrain(ref(type), ref(terms[state.index])) &&
             solver.try_constrain(ref(terms[state.index]), ref(type));
    });
    if (!holds) solver.graph.rollback(mark);
    return holds;
  }

 private:
  /// A type that can stand at both polarities, or none if it needs `|` or `&`.
  Term copy(StateId state, Graph& graph, const std::vector<Term>& terms) {
    if (has_flows(state)) return terms[state.index];
    const std::span<const Head> heads = automaton_.heads_of(state);
    if (heads.empty() || (names_joins_ && heads.size() > 1)) return graph.add_variable();
    if (const auto known = copies_.find(state); known != copies_.end()) return known->second;
    return heads.size() == 1 ? copy_head(heads[0], graph, terms, state) : Term();
  }

  Term copy_head(const Head& head, Graph& graph, const std::vector<Term>& terms, StateId owner) {
    check_stack();
    if (head.arcs.count == 0 && !head.alias && !head.open) return Term::atom(head.tycon);
    const uint32_t first = size32(graph.slots);
    graph.slots.resize(first + head.arcs.count);
    const Term node = graph.add_node(head.tycon, head.alias, head.open, first);
    // Only a cycle shares a copy: two `bot`s are two weak variables.
    if (owner) copies_[owner] = node;
    for (uint32_t i = 0; i < head.arcs.count; ++i) {
      const Automaton::Arc& arc = automaton_.arcs_of(head)[i];
      const Term part = copy(arc.target, graph, terms);
      if (part == Term()) return {};
      graph.slots[first + i] = {arc.label, part, {}, {}};
    }
    if (graph.slots.size() < Limits::kTypeNodes) copies_.erase(owner);
    return node;
  }

  const Automaton& automaton_;
  bool names_joins_;
  std::vector<uint32_t> sources_;
  std::unordered_map<StateId, Term> copies_;
};

enum class Move : uint8_t { ToLowerBounds, ToUpperBounds, Merge };

/// False if it changed nothing.
bool make_move(Move move, Tidier& tidier, Automaton& automaton, bool names_joins = false) {
  WeakVariables weak(automaton, names_joins);
  Automaton next =
      tidier.with_constraints(automaton, [&](SubtypeSolver& solver, const std::vector<Term>& terms) {
        if (move == Move::Merge) {
          for (const std::vector<StateId>& cluster : weak.clusters())
            WeakVariables::equate(solver.graph.add_variable(), cluster, solver, terms);
          return;
        }
        for (const Sides& variable : weak.variables()) {
          if (move == Move::ToLowerBounds) {
            weak.settle(variable, variable.positive, solver, terms);
          } else {
            weak.settle(variable, variable.negative, solver, terms);
          }
        }
      });
  std::swap(automaton, next);
  return !same_shape(next, automaton);
}

/// Whether a value can get into the variable, and be taken apart when it comes out.
bool hides_flows(const Automaton& automaton, StateId variable) {
  const auto has_parts = [](const Head& head) { return head.arcs.count > 0; };
  const auto has_values = [&](StateId output) { return !automaton.heads_of(output).empty(); };
  return std::ranges::any_of(automaton.heads_of(variable), has_parts) &&
         std::ranges::any_of(automaton.flows_of(variable), has_values);
}

/// Replaces each remaining variable by a Weak tycon.
SettledTypes name_remaining(Types& types, const Automaton& source) {
  SettledTypes settled{source, {}, {}};
  Automaton& result = settled.automaton;
  std::vector<std::vector<Head>> heads(source.states.size());
  for (const std::vector<StateId>& cluster : WeakVariables(source).clusters()) {
    const bool is_one_variable = cluster.size() == 2;
    for (const StateId state : cluster) {
      if (!is_one_variable) append(heads[state.index], source.heads_of(state));
      if (source.flows_of(state).empty()) continue;
      const TyconId variable = types.tycons.add({.kind = TyconKind::Weak});
      if (hides_flows(source, state)) settled.hiding_flows.insert(variable);
      heads[state.index].push_back({variable});
      for (const StateId output : source.flows_of(state)) heads[output.index].push_back({variable});
      for (const StateId side : is_one_variable ? cluster : std::vector<StateId>{}) {
        for (uint32_t head = source[side].heads.first; head < source[side].heads.end(); ++head) {
          settled.bounds[variable].push_back(
              {size32(result.roots), side == state ? Side::Upper : Side::Lower});
          result.roots.push_back({StateId{size32(result.states)}, {}});
          result.states.push_back({source[side].polarity, {head, 1}, {}});
        }
      }
    }
  }
  result.flows.clear();
  for (uint32_t state = 0; state < heads.size(); ++state) {
    result.states[state].flows = {};
    if (!heads[state].empty()) result.states[state].heads = append(result.heads, heads[state]);
  }
  return settled;
}

}  // namespace

SettledTypes settle_weak(Types& types, Tidier& tidier, Automaton automaton) {
  tidier.reduce(automaton);
  for (int round = 0; round < Limits::kSettlingRounds && !automaton.flows.empty(); ++round) {
    const bool moved = make_move(Move::ToLowerBounds, tidier, automaton) ||
                       make_move(Move::ToUpperBounds, tidier, automaton) ||
                       make_move(Move::Merge, tidier, automaton) ||
                       make_move(Move::ToLowerBounds, tidier, automaton, true) ||
                       make_move(Move::ToUpperBounds, tidier, automaton, true);
    if (!moved) break;
  }
  return name_remaining(types, automaton);
}

}  // namespace sublet
