#include "systems/sub/frames.h"

#include <numeric>

#include "base/stopwatch.h"
#include "systems/sub/closure/graph_audit.h"
#include "systems/sub/simplify/automaton_audit.h"
#include "systems/sub/stages.h"

namespace sublet {

void SubFrames::open() {
  frames_.push_back(solver_.open_frame());
  log_starts_.push_back(log_.size());
}

void SubFrames::discard() {
  log_.resize(log_starts_.back());
  log_starts_.pop_back();
  solver_.close_frame(frames_.back());
  frames_.pop_back();
}

void SubFrames::rollback() {
  frames_.clear();
  solver_.reset();
  solver_.graph.rollback(committed_);
  log_.clear();
  log_starts_.clear();
}

void SubFrames::restart() {
  committed_ = {};
  rollback();
}

std::span<const PolarRef> SubFrames::with_polarities(std::span<const Ref> roots, uint32_t types) {
  polar_.clear();
  for (const Ref root : roots)
    polar_.push_back({root, polar_.size() < types ? Polarity::Positive : Polarity::Negative});
  return polar_;
}

Diagrams SubFrames::stages(const Names& names, const FrameView& frame) {
  pipeline_.simplify(solver_.graph, frames_.back(),
                     with_polarities(frame.roots, static_cast<uint32_t>(frame.outputs())));
  return draw_pipeline(
      types_, names, {solver_.graph, frames_.back(), std::span(log_).subspan(log_starts_.back()), pipeline_},
      frame);
}

const Automaton& SubFrames::simplify(std::span<const Ref> roots, uint32_t types, RegionId eliminated) {
  if constexpr (kAudits) audit_frame(solver_.graph, frames_.back(), roots);
  const Automaton& automaton = pipeline_.simplify(
      solver_.graph, frames_.back(), with_polarities(roots, types), Elimination(types_, solver_, eliminated));
  if constexpr (kAudits) audit_automaton(types_, automaton, eliminated);
  discard();
  return automaton;
}

const Automaton& SubFrames::simplify_outermost(std::span<const Ref> outputs) {
  return pipeline_.simplify(solver_.graph, {}, with_polarities(outputs, size32(outputs)));
}

SchemePtr SubFrames::close(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                           RegionId eliminated) {
  auto scheme = std::make_shared<SubScheme>();
  const uint32_t types = scheme->types = size32(roots) - size32(context);
  scheme->context = std::move(context);
  // Elimination is a part of garbage collection, and the answer depends on it. What a quantified type
  // is below depends on the variables that it passes through.
  if (!options_.simplify && !eliminated && !has_quantifier(types_, solver_.graph, frames_.back(), roots)) {
    scheme->snapshot = std::make_shared<Snapshot>(solver_.graph, frames_.back(), roots);
    scheme->snapshot_roots.resize(roots.size());
    std::iota(scheme->snapshot_roots.begin(), scheme->snapshot_roots.end(), 0);
    scheme->size = scheme->snapshot->size();
    discard();
    return scheme;
  }
  const Stopwatch stopwatch(counts.simplifying, options_.timed);
  const Graph::Mark end = solver_.graph.mark();
  const uint64_t before = end.variables - frames_.back().variables + end.nodes - frames_.back().nodes;
  scheme->automaton = simplify(roots, types, eliminated);
  scheme->size = scheme->automaton.size();
  scheme->is_monomorphic = scheme->automaton.flows.empty();
  if (!eliminated) {
    ++counts.lets;
    counts.variables_before += before + pipeline_.constants();
    counts.variables_after += scheme->automaton.states.size();
  }
  return scheme;
}

}  // namespace sublet
