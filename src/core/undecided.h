#pragma once

// What lowering knows of a constructor or of some labels. The elaborator chooses with it, once it has a type.

#include <optional>

#include "base/diagnostic.h"
#include "core/node.h"
#include "program/program.h"

namespace sublet::core {

using ConstructorChoiceId = Id<struct ConstructorChoiceTag>;
using RecordChoiceId = Id<struct RecordChoiceTag>;
/// A diagnostic that is reported only if no type says what a name means.
using UnboundId = Id<Diagnostic>;

/// The name of a field or a tag, and where it is written.
struct Label {
  NameId name;
  Span span;
};

struct ConstructorChoice {
  Label label;
  /// The `M` of `M.C`.
  ModuleId module;
  /// The innermost of this name, and the innermost that is an exception.
  ConstructorId innermost;
  ConstructorId exception;
  /// Any others of this name that extend a type.
  Run<ConstructorId> extensions;
  UnboundId unbound;
  /// Its qualifier has an error.
  bool is_broken = false;
};

struct RecordChoice {
  Run<Label> labels;
  /// In `{ M.x = 1; y = 2 }`, the module and `x`.
  ModuleId module;
  NameId qualified;
  /// The last type in scope that has all the labels, or kRecord if none has any.
  TyconId by_labels;
  /// Failing that, the last that has one of them, and the labels that nothing in scope declares.
  TyconId nearest;
  Run<Label> undeclared;
  UnboundId unbound;
  /// A label is given twice, or its qualifier has an error.
  bool is_broken = false;
};

/// For a later phase that meets an Undecided form.
[[noreturn]] inline void not_elaborated() { broken_invariant("the elaborator leaves nothing undecided"); }

}  // namespace sublet::core
