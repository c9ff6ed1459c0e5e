#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "generate/file_state.h"

namespace sublet {

/// What a system has made of one frame.
struct Observation {
  Span span;
  /// One for each output, if it is the right side of a `let`.
  std::vector<BinderId> binders;
  std::vector<Scheme::Entry> context;
  /// The name and the place for each of `Diagrams::named`.
  std::vector<std::pair<BinderId, Span>> names;
  Diagrams diagrams;
  std::vector<Clash> clashes;
  /// Null after an error.
  SchemePtr scheme;
};

/// Notes each `let` of a file, and keeps the stages of those that may be asked about.
class LetObserver final : public Observer {
 public:
  struct Let {
    std::vector<BinderId> binders;
    Span span;
    size_t depth = 0;
    /// Its own if it is wanted, unless the first frame inside it that has failed is another.
    std::shared_ptr<const Observation> observation;
  };
  using IsWanted = std::function<bool(const Let&)>;

  /// It watches for as long as it lasts.
  LetObserver(FileState& file, IsWanted is_wanted);
  ~LetObserver() override { file_.observer = nullptr; }

  /// In the order in which they end.
  std::vector<Let> lets;

  void opened() override { frames_.emplace_back(); }
  void bound(BinderId binder, uint32_t depth) override;
  void inferred(const core::Expr& node, Ref type) override;
  void clashed(const Clash& clash) override;
  void defining(std::span<const BinderId> binders, Span span) override;
  void ending(Inference& inference, std::span<const Ref> outputs, Span span) override;
  void defined(const Scheme& scheme) override;
  void abandoned() override { frames_.clear(); }

 private:
  struct Frame {
    std::vector<Ref> named;
    std::vector<std::pair<BinderId, Span>> names;
    std::vector<Clash> clashes;
    std::optional<Let> let;
    std::shared_ptr<const Observation> failed_inside;
  };

  std::shared_ptr<Observation> observe(Inference& inference, Frame& frame, std::span<const Ref> outputs,
                                       Span span);

  FileState& file_;
  IsWanted is_wanted_;
  std::vector<Frame> frames_;
  /// That of the frame which has just ended, until it has its scheme.
  std::shared_ptr<Observation> last_;
};

}  // namespace sublet
