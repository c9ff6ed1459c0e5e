#pragma once

#include <span>

#include "constraints/solver.h"
#include "core/expr.h"
#include "schemes/scheme.h"

namespace sublet {

struct Inference;

/// Watches the generator at work, for `explain`, the editor's hover and other front ends. The rules know no
/// more of them.
class Observer {
 public:
  Observer() = default;
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;
  virtual ~Observer() = default;

  /// If so, clashes are dropped, and a definition with errors gets a scheme like any other.
  [[nodiscard]] virtual bool ignores_errors() const { return false; }

  /// If so, the rules take none of the short cuts that leave an expression without a type of its own.
  [[nodiscard]] virtual bool needs_every_type() const { return false; }

  virtual void opened() {}
  /// A λ-bound variable has got its type, in the frame at `depth`.
  virtual void bound(BinderId /*binder*/, uint32_t /*depth*/) {}
  /// The innermost frame is about to close. These types become the last outputs of its scheme.
  virtual std::span<const Ref> further_outputs(Inference& /*inference*/) { return {}; }
  /// A frame that has had further outputs is closed.
  virtual void frame_closed(Inference& /*inference*/, const SchemePtr& /*scheme*/) {}
  /// An expression has this type in the innermost frame.
  virtual void inferred(const core::Expr& /*node*/, Ref /*type*/) {}
  virtual void clashed(const Clash& /*clash*/) {}
  /// The next frame to end is the right side of a `let`, with an output for each of these.
  virtual void defining(std::span<const BinderId> /*binders*/, Span /*span*/) {}
  /// The innermost frame has had its last checks.
  virtual void ending(Inference& /*inference*/, std::span<const Ref> /*outputs*/, Span /*span*/) {}
  /// The scheme of the `let` that has just ended without an error, before anything meets it.
  virtual void defined(const Scheme& /*scheme*/) {}
  /// A limit has ended the current definition, and its frames are gone.
  virtual void abandoned() {}
};

}  // namespace sublet
