#pragma once

#include <unordered_map>
#include <vector>

#include "systems/sub/closure/graph.h"

namespace sublet {

/// The part of a graph in which the variables of one quantifier are constants.
struct QuantifierScope {
  /// What is older is outside, and cannot mention those constants.
  Graph::Mark outside;
  RegionId region;
  /// The bounds of the constants, each as a lower and an upper type.
  std::vector<std::pair<Term, Term>> assumed;
  /// The constraints that wait for the end of the scope, since they bound something outside it.
  std::vector<Inequality> deferred;
  /// How many trials were open when it began.
  uint32_t trials = 0;
  /// An instance has been taken of a type that may give state.
  bool has_state = false;
  /// No step has been a guess, so a failure means that there is no solution.
  bool is_exact = true;

  [[nodiscard]] bool is_outside(const Types& types, Term term) const {
    if (term.is_atom()) return types.tycons[TyconId{term.index()}].region != region;
    return term.index() < (term.is_variable() ? outside.variables : outside.nodes);
  }
  /// Those of a constant, on one side.
  [[nodiscard]] std::vector<Term> bounds(Term constant, Side side) const;
};

/// Rewrites what a scope asks of the variables outside it, so that it has none of the scope's constants: each
/// lower side is promoted and each upper side demoted, as the note *Variable Elimination* has it. So
/// `'y -> 'y <: 'x` becomes `bot -> top <: 'x`.
class Promotion {
 public:
  Promotion(const Types& types, const Graph& graph, const QuantifierScope& scope);

  /// False if a constant has several bounds, of which only the first is used.
  [[nodiscard]] bool is_exact() const { return is_exact_; }
  /// Gives the constraints, once `graph` is as it was before the scope.
  std::vector<Inequality> paste(Graph& graph);

 private:
  Term copy(Term term, Polarity polarity);
  Term copy_node(Term node, Polarity polarity);
  void copy_lower_bounds(Term variable, Term own);
  void copy_upper_bounds(Term variable, Term own);

  const Types& types_;
  const Graph& graph_;
  const QuantifierScope& scope_;
  std::unordered_map<uint64_t, Term> copies_;
  /// They are numbered as they will be in the graph.
  uint32_t variables_ = 0;
  std::vector<Node> nodes_;
  std::vector<Slot> slots_;
  std::vector<Inequality> constraints_;
  /// The copy of an input, and a variable above its original.
  std::vector<std::pair<Term, Term>> flows_;
  bool is_exact_ = true;
};

}  // namespace sublet
