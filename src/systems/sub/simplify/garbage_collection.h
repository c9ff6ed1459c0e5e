#pragma once

#include "base/limits.h"
#include "systems/sub/simplify/polarity.h"

namespace sublet {

/// Keeps only the lower bounds of positive variables, the upper bounds of negative ones, and the flows from
/// negative to positive (Pottier, definition 4.5). Variables on a cycle of constraints become one.
class GarbageCollector {
 public:
  void collect(const Graph& graph, const Polarities& polarities, std::span<const PolarRef> roots,
               const Elimination& elimination, Automaton& result);
  /// The state that stands for a term, and for the others on its cycle.
  [[nodiscard]] StateId state_of(Term term, Polarity polarity) const;

 private:
  /// Variables that are all below each other.
  struct Component {
    /// Its upper bounds outside itself, oldest first, so that the first use is the one whose place survives.
    Slice exits;
    StateId positive;
    StateId negative;
  };

  void find_components();
  void add_component(std::span<const uint32_t> members);
  void add_head(Term term, Polarity polarity, OriginId origin);
  void summarize(uint32_t component);

  const Graph* graph_ = nullptr;
  const Polarities* polarities_ = nullptr;
  Automaton* result_ = nullptr;
  const Elimination* elimination_ = nullptr;
  Budget budget_;

  ComponentFinder finder_;
  std::vector<Component> components_;
  std::vector<const Graph::Edge*> exits_;
  StampedTable<uint32_t> component_of_;
  /// The arcs of each node at each polarity, which all states that it bounds share.
  StampedTable<Slice> arcs_;
  /// The term of each head of the result.
  std::vector<Term> head_terms_;
  std::vector<uint32_t> work_;
  std::vector<const Graph::Edge*> bounds_;
  StampedTable<bool> seen_terms_;
  StampedTable<bool> seen_components_;
};

}  // namespace sublet
