#pragma once

#include "core/core.h"
#include "elaborate/shape_unifier.h"

namespace sublet {

struct Elaboration;

/// What every class that elaborates a kind of construct works with. Each walks in OCaml's order, since what
/// is known at a name depends on what has been walked. `expected` is the shape that the surroundings ask for.
///
/// The core grows meanwhile, so forms and the items of runs are taken by value.
class Walker {
 public:
  explicit Walker(Elaboration& elaboration);

 protected:
  using ExprId = core::ExprId;
  using PatternId = core::PatternId;
  using Use = ShapeUnifier::Use;

  [[nodiscard]] core::Core& core() const { return *core_; }
  template <class T>
  [[nodiscard]] T item(core::Run<T> run, uint32_t index) const {
    return core().at(run, index);
  }
  [[nodiscard]] Span span_of(ExprId id) const { return core()[id].span; }
  [[nodiscard]] bool is_value(ExprId id) const { return core()[id].is_value; }
  void keep_value_if(ExprId id, bool holds) const {
    if (!holds) core().exprs[id].is_value = false;
  }
  void replace(ExprId id, const core::Expr::Form& form) const { core().exprs[id].form = form; }
  /// Moves a node to a new id, so that another can be put around it.
  [[nodiscard]] ExprId moved(ExprId id) const { return core().exprs.add(core()[id]); }
  /// Tells the observer, if there is one, and gives the shape back.
  Shape observed(Span span, Shape shape) const;

  /// For the other kinds of construct.
  Elaboration& elaborate_;
  Program& program_;
  Types& types_;
  Diagnostics& diagnostics_;
  Shapes& shapes_;
  ShapeReader& reader_;
  ShapeUnifier& unifier_;

 private:
  core::Core* const& core_;
};

}  // namespace sublet
