#include "systems/rank2/frames.h"

#include "base/stopwatch.h"

namespace sublet {

void Rank2Frames::prune_conjuncts(Equations& store, std::span<const Ref> roots,
                                  std::span<const Scheme::Entry> context) {
  const size_t types = roots.size() - context.size();
  entries_.clear();
  for (size_t i = 0; i < context.size(); ++i) {
    ConjunctPruner::Entry& entry = entries_.emplace_back(ConjunctPruner::Entry{roots[types + i].term});
    if (context[i].is_separate_use) entry.group = context[i].binder.index;
  }
  pruner_.prune(store, roots.first(types), entries_);
}

std::optional<Pruning> Rank2Frames::prune(Equations& store, const FrameView& frame) {
  prune_conjuncts(store, frame.roots, frame.context);
  Pruning pruning{"redundant conjuncts", {}};
  for (const ConjunctPruner::Entry& entry : entries_) pruning.is_dropped.push_back(entry.dropped);
  return pruning;
}

// Which conjuncts there are decides whether an argument must be generalisable, so `--no-simplify` leaves
// this on.
SchemePtr Rank2Frames::close(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                             RegionId eliminated) {
  const size_t types = roots.size() - context.size();
  {
    const Stopwatch stopwatch(counts.simplifying, is_timed_);
    prune_conjuncts(solver().store, roots, context);
  }
  kept_.assign(roots.begin(), roots.begin() + static_cast<ptrdiff_t>(types));
  for (size_t i = 0; i < entries_.size(); ++i) {
    if (entries_[i].dropped) continue;
    context[kept_.size() - types] = context[i];
    kept_.push_back(roots[types + i]);
  }
  context.resize(kept_.size() - types);
  return MlFrames::close(kept_, std::move(context), eliminated);
}

}  // namespace sublet
