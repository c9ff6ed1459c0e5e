#pragma once

#include "schemes/system.h"
#include "systems/sub/closure/snapshot.h"
#include "systems/sub/simplify/pipeline.h"

namespace sublet {

/// In `sub`, a scheme is an automaton that the pipeline has simplified.
struct SubScheme final : Scheme {
  Automaton automaton;
  /// Under `--no-simplify`: the whole frame, and which of its roots are this scheme's.
  std::shared_ptr<const Snapshot> snapshot;
  std::vector<uint32_t> snapshot_roots;
};

/// Keeps a frame's subtyping constraints closed, and runs the pipeline on them when it ends.
class SubFrames final : public Frames {
 public:
  SubFrames(Types& types, const SystemOptions& options) : types_(types), options_(options), solver_(types) {}

  SubtypeSolver& solver() override { return solver_; }
  [[nodiscard]] size_t depth() const override { return frames_.size(); }
  void open() override;
  void check() override {}
  SchemePtr close(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                  RegionId eliminated) override;
  void discard() override;
  void commit() override { committed_ = solver_.graph.mark(); }
  void rollback() override;
  void restart() override;
  void record_stages() override { solver_.log = &log_; }
  Diagrams stages(const Names& names, const FrameView& frame) override;

  // An automaton that these give is valid until the next one is asked for.
  /// Closes the innermost frame. The first `types` roots are outputs, and the rest the context.
  const Automaton& simplify(std::span<const Ref> roots, uint32_t types, RegionId eliminated = {});
  /// The outermost frame, which is left as it is.
  const Automaton& simplify_outermost(std::span<const Ref> outputs);
  const Automaton& normalize(const Automaton& automaton) { return pipeline_.normalize(automaton); }

 private:
  std::span<const PolarRef> with_polarities(std::span<const Ref> roots, uint32_t types);

  Types& types_;
  SystemOptions options_;
  SubtypeSolver solver_;
  Pipeline pipeline_;
  std::vector<Graph::Mark> frames_;
  Graph::Mark committed_;
  std::vector<PolarRef> polar_;

  /// While stages are recorded: the constraints as they were given, and where those of each frame start.
  std::vector<Inequality> log_;
  std::vector<size_t> log_starts_;
};

}  // namespace sublet
