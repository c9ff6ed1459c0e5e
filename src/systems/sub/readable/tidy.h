#pragma once

#include <utility>
#include <vector>

#include "systems/sub/simplify/pipeline.h"

namespace sublet {

/// The two sides of an invariant parameter, or of a part of one.
struct Sides {
  StateId negative;
  StateId positive;

  // NOLINTNEXTLINE(modernize-use-nullptr): it misreads a defaulted <=>
  friend auto operator<=>(const Sides&, const Sides&) = default;
};

/// The steps between the pipeline's output, which is for the machine, and a type for people.
/// They depend on what a scheme means, not on how it was reached.
class Tidier {
 public:
  explicit Tidier(Types& types) : types_(types), solver_(types) {}

  /// Removes implied flows and redundant heads, and minimises again.
  void reduce(Automaton& automaton);

  /// Reduces it, and gives the invariant parameters whose two sides can be written as one type.
  std::vector<Sides> rejoin(Automaton& automaton);

  /// Copies the automaton into a graph, lets `add` constrain the terms of its states, and reduces the result.
  template <class Add>
  Automaton with_constraints(const Automaton& automaton, Add add) {
    solver_.reset();
    solver_.graph.rollback({});
    instantiate(automaton, solver_.graph, terms_);
    add(solver_, std::as_const(terms_));
    std::vector<PolarRef> roots;
    for (const Automaton::Root& root : automaton.roots)
      roots.push_back({{terms_[root.state.index].bits(), {}}, automaton[root.state].polarity});
    Automaton result = pipeline_.simplify(solver_.graph, {}, roots);
    reduce(result);
    return result;
  }

  Pipeline& pipeline() { return pipeline_; }

 private:
  /// With `positive <: negative` for each of `sides` where that can hold. `all_hold` says if it did.
  Automaton assume(const Automaton& automaton, std::span<const Sides> sides, bool& all_hold);

  Types& types_;
  SubtypeSolver solver_;
  Pipeline pipeline_;
  std::vector<Term> terms_;
};

/// Those of the heads of this polarity, or of both.
std::vector<Sides> invariant_sides(const Automaton& automaton, std::optional<Polarity> polarity);

}  // namespace sublet
