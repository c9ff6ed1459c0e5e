#pragma once

#include "schemes/system.h"
#include "systems/ml/escapes.h"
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
  void open() final { frames_.push_back(unifier_.mark()); }
  void check() final;
  SchemePtr close(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                  RegionId eliminated) override;
  void discard() final;
  void commit() final;
  void rollback() final;
  void restart() final;

  /// Gives `scheme` a copy of what its roots reach in `source`.
  void freeze(const Equations& source, MlScheme& scheme);

 private:
  Types& types_;
  SystemOptions options_;
  Unifier unifier_;
  std::vector<Unifier::Mark> frames_;
  Unifier::Mark committed_;
  EscapeFinder escapes_;
  Equations frozen_;
  StampedTable<uint32_t> copies_;
};

}  // namespace sublet
