#pragma once

#include <optional>
#include <variant>

#include "core/pattern.h"

namespace sublet::core {

/// `| pattern when guard -> body`
struct Case {
  PatternId pattern;
  /// The pattern is for an exception that is raised, and not for the subject.
  bool is_handler = false;
  /// The `q` of `p | exception q`.
  std::optional<PatternId> also_handles;
  Run<BinderId> binders;
  std::optional<ExprId> guard;
  ExprId body;
  /// Its pattern may have existential types and equations, as that of a class may not.
  bool may_branch = true;
  /// The body is `.`
  bool is_refuted = false;
  /// A handler of effects matches this type, whose one parameter is the result of all the cases.
  TyconId effect;
  /// Those that hold in the guard and the body.
  EquationId equations;
  /// That of the existential types of the pattern, if it has any.
  RegionId region;
};

/// `pattern = expr`, in a `let`.
struct Binding {
  PatternId pattern;
  ExprId expr;
  Span span;
  Run<BinderId> binders;
  /// The hidden binders of the annotation variables that first occur here.
  Run<BinderId> flexible;
  /// The elaborator sorts the bindings by it. They need only those of their own component or an earlier one.
  uint32_t component = 0;
  /// An error in it is reported already.
  bool broken = false;
  /// It is `pattern : t = …`, and `expr` is that annotation.
  bool is_annotated = false;
  /// It is a class whose type is yet to be found: see `Core::classes`.
  bool is_draft = false;
  /// As in `expr::Match`.
  TypeId stated_tags;
};

namespace step {

struct Let {
  Run<Binding> bindings;
  bool is_recursive = false;
  /// It is an item of a module, so its patterns start no branch.
  bool is_item = false;
};

/// `expr;`
struct Effect {
  ExprId expr;
};

/// `if condition then result else`, and the rest of the block.
struct Branch {
  ExprId condition;
  ExprId result;
};

/// A module's value must have the type that a signature gives it.
struct Conform {
  /// A Variable.
  ExprId value;
  BinderId specified;
  /// The specified type, in terms of the module's own types. None if `specified` has a scheme instead.
  TypeId type;
};

/// The steps until the matching `LeaveFunctor` are the body of a functor.
struct EnterFunctor {};

struct LeaveFunctor {
  /// That of the types of its parameter and its body.
  RegionId region;
  /// See `Functor::state`. None if it is never applied.
  BinderId state;
  Span span;
};

/// An application of a functor, which runs its body again.
struct Apply {
  InstanceId instance;
  BinderId state;
  Span span;
  /// It only serves to compare the functor with a signature.
  bool is_trial = false;
};

}  // namespace step

using Step = std::variant<step::Let, step::Effect, step::Branch, step::Conform, step::EnterFunctor,
                          step::LeaveFunctor, step::Apply>;

/// What a primitive is, for messages and for the check on `let rec`.
enum class Construct : uint8_t {
  Constructor,
  List,
  Array,
  Record,
  /// `{ r with … }`. The first operand is `r`.
  Update,
  Read,
  Write,
  Loop,
  /// The values of a `for` loop's counter.
  Counter,
  Assert,
  Lazy,
  /// `(module M)`, after the steps that hold M against its signature.
  Package,
  // An object or a class is made of slots (docs/architecture.md). `Operand::field` says which an operand is.
  /// New slots, as a tuple whose first is for the object itself. For a class's type parameters it has no
  /// value.
  Slots,
  /// Runs the fields in order. Its value is the last operand.
  Object,
  /// Only gives a slot a type.
  Declare,
  /// A slot, and the method for it. That is evaluated each time that it is called.
  Method,
  /// The operand waits until the object is whole.
  Initializer,
  /// What is in a slot. With a second operand, the slot of an ancestor, it is that one's method.
  Fetch,
  Store,
  /// A class; the slots that its own become; and then the slot that remembers its methods, for `super`.
  Inherit,
  /// `{< … >}`: the object's slot, then pairs of a variable's slot and its new value.
  Copy,
  /// The slots of a class, as a record.
  Class,
  /// `(c : t)`, which may hide slots.
  Restrict,
  /// `new c`
  New,
  /// A constructor or a record whose declaration was not found.
  Unresolved,
};

struct Operand {
  ExprId expr;
  /// Without one, any type will do.
  std::optional<TypeId> type;
  /// The field that it is the value of, if any.
  NameId field;
};

struct FieldValue {
  NameId label;
  ExprId expr;
};

/// What a call does for one parameter of its callee.
struct Argument {
  enum class Kind : uint8_t {
    Value,
    /// `?l:e`, an option for an optional parameter.
    Option,
    /// An optional parameter gets nothing.
    Erased,
    /// It is still a parameter of the result. What comes after it is passed once that is given, and so is
    /// what comes before it if that is all erased.
    Omitted,
  };
  /// None if it is erased or omitted.
  ExprId expr;
  TyconId arrow = kArrow;
  /// Among the arguments as they are written.
  uint32_t position = 0;
  /// Where it starts, with its label.
  uint32_t begin = 0;
  Kind kind = Kind::Value;
};

namespace expr {

struct Variable {
  BinderId binder;
};

/// A number, a character or a string. No rule needs its value.
struct Literal {
  TypeId type;
};

/// A string literal where a format is expected.
struct Format {
  TypeId type;
};

struct Function {
  Run<Case> cases;
  /// It has the label of the parameter. For an optional one the cases match an option, unless it has a
  /// default.
  TyconId arrow = kArrow;
  std::optional<ExprId> default_value;
  /// As in `Match`.
  TypeId stated_tags;
};

struct Apply {
  ExprId callee;
  /// Lowering has them as they are written. The elaborator puts them in the order of the parameters.
  Run<Argument> arguments;
  /// For messages, if the callee's parameters are known and some argument is for none of them.
  struct Stray {
    /// The first such argument.
    uint32_t index;
    /// A function type with the callee's labels.
    TypeId labels;
    /// The callee's result is no function that could take it. So it is the mistake, whatever else does not
    /// fit.
    bool is_hopeless;
  };
  std::optional<Stray> stray;
};

/// A chain of `let`, `;` and `else if`, however long.
struct Block {
  Run<Step> steps;
  ExprId result;
};

struct IfWithoutElse {
  ExprId condition;
  ExprId body;
};

/// `let module M = struct … end in …`, whose types must not outlive it.
struct Region {
  RegionId region;
  ExprId body;
};

/// `fun (type a) -> body`. Inside, `a` is a type like no other, and outside it is any type.
struct Abstraction {
  /// It is the only type of its region.
  TyconId type;
  ExprId body;
};

struct Match {
  ExprId subject;
  Run<Case> cases;
  /// The variant types that annotations and declarations have put into the subject's type, if the cases test
  /// tags. The rest of it is Unknown.
  TypeId stated_tags;
  /// A variable of the cases may be polymorphic because the subject is.
  bool generalises = false;
  /// The subject is the slots of an object, which have one type each.
  bool binds_slots = false;
};

/// Each case is a handler.
struct Try {
  ExprId body;
  Run<Case> cases;
};

/// A closed type scheme applied to operands. Its variables are shared by `result` and the operands' types.
struct Primitive {
  Construct construct;
  /// It can allocate polymorphic mutable state, whatever its operands do.
  bool allocates = false;
  TypeId result;
  Run<Operand> operands;
  /// Its constructor or field, if it has just one.
  NameId name;
  /// OCaml stores its operands without a box, as it does floats in an array. So it needs their values.
  bool is_flat = false;
};

struct Tuple {
  TyconId type;
  Run<ExprId> items;
};

/// A structural record.
struct Record {
  Run<FieldValue> fields;
};

/// Reads a field of a structural record, or calls a method.
struct Select {
  ExprId record;
  NameId label;
  TyconId row = kRecord;
};

struct Tag {
  NameId label;
  std::optional<ExprId> payload;
};

/// `(operand : type)`, whose variables stand for types that are to be inferred.
struct Annotation {
  ExprId operand;
  TypeId type;
  Span written;
};

/// `(operand :> type)`
struct Coercion {
  ExprId operand;
  TypeId type;
  Span written;
  /// For a system that has no subtyping: what the elaborator takes the operand for.
  TypeId from;
  /// `from` is made from `type`, so that each instance of it is a subtype.
  bool is_evident = false;
};

/// `let x : 'a. type = operand`, which must hold for every choice of the variables.
struct RigidAnnotation {
  ExprId operand;
  TypeId type;
  Span written;
  /// The annotation variables of the operand that are generalised with it.
  Run<BinderId> flexible;
};

/// A value that is stored in a polymorphic field or parameter.
struct Pack {
  ExprId operand;
  /// A Polymorphic tycon.
  TyconId polymorphic;
};

/// One instance of a polymorphic field or parameter.
struct Instance {
  ExprId operand;
  /// The application of a Polymorphic tycon.
  TypeId polymorphic;
};

/// The operand has `type` as it reads where `from` holds, and the whole as it reads where `to` does. Both
/// hold here, so the value is the same.
struct Cast {
  ExprId operand;
  TypeId type;
  EquationId from;
  EquationId to;
};

/// Its error is reported.
struct Error {};

/// Only between lowering and elaboration.
struct Undecided {
  struct Constructed {
    ConstructorChoiceId constructor;
    /// A tuple may turn out to be several.
    std::optional<ExprId> argument;
  };
  /// `a :: b :: rest`, or `[a; b]` with `[]` for its rest. That is the last of `items`.
  struct List {
    ConstructorChoiceId cons;
    Run<ExprId> items;
    bool is_literal = false;
  };
  struct Record {
    RecordChoiceId type;
    /// One for each label.
    Run<ExprId> fields;
    /// The `r` of `{ r with … }`.
    std::optional<ExprId> original;
  };
  struct Select {
    RecordChoiceId type;
    ExprId record;
  };
  struct Assign {
    RecordChoiceId type;
    ExprId record;
    ExprId value;
  };

  /// `(module M)`, whose signature is that of the type that is expected.
  struct Package {
    ModuleId module;
  };

  /// `object#label`, or a Fetch. The method may turn out to be polymorphic.
  struct Send {
    ExprId object;
    NameId label;
    bool is_fetch = false;
    std::optional<ExprId> ancestor;
  };

  std::variant<Constructed, List, Record, Select, Assign, Package, Send> form;
};

}  // namespace expr

struct Expr : WithForms<Expr> {
  using Form = std::variant<expr::Error, expr::Variable, expr::Literal, expr::Format, expr::Function,
                            expr::Apply, expr::Block, expr::IfWithoutElse, expr::Region, expr::Match,
                            expr::Try, expr::Primitive, expr::Tuple, expr::Record, expr::Select, expr::Tag,
                            expr::Annotation, expr::RigidAnnotation, expr::Pack, expr::Instance,
                            expr::Abstraction, expr::Coercion, expr::Cast, expr::Undecided>;
  Span span;
  /// Nonexpansive, in OCaml's sense. Lowering says if the form can be, and the elaborator looks at its parts.
  bool is_value = true;
  Form form;
};

}  // namespace sublet::core
