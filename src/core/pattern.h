#pragma once

#include <optional>
#include <variant>

#include "core/undecided.h"

namespace sublet::core {

namespace pattern {

struct Any {};

struct Bind {
  BinderId binder;
};

/// `p as x`
struct Alias {
  PatternId pattern;
  BinderId binder;
};

/// Every alternative binds the same binders.
struct Or {
  Run<PatternId> alternatives;
};

/// `'a' .. 'z'`. One character is a range too.
struct Characters {
  unsigned char low;
  unsigned char high;

  friend auto operator<=>(Characters, Characters) = default;  // NOLINT(modernize-use-nullptr)
};

struct Literal {
  TypeId type;
  std::variant<int64_t, double, Characters, Run<char>> value;
};

/// A variant's constructor or an exception, with a pattern for each argument.
struct Constructed {
  ConstructorId constructor;
  Run<PatternId> arguments;
  /// For a GADT's constructor, a scheme in the place of its own: the type of the subject, from which the
  /// equations follow, and then those of the arguments, which may be existential.
  Run<TypeId> refined;
};

/// As `expr::Cast`, of the subject.
struct Cast {
  PatternId pattern;
  TypeId type;
  EquationId from;
  EquationId to;
};

/// There is a pattern for each label. They are in the order of the declaration.
struct DeclaredRecord {
  TyconId type;
  Run<Label> labels;
  Run<PatternId> fields;
};

struct Array {
  Run<PatternId> items;
};

struct Lazy {
  PatternId pattern;
};

/// `(p : t)`
struct Annotated {
  PatternId pattern;
  TypeId type;
};

/// Matches one instance of a polymorphic field or parameter.
struct Instance {
  PatternId pattern;
  /// The application of a Polymorphic tycon.
  TypeId polymorphic;
};

struct Tuple {
  TyconId type;
  Run<PatternId> items;
};

/// A structural record that has at least these fields. There is a pattern for each label.
struct Record {
  Run<Label> labels;
  Run<PatternId> fields;
};

struct Tag {
  Label label;
  std::optional<PatternId> payload;
};

/// Its error is reported. The parts still bind their variables.
struct Error {
  Run<PatternId> parts;
};

/// Only between lowering and elaboration.
struct Undecided {
  /// `parts` has its argument, if it has one.
  struct Constructed {
    ConstructorChoiceId constructor;
    /// The `a` of `C (type a) p`.
    Run<TyconId> names;
  };
  /// `a :: b :: rest`, or `[a; b]` with `[]` for its rest. That is the last of `parts`.
  struct List {
    ConstructorChoiceId cons;
  };
  /// `parts` has a pattern for each label.
  struct Record {
    RecordChoiceId type;
  };

  std::variant<Constructed, List, Record> form;
  Run<PatternId> parts;
};

}  // namespace pattern

struct Pattern : WithForms<Pattern> {
  using Form = std::variant<pattern::Error, pattern::Any, pattern::Bind, pattern::Alias, pattern::Or,
                            pattern::Literal, pattern::Constructed, pattern::DeclaredRecord, pattern::Array,
                            pattern::Lazy, pattern::Annotated, pattern::Instance, pattern::Tuple,
                            pattern::Record, pattern::Tag, pattern::Cast, pattern::Undecided>;
  Span span;
  Form form;
  /// Those that hold when it is tested.
  EquationId equations;
};

}  // namespace sublet::core
