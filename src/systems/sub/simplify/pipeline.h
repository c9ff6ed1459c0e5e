#pragma once

#include <algorithm>

#include "systems/sub/simplify/canonization.h"
#include "systems/sub/simplify/garbage_collection.h"
#include "systems/sub/simplify/minimization.h"
#include "systems/sub/simplify/polarity.h"

namespace sublet {

/// Pottier's passes, with the buffers that they reuse. A result is valid until the next call.
class Pipeline {
 public:
  /// Runs at every let, before generalisation. The result has the same instances as the frame has at `roots`.
  const Automaton& simplify(const Graph& graph, const Graph::Mark& frame, std::span<const PolarRef> roots,
                            const Elimination& elimination = {}) {
    polarities_.mark(graph, frame, roots, elimination);
    collector_.collect(graph, polarities_, roots, elimination, collected_);
    return normalize(collected_);
  }

  const Automaton& normalize(const Automaton& automaton) {
    canonizer_.canonize(automaton, canonical_);
    return minimize(canonical_);
  }

  const Automaton& minimize(const Automaton& canonical) {
    minimizer_.minimize(canonical, minimal_);
    return minimal_;
  }

  // What the last `simplify` went through.
  [[nodiscard]] const Polarities& polarities() const { return polarities_; }
  [[nodiscard]] const GarbageCollector& collector() const { return collector_; }
  [[nodiscard]] const Canonizer& canonizer() const { return canonizer_; }
  [[nodiscard]] const Minimizer& minimizer() const { return minimizer_; }
  [[nodiscard]] const Automaton& collected() const { return collected_; }
  [[nodiscard]] const Automaton& canonical() const { return canonical_; }
  [[nodiscard]] const Automaton& minimal() const { return minimal_; }

  /// The constants that the last frame used. They are variables in the paper, but take no room in a Graph.
  [[nodiscard]] size_t constants() const {
    return static_cast<size_t>(std::ranges::count_if(polarities_.occurrences(),
                                                     [](const auto& found) { return found.term.is_atom(); }));
  }

 private:
  Polarities polarities_;
  GarbageCollector collector_;
  Canonizer canonizer_;
  Minimizer minimizer_;
  Automaton collected_;
  Automaton canonical_;
  Automaton minimal_;
};

}  // namespace sublet
