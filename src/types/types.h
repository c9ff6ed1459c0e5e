#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/id.h"
#include "base/names.h"
#include "base/source.h"

namespace sublet {

using TypeId = Id<struct TypeTag>;
using TyconId = Id<struct TyconTag>;
using PathId = Id<struct PathTag>;
/// One place that binds a value.
using BinderId = Id<struct BinderTag>;
using ModuleId = Id<struct ModuleTag>;
/// One copy of a module under a substitution, such as the result of applying a functor.
using InstanceId = Id<struct InstanceTag>;
/// The extent of a rigid variable, or of the types of a local module or of a functor.
using RegionId = Id<struct RegionTag>;

/// Of two regions that are in scope together. None is outside all.
constexpr RegionId inner_region(RegionId a, RegionId b) { return !a || (b && b > a) ? b : a; }

/// Where a type was made or needed. The solvers only pass it on.
using OriginId = Id<struct OriginTag>;

enum class Polarity : uint8_t { Positive, Negative };

constexpr Polarity opposite(Polarity polarity) {
  return polarity == Polarity::Positive ? Polarity::Negative : Polarity::Positive;
}

/// How a parameter occurs. One that does not occur at all is solved as covariant.
struct Variance {
  bool positive = false;
  bool negative = false;
  /// Left of some arrow, or mutable: OCaml's relaxed value restriction does not generalise it.
  bool weak = false;

  [[nodiscard]] bool invariant() const { return positive && negative; }
  [[nodiscard]] bool contravariant() const { return negative && !positive; }
  /// The variance of a position `inner` within a position of this variance.
  [[nodiscard]] Variance then(Variance inner) const {
    const bool keeps = (positive && inner.positive) || (negative && inner.negative);
    const bool flips = (positive && inner.negative) || (negative && inner.positive);
    return {keeps, flips, (keeps || flips) && (weak || inner.weak)};
  }
  Variance operator|(Variance other) const {
    return {positive || other.positive, negative || other.negative, weak || other.weak};
  }
  friend bool operator==(Variance, Variance) = default;
};

constexpr Variance kCovariant{true, false, false};
constexpr Variance kContravariant{false, true, true};
constexpr Variance kInvariant{true, true, true};

enum class TyconKind : uint8_t {
  Structural,    // the fixed ones below
  Tuple,         // one for each length
  Labelled,      // `l:t -> u`, one for each label, which is its name
  Optional,      // `?l:t -> u`, likewise. Its parameter is t, without the option
  Nominal,       // abstract, variant or record
  Abbreviation,  // `body` is what it stands for
  Polymorphic,   // a `'a. t` inside another type; `body` is t, and the parameters are its free variables
  Rigid,         // a variable of a signature, while a definition is checked against it
  Weak,          // `'_weak1`. One of the elaborator's has a `body` once it is solved
};

/// A type constructor. Two types merge under `|` and `&` when they have the same one.
struct Tycon {
  TyconKind kind = TyconKind::Nominal;
  NameId name;
  PathId home;
  Span span;
  std::vector<Variance> parameters;
  TypeId body;
  std::vector<TypeId> supertypes;
  RegionId region;
  /// Of a Rigid one: which variable of its type it is, if that is known.
  std::optional<uint32_t> number;
  /// See `syntax::kKeptAttributes`.
  uint8_t attributes = 0;
  /// If an abbreviation only gives another one a new name, a later one in that chain, so that it need not be
  /// walked.
  TyconId renames;
  /// It is a copy, and `Types::operator[]` is yet to fetch its body.
  bool is_deferred = false;
  /// Its values can be read, and not made. Without constructors or fields, it has a supertype.
  bool is_private = false;
  /// It is an abbreviation that `:=` has declared, and is replaced wherever it is named.
  bool is_substituted = false;
  /// It is no type, and only the name of a module type.
  bool names_module_type = false;
  /// A structure has declared it with no definition, so it is no other type in disguise. Its copies may be.
  bool is_distinct = false;
  /// A class or a class type `c` declares two abbreviations: `c`, and `#c`, whose body is its `ClassType`.
  bool is_of_class = false;
  /// Of `#c`.
  bool is_virtual = false;
  /// Bit i says that parameter i has the mark `!`.
  uint32_t injective = 0;
  /// The right side of `private [> … ]` or `private [< … ]`.
  TypeId private_row;
  /// With a `constraint`, the parameters as they are written. Their variables are the real parameters.
  std::vector<TypeId> written_parameters;
  /// Each is an Aliased node: a row, and the parameter that must be an instance of it.
  std::vector<TypeId> bounded_rows;
  /// For `(module S with type t = …)`: S, and for each parameter the dotted name of the type that it fixes.
  ModuleId package;
  std::vector<NameId> package_types;

