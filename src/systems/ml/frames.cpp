#include "systems/ml/frames.h"

#include "base/stopwatch.h"

namespace sublet {

void MlFrames::open() {
  frames_.push_back(unifier_.mark());
  if (unifier_.log != nullptr) log_starts_.push_back(log_.size());
}

Diagrams MlFrames::stages(const Names& names, const FrameView& frame) {
  EquationDrawer drawer(types_, names, frame);
  drawer.add_generated(unifier_.unsolved(frames_.back()), std::span(log_).subspan(log_starts_.back()));
  Equations store = unifier_.store;
  drawer.add_unified(store);
  if (frame.has_clash) return drawer.finish();
  if (const std::optional<Pruning> pruning = prune(store, frame)) drawer.add_pruned(store, *pruning);
  drawer.add_simplified(store);
  return drawer.finish();
}

void MlFrames::check() {
  const Unifier::Mark& frame = frames_.empty() ? committed_ : frames_.back();
  unifier_.shorten_links(frame);
  if (!options_.recursive_types) unifier_.check_cycles(frame);
}

void MlFrames::freeze(const Equations& source, MlScheme& scheme) {
  frozen_.cells.clear();
  frozen_.arguments.clear();
  frozen_.rows.clear();
  copy_reachable(source, scheme.roots, frozen_, copies_);
  scheme.equations = frozen_;
  scheme.size = frozen_.cells.size();
  scheme.is_monomorphic = true;
  for (const Equations::RowData& row : frozen_.rows) scheme.size += row.fields.size();
  for (uint32_t cell = 0; cell < frozen_.cells.size() && scheme.is_monomorphic; ++cell)
    scheme.is_monomorphic = !frozen_.is_variable(cell);
}

SchemePtr MlFrames::close(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                          RegionId eliminated) {
  const Stopwatch stopwatch(counts.simplifying, options_.timed);
  if constexpr (kAudits)
    require(unifier_.is_self_contained(frames_.back(), roots),
            "a frame shares no type with the frames around it");
  auto scheme = std::make_shared<MlScheme>();
  scheme->types = size32(roots) - size32(context);
  scheme->context = std::move(context);
  scheme->roots.reserve(roots.size());
  for (const Ref root : roots) scheme->roots.push_back(unifier_.find(root.term));
  if (eliminated) {
    escapes_.forget();
    if (std::optional<Clash> clash =
            escapes_.find(scheme->roots, [&](const Tycon& tycon) { return tycon.region == eliminated; }))
      unifier_.clashes.push_back(std::move(*clash));
  }
  freeze(unifier_.store, *scheme);
  for (Equations::Cell& cell : scheme->equations.cells) {
    if (eliminated && cell.alias && types_[cell.alias].region == eliminated) cell.alias = {};
  }
  if (!eliminated) {
    ++counts.lets;
    counts.variables_before += unifier_.mark().cells - frames_.back().cells;
    counts.variables_after += scheme->equations.cells.size();
  }
  discard();
  return scheme;
}

void MlFrames::discard() {
  unifier_.discard(frames_.back());
  frames_.pop_back();
  if (unifier_.log == nullptr) return;
  log_.resize(log_starts_.back());
  log_starts_.pop_back();
}

void MlFrames::commit() {
  unifier_.commit();
  committed_ = unifier_.mark();
}

void MlFrames::rollback() {
  frames_.clear();
  log_.clear();
  log_starts_.clear();
  unifier_.rollback(committed_);
}

void MlFrames::restart() {
  committed_ = {};
  unifier_.discard(committed_);
}

}  // namespace sublet
