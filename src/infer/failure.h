#pragma once

#include "resolve/core.h"
#include "solve/solver.h"

namespace sublet {

/// Why a constructor is in the constraint graph.
struct Origin {
  enum class Kind : uint8_t {
    Value,      // an expression makes it
    Mention,    // it is in the type of the declared value `binder`
    Parameter,  // the declared function `binder` takes it; the span is the argument
    Result,     // the declared function `binder` returns it; the span is the call
    Operand,    // a constructor, a field or a construct takes it; `name` says which
    Pattern,
    Call,       // the span is applied to an argument
    Selection,  // `name` is read from the span
    Condition,
    MissingElse,
    Annotation,
    Format,
    Use,  // of the parameter `binder`, which asks for one conjunct
  };
  Kind kind = Kind::Value;
  Span span;
  uint32_t detail = BinderId::kNone;

  [[nodiscard]] bool has_binder() const {
    return kind == Kind::Mention || kind == Kind::Parameter || kind == Kind::Result || kind == Kind::Use;
  }
  [[nodiscard]] BinderId binder() const { return BinderId{detail}; }
  [[nodiscard]] NameId name() const { return NameId{detail}; }
};

/// The construct that asked for a constraint.
struct Site {
  enum class Role : uint8_t {
    Argument,  // number `index` of `callee`
    Callee,    // it is given argument number `index`
    Operand,   // of a primitive
    Condition,
    Branch,
    MissingElse,
    Pattern,
    Selection,
    Recursion,     // a definition against its uses within its own group
    RecursiveUse,  // the same in `rank2`, where the span is one use of `binder`
    Simple,        // a rank 2 type stands where only a simple one can
    Use,           // a let-bound name brings what its definition needs of `binder`
    Signature,     // a check against a rigid type
    Region,        // the end of a local module
    Assumption,    // the constraints of a written type
    Parameter,     // a warning
  };
  Role role = Role::Argument;
  Span span;
  /// The whole call, or the annotation of a rigid check.
  Span context;
  Span callee;
  BinderId binder;
  uint32_t index = 0;
  core::Construct construct = core::Construct::Literal;
  NameId name;
  /// In `rank2`, the use that an argument or a definition is checked against.
  OriginId use;
};

/// A type error, with all that its message needs.
struct Failure {
  Clash clash;
  Site site;
  /// A `let` that takes part, and that would be polymorphic if it had been generalised.
  BinderId weak;
  /// Further uses that the same definition does not fit.
  std::vector<Failure> others;
};

using Origins = Store<OriginId, Origin>;

/// One with no place, if there is none.
inline Origin origin_or_none(const Origins& origins, OriginId id) {
  return origins.holds(id) ? origins[id] : Origin{};
}

}  // namespace sublet
