#pragma once

#include <memory>

#include "constraints/solver.h"
#include "core/core.h"
#include "generate/origins.h"

namespace sublet {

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
  /// Of an Argument or a Callee: the arrow that the argument is for. Of a Selection: kRecord or kObject.
  TyconId arrow = kArrow;
  /// Of a Callee whose argument is a `core::expr::Apply::Stray`. Then `index` is the stray's.
  TypeId labels;
  /// Of an Operand: what it is a part of, and the constructor or field.
  std::optional<core::Construct> construct;
  NameId name;
  /// Of an Operand: no other comes after it.
  bool is_last = false;
  /// Of a Pattern: it is `(p : t)`.
  bool is_annotation = false;
  /// In `rank2`, the use that an argument or a definition is checked against.
  OriginId use;
};

/// The likeliest mistake behind a failure.
struct Blame {
  Span place;
  /// The expression that the message is about. It is at `place`, or is a part of the call there.
  Site site;
  /// Its type, and what the rest of the program needs there.
  Clash clash;
  /// The variable that it is, if any.
  BinderId variable;
  /// What it is called otherwise, as in "this call".
  std::string_view noun = "this";
  bool is_literal = false;
  /// It is the pattern of a case, or a part of one.
  bool is_case = false;
  /// It would fit if it were applied.
  bool lacks_arguments = false;
  /// It is a branch, and the needed type is that of another.
  bool is_against_branch = false;
  /// The types allow that it is an operand of the wrong operator.
  bool suits_other_operator = false;
  /// It is what is left of a function after some of its parameters.
  bool is_later_parameter = false;
  /// Those two types fit, but they make `definition` unfit for a later use.
  bool is_remote = false;
  /// Also the name that it is the right side of.
  BinderId definition;
  /// Of a callee or an argument: the parameters of the callee, and the arguments of the call.
  uint32_t takes = 0;
  uint32_t given = 0;
  bool takes_tuple = false;
  /// Of a callee: the two types are those of this argument, or with `given` of the result.
  std::optional<uint32_t> position;
  /// Nothing keeps its two types apart but that one would be inside the other.
  bool is_cyclic = false;
  std::vector<Span> suspects;
  std::vector<Proposal> proposals;
};

/// A type error, with all that its message needs.
struct Failure {
  Clash clash;
  Site site;
  /// A `let` that takes part, and that would be polymorphic if it had been generalised.
  BinderId weak;
  /// Further uses that the same definition does not fit.
  std::vector<Failure> others;
  std::shared_ptr<const Blame> blame;
  /// Further mistakes whose conflicts share a place with this one's.
  std::vector<std::shared_ptr<const Blame>> companions;
  /// It is only a warning: the system accepts the definition, and ML would not.
  bool is_doubt = false;
  /// Also of an `impossible-argument`.
  std::optional<Doubt> doubt;
  /// If no place of its own definition explains it: the doubted values which that uses.
  std::vector<BinderId> doubted;
};

}  // namespace sublet
