#pragma once

#include <span>

#include "constraints/solver.h"
#include "schemes/scheme.h"

namespace sublet {

struct Inference;

/// Watches the generator at work, for `explain` and for the editor's hover. The rules know no more of either.
class Observer {
 public:
  Observer() = default;
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;
  virtual ~Observer() = default;

  /// If so, clashes are dropped, and a definition with errors gets a scheme like any other.
  [[nodiscard]] virtual bool ignores_errors() const { return false; }

  /// A λ-bound variable has got its type, in the frame at `depth`.
  virtual void bound(BinderId /*binder*/, uint32_t /*depth*/) {}
  /// The innermost frame is about to close. These types become the last outputs of its scheme.
  virtual std::span<const Ref> further_outputs(Inference& /*inference*/) { return {}; }
  /// A frame that has had further outputs is closed.
  virtual void frame_closed(Inference& /*inference*/, const SchemePtr& /*scheme*/) {}
  /// The names of a top-level definition, and its scheme before anything meets it.
  virtual void defined(std::span<const BinderId> /*binders*/, const Scheme& /*scheme*/) {}
  /// A limit has ended the current definition, and its frames are gone.
  virtual void abandoned() {}
};

}  // namespace sublet
