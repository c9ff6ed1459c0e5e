#pragma once

#include "constraints/builder.h"
#include "unify/unifier.h"

namespace sublet {

/// Jim's rank 2 types, in the store of a Unifier (chapter 2).
///
/// An intersection is a kBoth cell, and stands only as a parameter along the top of a function type. It never
/// meets `Unifier::constrain`: `satisfy` takes it apart. Each conjunct is wrapped in a kChoice cell, whose
/// origin is the use that asks for it.
class Intersections {
 public:
  Intersections(Types& types, Unifier& unifier) : types_(types), unifier_(unifier), store_(unifier.store) {}

  Ref make(std::span<const Ref> conjuncts);
  /// Appends the conjuncts of a parameter. A simple type is its own.
  void conjuncts_of(Ref parameter, std::vector<Ref>& conjuncts) const;
  [[nodiscard]] bool is_intersection(Ref type) const {
    return store_.cells[store_.resolve(type.term)].tycon == kBoth;
  }

  /// A written type, in which `&` is a true intersection where one may stand.
  Ref build(Builder& builder, TypeId type, const Builder::Instance& instance, OriginId origin);

  /// The most general simple type that `type` is below: the conjuncts of each parameter become equal.
  Ref simple(Ref type, Span place);

  /// Solves `lower <= upper` by unification (figure 2.2). Where `upper` has an intersection too, each
  /// conjunct of `lower` must be one of its conjuncts, and the choices are searched.
  void satisfy(Ref lower, Ref upper, Span place);

  /// Says which variables the next copies share: those that these types reach.
  void share(std::span<const Ref> types);
  /// Adds the rows of `type` that would be too much to copy so often. A function with a case for each of many
  /// tags, and a recursive call in each, would have as many rows as tags.
  void share_repeated_rows(Ref type, size_t copies, size_t most_labels);
  /// An instance of `type` with its other variables generalised.
  Ref copy(Ref type);

 private:
  struct Choice {
    Ref conjunct;
    std::vector<Ref> options;
  };
  bool choose(std::span<const Choice> choices, Span place, uint32_t& tries);

  Types& types_;
  Unifier& unifier_;
  Equations& store_;
  std::vector<Ref> parts_;
  std::vector<uint32_t> work_;
  StampedTable<bool> shared_;
  StampedTable<uint32_t> copies_;
};

}  // namespace sublet