  /// How many arguments a program writes before it.
  [[nodiscard]] size_t written_arity() const {
    return written_parameters.empty() ? parameters.size() : written_parameters.size();
  }
  [[nodiscard]] bool is_marked_injective(size_t parameter) const {
    return parameter < std::numeric_limits<uint32_t>::digits && (injective >> parameter & 1U) != 0;
  }
};

/// Defines the tycons of other files and of instances when they are first looked into. A definition names
/// further tycons, so to copy it at once would be to copy every type that it can reach.
class DeferredDefinitions {
 public:
  DeferredDefinitions() = default;
  DeferredDefinitions(const DeferredDefinitions&) = delete;
  DeferredDefinitions& operator=(const DeferredDefinitions&) = delete;
  virtual ~DeferredDefinitions() = default;

  virtual void define_body(TyconId tycon) = 0;
  /// Its constructors or its fields, unless it has them already.
  virtual void define_parts(TyconId tycon) = 0;
};

/// Some of `Tycon::attributes`.
constexpr uint8_t kUnboxed = 1U << 0U;
constexpr uint8_t kImmediate = 1U << 3U;
constexpr uint8_t kImmediate64 = 1U << 4U;

constexpr TyconId kTop{0};
constexpr TyconId kBottom{1};
constexpr TyconId kArrow{2};
constexpr TyconId kRecord{3};
constexpr TyconId kVariant{4};
/// Only in rigid types, where a signature's `|` is an upper bound and its `&` a lower one.
constexpr TyconId kChoice{5};
/// In `rank2`, a true intersection.
constexpr TyconId kBoth{6};
/// `context |- type`, whose context is a record. It varies as a function does.
constexpr TyconId kTyping{7};
constexpr TyconId kObject{8};
/// Where an object that is being made keeps itself, a method or a variable. It is invariant, and no program
/// can name it.
constexpr TyconId kSlot{9};
constexpr TyconId kLastStructural = kSlot;

/// A structural record or an object: it is below any with fewer labels.
constexpr bool has_fields(TyconId tycon) { return tycon == kRecord || tycon == kObject; }
constexpr bool has_labels(TyconId tycon) { return has_fields(tycon) || tycon == kVariant; }

/// The module that a type is declared in.
struct Path {
  enum class Role : uint8_t {
    Module,
    /// A module type, whose name it has.
    Signature,
    // The two sides of the functor at `parent`.
    Parameter,
    Result,
    /// `F(X)`. It has no parent.
    Application,
  };
  NameId name;  // none: a file itself, or a structure that cannot be named
  PathId parent;
  bool in_library = false;
  /// It is in another file of the project.
  bool imported = false;
  Role role = Role::Module;
  /// Of a Result.
  ModuleId functor;
  /// Of an Application.
  InstanceId instance;
  RegionId region;
  /// A `module rec` is in it, so its copies may have cyclic types.
  bool has_recursion = false;
  /// It is a file of a wrapped library or executable, which others only know through an alias.
  bool is_wrapped = false;
};

enum class TypeKind : uint8_t {
  Variable,      // value: its number. The parameters of a declaration come first
  Flexible,      // value: the hidden binder that an annotation's `'a` stands for
  Apply,         // value: a tycon; arguments
  Range,         // write, read: the argument of an invariant parameter
  Record,        // Field*; value: a RowVariable
  Variant,       // the same
  Object,        // the same
  Field,         // value: a name; its type, none for a bare tag, or several that must all hold
  Union,         // member+
  Intersection,  // member+; value: 1 if they are to be written in this order
  Shared,        // body; value: 0, or the Weak tycon that is its name. The only node that a cycle or a second
                 // parent may point to: `t as 'a`
  Aliased,       // body, Flexible: the `t as 'a` of an annotation, which makes the two equal
  Forall,        // Variable*, body. It binds the variables of the rows in it too
  Constrained,   // body, then pairs of a lower and an upper type
  Unknown,       // stands for an error, and clashes with nothing
};

/// For a tycon that has labels.
constexpr TypeKind row_kind(TyconId tycon) {
  return tycon == kRecord ? TypeKind::Record : tycon == kObject ? TypeKind::Object : TypeKind::Variant;
}

/// What a record or a variant says of the labels that it does not list.
enum class Row : uint8_t {
  Exact,
  Open,     // `{ x : t; .. }`, `< m : t; .. >` and [ `A | .. ]
  AtLeast,  // [> `A ]
  AtMost,   // [< `A ]
};

/// Who chooses the labels that a row leaves undecided.
enum class RowVariable : uint8_t {
  /// Whoever chooses the other variables of the type.
  Quantified,
  /// Inference, even where the other variables are rigid: `let f : 'a. 'a -> [> `A ] = …`.
  Inferred,
  /// Nobody, since it is in a declaration. Only [ `A | .. ] can be, which to `sub` is one type.
  Declared,
  /// Nobody, since it is only the bound of another type.
  Bound,
};

struct Type {
  TypeKind kind = TypeKind::Unknown;
  Row row = Row::Exact;
  /// A tag of [< … ] that need not be present.
  bool optional = false;
  /// The tag in `A of & t.
  bool also_bare = false;
  uint32_t value = 0;
  Slice children;

