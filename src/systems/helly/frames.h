#pragma once

#include "schemes/system.h"
#include "systems/helly/clusters.h"
#include "systems/helly/copies.h"
#include "systems/helly/helly_solver.h"
#include "systems/helly/recorder.h"
#include "systems/helly/rigid.h"

namespace sublet {

/// In `helly`, a scheme is a contracted set of inequalities.
struct HellyScheme final : Scheme {
  Inequalities set;
};

inline const Inequalities& set_of(const Scheme& scheme) {
  return static_cast<const HellyScheme&>(scheme).set;
}

/// Records a frame's constraints, and checks and contracts them when it ends.
class HellyFrames final : public Frames {
 public:
  HellyFrames(Types& types, const SystemOptions& options)
      : types_(types),
        options_(options),
        recorder_(types),
        order_(types, options.recursive_types),
        helly_(types, order_) {}

  Recorder& solver() override { return recorder_; }
  [[nodiscard]] size_t depth() const override { return frames_.size(); }
  void open() override;
  void check() override;
  SchemePtr close(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                  RegionId eliminated) override;
  void discard() override;
  void commit() override;
  void rollback() override;
  void restart() override;
  void record_stages() override { recorder_.keeps_failures = true; }
  Diagrams stages(const Names& names, const FrameView& frame) override;

  /// Closes the innermost frame. The first `types` roots are outputs, and the rest the context.
  Inequalities extract(std::span<const Ref> roots, uint32_t types, bool simplifies, RegionId eliminated = {});
  /// Contracts `set` in place, and gives what is left of it.
  Inequalities simplified(Inequalities& set);
  /// Puts a rigid variable below a type, until the innermost frame ends.
  void assume_below(TyconId variable, TypeId bound);
  /// The innermost frame holds only if this does.
  void ask(RigidQuestion question) {
    frames_.back().question = std::make_shared<RigidQuestion>(std::move(question));
  }

  /// Those of the innermost frame.
  [[nodiscard]] std::span<const Inequality> constraints() const {
    return since(frames_.empty() ? Frame{} : frames_.back());
  }
  /// Whether each constraint of the outermost frame has been checked with all that it is connected with.
  [[nodiscard]] bool is_checked() const { return is_checked_; }
  BaseOrder& order() { return order_; }
  HellySolver& helly() { return helly_; }

 private:
  struct Frame {
    Graph::Mark graph;
    size_t constraints = 0;
    size_t subtypes = 0;
    size_t assumed = 0;
    std::shared_ptr<const RigidQuestion> question;
  };

  std::optional<Clash> answer_question();
  void note(std::optional<Clash> clash);

  [[nodiscard]] std::span<const Inequality> since(const Frame& frame) const {
    return std::span(recorder_.constraints).subspan(frame.constraints);
  }

  Types& types_;
  SystemOptions options_;
  Recorder recorder_;
  BaseOrder order_;
  HellySolver helly_;
  InequalityReader reader_;
  Extractor extractor_;
  Inequalities set_;

  std::vector<Frame> frames_;
  std::vector<TyconId> assumed_;
  Frame committed_;
  Clusters clusters_;
  bool is_checked_ = true;
};

}  // namespace sublet
