#pragma once

#include <vector>

#include "resolve/program.h"

namespace sublet::core {

using ExprId = Id<struct ExprTag>;
using PatternId = Id<struct PatternTag>;

enum class ExprKind : uint8_t {
  Variable,   // binder
  Function,   // cases
  Apply,      // subject, operands
  Block,      // steps: `let`, `let rec`, `;` and `if`, however long their chain. region: its local types
  Match,      // subject (none for the handlers of a `try`), cases
  Primitive,  // a closed type scheme applied to operands: each has a parameter type, and `type` is the result
  Structure,  // a tuple, a structural record or a tag, by `tycon`; operands
  Select,     // subject, one operand for its label
  String,     // a string or a format, by where it stands
  Rigid,      // subject, checked against `type`; binders: the flexible variables that are its own
  Error,
};

/// What a primitive is, for messages and for the check on `let rec`.
enum class Construct : uint8_t {
  Literal,
  Constructor,
  List,
  Array,
  Record,
  Read,
  Write,
  Annotation,
  Instance,  // of a polymorphic field or parameter
  Loop,
  Assert,
  Lazy,
};

struct Expr {
  ExprKind kind = ExprKind::Error;
  Construct construct = Construct::Literal;
  /// Nonexpansive, in OCaml's sense.
  bool is_value = true;
  /// This node itself can allocate polymorphic mutable state.
  bool allocates = false;
  Span span;
  BinderId binder;
  ExprId subject;
  TypeId type;
  TyconId tycon;
  RegionId region;
  /// The constructor or field of a primitive.
  NameId name;
  /// The operands, cases, steps or binders.
  Slice items;
  /// Where `type` is written, if it is.
  Span annotation;
};

struct Operand {
  ExprId expr;
  TypeId type;  // none: any will do
  NameId label;
  Span label_span;
};

struct Case {
  PatternId pattern;
  ExprId guard;
  ExprId body;  // none for the exception half of `p | exception q`, which shares the next case's
  Slice binders;
  /// It matches an exception, not the subject.
  bool raised = false;
};

struct Binding {
  PatternId pattern;
  ExprId expr;
  Span span;
  Slice binders;
  /// The hidden binders of the annotation variables that first occur here.
  Slice flexible;
  /// Bindings are sorted by it, and need only those of their own component or an earlier one.
  uint32_t component = 0;
  /// An error in it is reported already.
  bool broken = false;
};

enum class StepKind : uint8_t {
  Let,      // bindings
  LetRec,   // bindings
  Effect,   // expr, whose value is dropped
  Test,     // expr, a condition
  Yield,    // expr, one of the block's results
  NoElse,   // expr, the `then` of an `if` without `else`
  Conform,  // expr, a Rigid check of a module's value against its signature
};

struct Step {
  StepKind kind = StepKind::Effect;
  ExprId expr;
  Slice bindings;
};

enum class PatternKind : uint8_t {
  Any,
  Bind,       // binder; with one operand, `p as x`
  Or,         // operands
  Primitive,  // as for expressions
  Structure,  // as for expressions
  Error,
};

struct Pattern {
  PatternKind kind = PatternKind::Error;
  Construct construct = Construct::Literal;
  /// Whether `p as x` may give `x` a new instance of `type`. Mutable state must keep the old one.
  bool rebuilt = false;
  Span span;
  BinderId binder;
  TypeId type;
  TyconId tycon;
  /// Tells the alternatives of one type apart, and how many there are; 0 if they cannot all be listed.
  uint32_t alternative = 0;
  uint32_t siblings = 0;
  Slice items;
};

struct PatternOperand {
  PatternId pattern;  // none for a bare tag
  TypeId type;
  NameId label;
  Span label_span;
};

/// A written type whose `|`, `&` or `when` may not hold in some system.
struct Assumption {
  TypeId type;
  Span span;
};

/// One top-level item, lowered. Each binder is bound once, and no name needs looking up.
struct Core {
  /// Top-level definitions in order, those of nested modules among them.
  std::vector<Step> definitions;
  std::vector<Assumption> assumptions;

  Store<ExprId, Expr> exprs;
  Store<PatternId, Pattern> patterns;
  std::vector<Operand> operands;
  std::vector<Case> cases;
  std::vector<Step> steps;
  std::vector<Binding> bindings;
  std::vector<PatternOperand> pattern_operands;
  std::vector<BinderId> binders;
  bool has_tag_patterns = false;

  const Expr& operator[](ExprId id) const { return exprs[id]; }
  const Pattern& operator[](PatternId id) const { return patterns[id]; }

  void clear() {
    definitions.clear();
    assumptions.clear();
    exprs.truncate(0);
    patterns.truncate(0);
    operands.clear();
    cases.clear();
    steps.clear();
    bindings.clear();
    pattern_operands.clear();
    binders.clear();
    has_tag_patterns = false;
  }
};

/// What annotations and declarations say of an expression's type, if anything. Its variables mean nothing.
inline TypeId known_type(const Program& program, const Core& core, ExprId id) {
  return core[id].kind == ExprKind::Variable ? program.binders[core[id].binder].annotation : core[id].type;
}

}  // namespace sublet::core