  [[nodiscard]] TyconId tycon() const { return TyconId{value}; }
  [[nodiscard]] NameId label() const { return NameId{value}; }
  [[nodiscard]] bool is_row() const {
    return kind == TypeKind::Record || kind == TypeKind::Variant || kind == TypeKind::Object;
  }
  /// Of a row or an application.
  [[nodiscard]] TyconId head() const {
    return kind == TypeKind::Record    ? kRecord
           : kind == TypeKind::Variant ? kVariant
           : kind == TypeKind::Object  ? kObject
                                       : tycon();
  }
  [[nodiscard]] RowVariable row_variable() const { return static_cast<RowVariable>(value); }
  /// Whether it is a row that stands for a variable in every system.
  [[nodiscard]] bool hides_variable() const {
    return row != Row::Exact && (kind != TypeKind::Variant || row != Row::Open);
  }
};

/// Types as they are written: in declarations, in annotations, and in what is displayed.
/// Each solver translates them into its own graph.
class Types {
 public:
  Types();

  Type operator[](TypeId id) const { return nodes_[id]; }
  const Tycon& operator[](TyconId id) const {
    const Tycon& tycon = tycons[id];
    if (tycon.is_deferred) [[unlikely]]
      deferred->define_body(id);
    return tycon;
  }
  [[nodiscard]] TypeId child(TypeId id, uint32_t index) const {
    return children_[nodes_[id].children.first + index];
  }
  [[nodiscard]] TypeId last_child(TypeId id) const { return children_[nodes_[id].children.end() - 1]; }
  [[nodiscard]] uint32_t arity(TypeId id) const { return nodes_[id].children.count; }
  /// A copy, since adding a type may move the store.
  [[nodiscard]] std::vector<TypeId> children(TypeId id) const;
  /// Valid until a type is added.
  [[nodiscard]] std::span<const TypeId> view_children(TypeId id) const {
    return nodes_[id].children.of(children_);
  }
  [[nodiscard]] bool is(TypeId id, TyconId tycon) const {
    return nodes_[id].kind == TypeKind::Apply && nodes_[id].tycon() == tycon;
  }

