#pragma once

#include "systems/ml/frames.h"
#include "systems/rank2/conjuncts.h"
#include "systems/rank2/intersections.h"

namespace sublet {

/// The frames of `ml`, whose types may have intersections. Redundant conjuncts are dropped as a frame ends.
class Rank2Frames final : public MlFrames {
 public:
  Rank2Frames(Types& types, const SystemOptions& options)
      : MlFrames(types, options), is_timed_(options.timed), intersections_(types, solver()), pruner_(types) {}

  SchemePtr close(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                  RegionId eliminated) override;
  Intersections& intersections() { return intersections_; }

 private:
  std::optional<Pruning> prune(Equations& store, const FrameView& frame) override;
  /// Leaves the verdict on each entry in `entries_`.
  void prune_conjuncts(Equations& store, std::span<const Ref> roots, std::span<const Scheme::Entry> context);

  bool is_timed_;
  Intersections intersections_;
  ConjunctPruner pruner_;
  std::vector<ConjunctPruner::Entry> entries_;
  std::vector<Ref> kept_;
};

}  // namespace sublet
