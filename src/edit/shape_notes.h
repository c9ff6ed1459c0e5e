#pragma once

#include <functional>

#include "elaborate/elaborator.h"

namespace sublet {

/// Lets a question ask for the shapes of the definition at a place. They are the types that ML would give,
/// and unlike those of a system they are there for every part, whatever the errors.
class ShapeNotes final : public ShapeObserver {
 public:
  /// `ask` is called when that definition is finished. Only then can the shapes be had.
  ShapeNotes(Span place, std::function<void(ShapeNotes&)> ask) : place_(place), ask_(std::move(ask)) {}

  void meet(Span span, Shape shape) override { met_.emplace_back(span, shape); }
  void finish(Elaboration& elaboration, const core::step::Let& let) override;

  /// Of the expression or the pattern with just this span. Each gives none if there is none.
  TypeId of(Span span);
  TypeId of(BinderId local);
  /// As `probe_local` gives it: a pair of the definition's type and the local's.
  TypeId beside_definition(BinderId local);

 private:
  Span place_;
  std::function<void(ShapeNotes&)> ask_;
  std::vector<std::pair<Span, Shape>> met_;
  Elaboration* elaboration_ = nullptr;
  Shape definition_;
};

}  // namespace sublet