  /// With or without a label. None is no arrow.
  [[nodiscard]] bool is_arrow(TyconId tycon) const {
    return tycon == kArrow || (tycon && (tycons[tycon].kind == TyconKind::Labelled || is_optional(tycon)));
  }
  [[nodiscard]] bool is_optional(TyconId arrow) const { return tycons[arrow].kind == TyconKind::Optional; }
  [[nodiscard]] bool is_function(TypeId id) const {
    return nodes_[id].kind == TypeKind::Apply && is_arrow(nodes_[id].tycon());
  }

  TypeId add(Type type, std::span<const TypeId> children = {});
  TypeId add(Type type, std::initializer_list<TypeId> children) {
    return add(type, {children.begin(), children.size()});
  }
  TypeId variable(uint32_t number);
  TypeId apply(TyconId tycon, std::span<const TypeId> arguments = {}) {
    return add({.kind = TypeKind::Apply, .value = tycon.index}, arguments);
  }
  TypeId apply(TyconId tycon, std::initializer_list<TypeId> arguments) {
    return apply(tycon, {arguments.begin(), arguments.size()});
  }
  TypeId arrow(TypeId parameter, TypeId result) { return apply(kArrow, {parameter, result}); }
  /// The tycon applied to its own parameters.
  TypeId generic(TyconId tycon);
  [[nodiscard]] TypeId unknown() const { return unknown_; }
  /// A Shared node whose body comes later, so that the body can point back to it.
  TypeId add_shared(TyconId weak = kTop) {
    return add({.kind = TypeKind::Shared, .value = weak.index}, {unknown_});
  }
  void set_shared(TypeId shared, TypeId body) { children_[nodes_[shared].children.first] = body; }
  void replace(TypeId id, TypeId by) { nodes_[id] = nodes_[by]; }

  void declare_below(TyconId tycon, TypeId supertype);
  /// `type t = private u` is `type t <: u`. A row is below all that its instances are.
  void declare_private(TyconId tycon, TypeId type);
  TyconId tuple(uint32_t length);
  TyconId labelled_arrow(NameId label, bool is_optional);
  RegionId new_region() { return RegionId{regions_++}; }

  /// Types made after a mark can be dropped together, once nothing points to them.
  struct Mark {
    uint32_t nodes;
    uint32_t children;
  };
  [[nodiscard]] Mark mark() const { return {nodes_.size(), size32(children_)}; }
  void drop_since(Mark mark);
  /// No type that has been made so far is dropped, whatever the mark.
  void keep_all() { kept_ = mark(); }

  StableStore<TyconId, Tycon> tycons;
  StableStore<PathId, Path> paths;
  /// Set while the program is being checked. Once it is finished, no deferred tycon may be looked into.
  DeferredDefinitions* deferred = nullptr;
  /// The tycons that have supertypes.
  std::vector<TyconId> subtypes;
  /// Whoever changes the declared order counts it here, for those who keep tables of it.
  uint32_t order_changes = 0;
  /// Polymorphic tycons by the shape of their body, so that equal ones are one.
  std::unordered_map<std::string, TyconId> polymorphic;
  /// What `are_synonyms` has found, by pair.
  std::unordered_map<uint64_t, bool> synonyms;
  /// For a type of the library, an abbreviation that is declared with it and is made of it, as `Seq.t` is of
  /// `Seq.node`.
  std::unordered_map<TyconId, TyconId> wrappers;
  /// What types/folded.h has found out about abbreviations.
  struct Folding {
    bool is_folded = false;
    /// The fields of the row that it stands for. A label that is listed twice has none.
    std::unordered_map<NameId, TypeId> fields;
  };
  std::unordered_map<TyconId, Folding> foldings;

 private:
  Store<TypeId, Type> nodes_;
  std::vector<TypeId> children_;
  std::unordered_map<uint32_t, TyconId> tuples_;
  std::unordered_map<uint64_t, TyconId> arrows_;
  TypeId unknown_;
  Mark kept_{};
  uint32_t regions_ = 0;
};

/// What stands before the parameter of an arrow in a type: `l:`, `?l:` or nothing.
std::string written_label(const Types& types, const Names& names, TyconId arrow);
/// `~l` or `?l`, as in a call. The arrow must have a label.
std::string argument_label(const Types& types, const Names& names, TyconId arrow);

}  // namespace sublet
