#pragma once

#include <span>
#include <vector>

#include "base/graphs.h"
#include "systems/sub/closure/elimination.h"
#include "systems/sub/simplify/automaton.h"

namespace sublet {

/// What a scheme is about: types that it gives (positive), and the entries of its context (negative).
struct PolarRef {
  Ref type;
  Polarity polarity = Polarity::Positive;
};

/// The terms that matter to a typing, each with the polarity that it matters at (Pottier, definition 4.4).
/// A variable of the graph that is both positive and negative is two states, with a flow between them.
class Polarities {
 public:
  struct Occurrence {
    Term term;
    Polarity polarity;
  };

  /// All that `roots` reach lies after `frame`.
  void mark(const Graph& graph, const Graph::Mark& frame, std::span<const PolarRef> roots,
            const Elimination& elimination);

  /// By state.
  [[nodiscard]] std::span<const Occurrence> occurrences() const { return occurrences_; }
  /// None for a neutral term.
  [[nodiscard]] StateId state(Term term, Polarity polarity) const {
    const StateId* found = states_.find(key(term, polarity));
    return found == nullptr ? StateId{} : *found;
  }
  /// A small number for each term of the frame.
  [[nodiscard]] uint32_t number(Term term) const {
    term = graph_->resolve(term);
    const uint32_t first = term.is_variable() ? frame_.variables : term.is_node() ? frame_.nodes : 0;
    return term.is_atom() ? variables_ + nodes_ + term.index()
                          : term.index() - first + (term.is_node() ? variables_ : 0);
  }
  [[nodiscard]] uint32_t variables() const { return variables_; }
  [[nodiscard]] Term variable(uint32_t number) const { return Term::variable(frame_.variables + number); }

 private:
  [[nodiscard]] uint32_t key(Term term, Polarity polarity) const {
    return number(term) * 2 + static_cast<uint32_t>(polarity);
  }
  void reach(Term term, Polarity polarity);
  void reach_arguments(const Graph& graph, Term term, Polarity polarity);

  const Graph* graph_ = nullptr;
  const Elimination* elimination_ = nullptr;
  Graph::Mark frame_;
  uint32_t variables_ = 0;
  uint32_t nodes_ = 0;
  std::vector<Occurrence> occurrences_;
  StampedTable<StateId> states_;
  StampedTable<bool> expanded_;
  std::vector<Term> uppers_;
};

}  // namespace sublet
