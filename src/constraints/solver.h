#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "types/types.h"

namespace sublet {

/// A type in some solver's graph, and where it was made or needed.
struct Ref {
  uint32_t term = TypeId::kNone;
  OriginId origin;

  explicit operator bool() const { return term != TypeId::kNone; }
};

struct Inequality {
  Ref lower;
  Ref upper;
  Span place;
};

/// A field or a tag.
struct Labelled {
  NameId label;
  Ref type;  // none for a bare tag
  OriginId origin;
  /// It need not be present: a tag of [< … ].
  bool optional = false;
};

/// What a record or variant type is for.
enum class RowUse : uint8_t {
  Type,      // a whole type, as in an annotation
  Bound,     // only the type of a value that is made, or of one that a pattern or a selection accepts
  Rigid,     // a whole type whose hidden variable cannot be chosen
  Declared,  // [ `A | .. ] in a declaration, where it can hide no variable
};

/// One step into a type: to a field or a tag, or else to the parameter with this index.
struct PathStep {
  TyconId tycon;
  NameId label;
  uint32_t index = 0;

  friend bool operator==(const PathStep&, const PathStep&) = default;
};

struct Clash {
  enum class Kind : uint8_t {
    Mismatch,
    MissingField,
    UnexpectedTag,
    TagArity,
    Cyclic,
    Escape,
    // Only in `helly`: neither type has to be below the other, but they are too far apart.
    NoSupertype,
    NoSubtype,
    TooFar,
    /// The system has no type like `found`. With `needed`, it cannot decide whether `found` is below that.
    Unsupported,
  };
  Kind kind = Kind::Mismatch;
  /// Sketches of the two parts that differ.
  TypeId found;
  TypeId needed;
  OriginId found_at;
  OriginId needed_at;
  std::vector<NameId> labels;
  /// The labels that there are instead: one may be what was meant.
  std::vector<NameId> others;
  /// From the constraint that was added to those parts.
  std::vector<PathStep> path;
  /// For what is only noticed later: the place of the constraint that caused it.
  Span place;
  /// Either part could be called the one that is needed.
  bool is_symmetric = false;
};

struct FunctionParts {
  Ref parameter;
  Ref result;
  TyconId arrow = kArrow;
};

/// A constraint solver. It knows types and nothing of syntax.
class Solver {
 public:
  Solver() = default;
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  virtual ~Solver() = default;

  virtual Ref fresh() = 0;
  virtual Ref apply(TyconId tycon, std::span<const Ref> arguments, OriginId origin) = 0;
  /// Lets an invariant parameter of a type that `apply` has just made be written at another type than it is
  /// read.
  virtual void set_written(Ref applied, uint32_t parameter, Ref written) = 0;
  /// `tycon` is one that has labels. An optional tag may be several items in a row, whose payloads must all
  /// hold.
  virtual Ref row(TyconId tycon, Row row, RowUse use, std::span<const Labelled> items, OriginId origin) = 0;
  /// The same type, which the user wrote as `abbreviation`.
  virtual Ref named(Ref type, TyconId abbreviation) = 0;

  /// Adds `lower <: upper` and everything that follows from it. What cannot hold goes to `clashes`.
  virtual void constrain(Ref lower, Ref upper, Span place) = 0;

  /// If it is plainly a function type, with or without a label.
  virtual std::optional<FunctionParts> as_function(Ref type) = 0;
  /// Its tycon, if it is plainly one that has no parameters.
  virtual TyconId as_constant(Ref type) = 0;

  /// The next constraint puts an annotation in a pattern below the tags that the pattern tests.
  virtual void match_annotation_next() {}

  std::vector<Clash> clashes;
  /// How often the closure has taken an instance of a polymorphic type that may give state. Each counts as an
  /// allocation.
  uint64_t stateful_instances = 0;
};

}  // namespace sublet
