#pragma once

#include <memory>

#include "core/core.h"
#include "elaborate/shapes.h"
#include "elaborate/weak_shapes.h"
#include "modules/modules.h"
#include "warn/unused_variables.h"

namespace sublet {

struct Elaboration;

/// How an editor learns the shapes of what is local.
class ShapeObserver {
 public:
  ShapeObserver() = default;
  ShapeObserver(const ShapeObserver&) = delete;
  ShapeObserver& operator=(const ShapeObserver&) = delete;
  virtual ~ShapeObserver() = default;

  /// An expression or a pattern has this shape, or is expected to.
  virtual void meet(Span span, Shape shape) = 0;
  /// A top-level `let` is finished, and its shapes are still there.
  virtual void finish(Elaboration& elaboration, const core::step::Let& let) = 0;
};

/// Decides what OCaml decides from the types that it has inferred so far: constructors, fields, formats,
/// polymorphic arguments and the order of labelled ones. The core that it leaves is the same for every
/// system.
///
/// Between two items, all that it knows is in `Binder::shape` and in `weak`.
class Elaborator {
 public:
  Elaborator(Program& program, Modules& modules, Diagnostics& diagnostics);
  Elaborator(const Elaborator&) = delete;
  Elaborator& operator=(const Elaborator&) = delete;
  ~Elaborator();

  /// One item. If a limit is met, it is left with no definitions.
  void run(core::Core& core, Span place, std::vector<Mention>* mentions = nullptr);

  WeakShapes weak;
  /// What it is to look for besides.
  struct Asked {
    /// If set, it gets the warnings about cases, dropped values and unused variables.
    Diagnostics* warnings = nullptr;
    /// See `Coverage::closes_variants`.
    bool closes_variants = false;
    /// Whether `Core::has_odd_shapes` counts cycles.
    bool finds_cycles = false;
    ShapeObserver* observer = nullptr;
  } asked;

 private:
  Program& program_;
  Modules& modules_;
  Diagnostics& diagnostics_;
  UnusedVariables unused_;
  /// That of the last item, if it ended well. It is kept for its buffers.
  std::unique_ptr<Elaboration> idle_;
};

}  // namespace sublet
