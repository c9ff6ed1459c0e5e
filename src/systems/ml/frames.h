#pragma once

#include "schemes/system.h"
#include "systems/ml/escapes.h"
#include "systems/ml/stages.h"
#include "unify/unifier.h"

namespace sublet {

/// In `ml`, a scheme is the cells that its roots reach.
struct MlScheme final : Scheme {
  Equations equations;
  std::vector<uint32_t> roots;
  /// It is not generalised, so its uses do not ask again what it has asked of parameters.
  bool is_restricted = false;
};

/// Solves a frame's constraints by unification, and copies out its types when it ends.
class MlFrames : public Frames {
 public:
  MlFrames(Types& types, const SystemOptions& options)
      : types_(types), options_(options), unifier_(types), escapes_(types, unifier_) {}

  Unifier& solver() final { return unifier_; }
  [[nodiscard]] size_t depth() const final { return frames_.size(); }
  void open() final;
  void check() final;
  SchemePtr close(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                  RegionId eliminated) override;
  void discard() final;
  void commit() final;
  void rollback() final;
  void restart() final;
  void record_stages() final { unifier_.log = &log_; }
  Diagrams stages(const Names& names, const FrameView& frame) final;

  /// Gives `scheme` a copy of what its roots reach in `source`.
  void freeze(const Equations& source, MlScheme& scheme);

 private:
  /// A stage of the system's own, after unification. It may shorten the types in `store`, and says which
  /// entries of the context it drops.
  virtual std::optional<Pruning> prune(Equations& /*store*/, const FrameView& /*frame*/) {
    return std::nullopt;
  }

  Types& types_;
  SystemOptions options_;
  Unifier unifier_;
  std::vector<Unifier::Mark> frames_;
  Unifier::Mark committed_;
  EscapeFinder escapes_;
  Equations frozen_;
  StampedTable<uint32_t> copies_;
  /// While stages are recorded: the constraints as they were given, and where those of each frame start.
  std::vector<Inequality> log_;
  std::vector<size_t> log_starts_;
};

}  // namespace sublet
