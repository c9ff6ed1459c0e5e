#pragma once

#include <unordered_set>

#include "elaborate/ambivalence.h"
#include "elaborate/shape_reader.h"

namespace sublet {

/// Unification that cannot fail, since the program may need subtyping. Where two constructors clash, the
/// variable that they have met in becomes kMixed, and the rest goes on.
class ShapeUnifier {
 public:
  ShapeUnifier(Types& types, Shapes& shapes, ShapeReader& reader)
      : ambivalence(shapes), types_(types), shapes_(shapes), reader_(reader) {}

  void unify(Shape found, Shape expected) {
    if (found != expected) unify_all({found, expected});
  }

  /// Whether a construct makes a value, or takes one apart.
  enum class Use : uint8_t { Makes, Takes };
  /// An application of `tycon`, or a row, that `whole` is from now on. It is kUnknown if that is.
  Shape as(Shape whole, TyconId tycon, Use use);
  /// The payload of a label in what `as` has given.
  Shape payload(Shape row, NameId label);
  void bare_tag(Shape row, NameId label);
  /// After one of those two.
  void note_tag(Shape row, NameId label, Use use);

  /// How often two shapes have turned out to differ. It only grows.
  [[nodiscard]] uint64_t differences() const { return differences_; }
  /// The same, not counting rows whose labels differ.
  [[nodiscard]] uint64_t clashes() const { return clashes_; }

  Ambivalence ambivalence;

 private:
  struct Pair {
    Shape found;
    Shape expected;
  };

  void unify_all(Pair pair);
  void step(Pair pair);
  void bind(Shape variable, Shape other);
  void clash(Shape found, Shape expected);
  bool is_assumed(Shape a, Shape b);
  Shape representative(Shape shape);
  bool meet(Shape found, Shape expected);
  void unify_arguments(Shape found, Shape expected);
  void unify_rows(Shape found, Shape expected);
  void spread_unknown(Shape shape);

  Types& types_;
  Shapes& shapes_;
  ShapeReader& reader_;
  uint64_t differences_ = 0;
  uint64_t clashes_ = 0;
  std::vector<Pair> work_;
  /// The constructors that this call of `unify` has merged. They come apart afterwards, since they may differ
  /// inside.
  StampedTable<Shape> merged_;
  std::unordered_set<uint64_t> assumed_;
};

}  // namespace sublet
