#pragma once

#include <vector>

#include "systems/sub/closure/subtyping.h"
#include "types/substitution.h"

namespace sublet {

using StateId = Id<struct StateTag>;

/// A constrained type scheme made of small terms with no bipolar variable (Pottier, sections 2.5 and 4.2).
/// A state is a variable. A positive one has only lower bounds, a negative one only upper bounds, and the
/// only constraints between variables are flows from a negative state to a positive one.
struct Automaton {
  struct State {
    Polarity polarity = Polarity::Positive;
    Slice heads;
    /// Sorted. Empty in a positive state.
    Slice flows;
  };
  struct Head {
    TyconId tycon;
    TyconId alias;
    bool open = false;
    OriginId origin;
    Slice arcs;
  };
  /// See `Slot`.
  struct Arc {
    Label label;
    StateId target;
    OriginId origin;
    OriginId label_origin;
  };
  struct Root {
    StateId state;
    OriginId origin;
  };

  std::vector<State> states;
  std::vector<Head> heads;
  std::vector<Arc> arcs;
  std::vector<StateId> flows;
  std::vector<Root> roots;

  const State& operator[](StateId id) const { return states[id.index]; }
  [[nodiscard]] std::span<const Head> heads_of(StateId id) const { return states[id.index].heads.of(heads); }
  [[nodiscard]] std::span<const StateId> flows_of(StateId id) const {
    return states[id.index].flows.of(flows);
  }
  [[nodiscard]] std::span<const Arc> arcs_of(const Head& head) const { return head.arcs.of(arcs); }
  [[nodiscard]] const Arc* find_arc(const Head& head, Label label) const;
  [[nodiscard]] bool has_flow(StateId from, StateId to) const;
  [[nodiscard]] size_t size() const { return states.size() + arcs.size() + flows.size(); }
  void clear();

  /// Calls `visit(source, arc)` for every arc.
  template <class Visit>
  void for_each_arc(Visit visit) const {
    for (StateId state{0}; state.index < states.size(); ++state.index) {
      for (const Head& head : heads_of(state)) {
        for (const Arc& arc : arcs_of(head)) visit(state, arc);
      }
    }
  }
  /// Calls `visit(negative, positive)` for every flow.
  template <class Visit>
  void for_each_flow(Visit visit) const {
    for (StateId state{0}; state.index < states.size(); ++state.index) {
      for (const StateId target : flows_of(state)) visit(state, target);
    }
  }
};

/// Whether two automata are the same state for state, origins aside.
bool same_shape(const Automaton& a, const Automaton& b);

Automaton substitute(Automaton automaton, Substitution& substitution);

/// Copies an automaton into a graph: `terms` becomes the term of each state. A state with one head and no
/// flow needs no variable.
void instantiate(const Automaton& automaton, Graph& graph, std::vector<Term>& terms);

/// Copies a closed automaton as a rigid type, to be used as an upper bound: each negative state that has
/// flows gets a Rigid constructor of `region`, and a state with several members becomes kBoth or kChoice.
/// `holes` gives the type that each of some constant heads stands for.
Ref instantiate_rigid(const Automaton& automaton, SubtypeSolver& solver, Types& types, RegionId region,
                      const std::unordered_map<TyconId, Ref>& holes, OriginId origin);

}  // namespace sublet
