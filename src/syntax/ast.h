#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "base/id.h"
#include "base/names.h"
#include "base/source.h"

namespace sublet::syntax {

/// Each kind is listed with its name, if it has one, and its children.
/// A path is its `Qualifier` children followed by the node's own name.
enum class Kind : uint8_t {
  // Items
  Let,             // Binding+
  Binding,         // pattern, parameter*, Result?, expression
  Result,          // type
  ExpressionItem,  // expression
  Coercion,        // Result?, type: what may stand in the place of a Result
  Types,           // TypeDeclaration+
  /// With `+=`, the group has Flag::Open, and the declaration ends in (ConstructorDeclaration,
  /// Constructor?)+.
  TypeDeclaration,         // path; TypeParameter*, then Supertypes, or type? and (Constructors | RecordType |
                           // Extensible)?, then Equation*
  Extensible,              // the `..` of `type t = ..`
  Equation,                // type, type: a `constraint`
  TypeParameter,           // name; bound?
  Supertypes,              // type
  Constructors,            // ConstructorDeclaration*
  ConstructorDeclaration,  // name; type*, or with Flag::Indexed TypeParameter*, type*, result
  Exception,               // ConstructorDeclaration, Constructor?
  Value,                   // name; type, String* (of an `external`)
  Module,                  // name; module expression, or module type in a signature
  Modules,                 // Module+: `module rec`
  ModuleType,              // name; module type?
  /// The items of a module's structure may follow it as items of their own: see `Parser::Splitting`.
  BodyEnd,
  Open,     // module expression
  Include,  // module expression, or module type in a signature
  /// An item whose error is reported. Its children are the names that it seems to define: Bind, TypeApply,
  /// Constructor, Label, ModulePath, ModuleTypePath, and Open if they cannot be known. What a preprocessor
  /// replaces is one too, and may stand for an expression, a pattern, a type or a module.
  Broken,

  // Modules
  Qualifier,       // name, or with none the ExtendedPath that the functor before it is applied to
  ModulePath,      // path
  ExtendedPath,    // Qualifier+
  Structure,       // item*
  BodyStart,       // a structure that goes on until a BodyEnd
  Ascription,      // module expression, module type
  Functor,         // Parameter+ or one module type, then a module expression or a module type
  Parameter,       // name; module type. `()` has none
  ModuleApply,     // functor, argument?
  Unpack,          // expression
  ModuleTypePath,  // path
  Signature,       // item*
  TypeOf,          // module expression
  With,            // module type, (TypeDeclaration | Module | ModuleType)+. Those two have: path, replacement

  // Classes
  Classes,           // Class+. They are class types with Flag::Abstracts
  Class,             // name; TypeParameter*, then a ClassExpression, a ClassType or a ClassSignature
  ClassExpression,   // (parameter | Let | Open)*, then a ClassPath, Object, Apply, Ascription or
                     // ClassExpression
  ClassType,         // parameter's type*, ClassSignature
  ClassSignature,    // Open*, then a ClassPath or an Object
  ClassPath,         // path; type*
  Object,            // Self?, (Inherit | InstanceVariable | Method | Equation | Initializer)*
  Self,              // pattern, or in a signature type
  Inherit,           // name?; ClassExpression or ClassSignature
  InstanceVariable,  // name; Result?, expression. If it is virtual or in a signature: type
  Method,            // name; parameter*, Result?, expression. Likewise
  Initializer,       // expression

  // Expressions and patterns
  Integer,
  Float,
  Character,
  String,
  Sign,         // name; operand
  Constructor,  // path
  Tag,          // name
  Apply,        // function, argument+. A pattern may have an Abstraction in between
  Infix,        // name; left, right
  Tuple,        // item+
  List,         // item+
  Array,        // item*
  Record,       // original (with Flag::Update), Field+
  Field,        // Label, Result?, value?
  Label,        // path
  Lazy,         // operand
  Annotated,    // operand, type
  LocalOpen,    // Qualifier+, operand
  /// An argument, a parameter or a parameter's type, with its label. `~x` is written out as `~x:x`.
  Labelled,  // name; operand, default?

  // Expressions
  Variable,     // path
  Prefix,       // name; operand
  Sequence,     // item+
  LetIn,        // item, body
  LetWith,      // Binding+, body: `let* … and* … in`. Each Binding has its operator as its name
  If,           // condition, then, else?
  Match,        // subject, Arm+
  Try,          // body, Arm+
  Function,     // Arm+
  Arm,          // pattern, guard?, body
  Fun,          // parameter+, Result?, body
  Select,       // record, Label
  Index,        // name, such as `.()`; target, Qualifier*, index
  Assign,       // Select or Index, value
  Assert,       // operand
  While,        // condition, body
  For,          // pattern, from, to, body
  Refutation,   // the `.` of `| p -> .`
  Coerced,      // operand, Coercion
  Pack,         // module expression
  Abstraction,  // TypeParameter+: the parameter `(type a b)`
  Send,         // name; object
  New,          // path
  Slot,         // Constructor: `[%extension_constructor C]`
  Copy,         // Field*: `{< … >}`

  // Patterns
  Any,       // also the type `_`
  Bind,      // name
  Alias,     // name; pattern or type
  Or,        // pattern+
  Interval,  // low, high
  Raised,    // pattern
  TagsOf,    // path
  Unpacked,  // name

  // Types
  TypeVariable,  // name, with its quote
  TypeApply,     // path; argument*. It is `#c` with Flag::Open
  Arrow,         // parameter+, result
  Product,       // item+
  Union,         // item+
  Intersection,  // item+
  Range,         // write, read
  Forall,        // TypeParameter+, body
  Constrained,   // type, Subtyping+
  Subtyping,     // type, type+
  RecordType,    // FieldType*
  VariantType,   // (FieldType | inherited type)*, then the Tag* that must be present
  ObjectType,    // (FieldType | inherited type)*
  FieldType,     // name; type*
  Package,       // ModuleTypePath or With
};

enum class Flag : uint32_t {
  Parenthesized = 1U << 0U,
  Recursive = 1U << 1U,
  Nonrec = 1U << 2U,
  Pure = 1U << 3U,
  Guarded = 1U << 4U,
  Update = 1U << 5U,
  Mutable = 1U << 6U,
  Open = 1U << 7U,           // `..` in a record or variant type
  AtLeast = 1U << 8U,        // `[> … ]`
  AtMost = 1U << 9U,         // `[< … ]`
  AlsoConstant = 1U << 10U,  // `A of & t
  Covariant = 1U << 11U,
  Contravariant = 1U << 12U,
  Destructive = 1U << 13U,  // `with type t := u`
  Optional = 1U << 14U,     // `?l`
  Private = 1U << 15U,
  Injective = 1U << 16U,
  Abstracts = 1U << 17U,  // `type a. t`
  Indexed = 1U << 18U,    // `C : t -> u`
  Effect = 1U << 19U,     // `| effect p, k ->`
  Virtual = 1U << 20U,
  Overrides = 1U << 21U,  // `method!`
  Derives = 1U << 22U,    // `[@@deriving …]`, where a preprocessor reads it
  Extended = 1U << 23U,   // `match%e`. Only the parser sees it
  Unaliased = 1U << 24U,  // `module type of M [@remove_aliases]`
};

/// The attributes that are part of a signature in OCaml's eyes. Bit i of a set of them stands for the i-th.
constexpr std::array<std::string_view, 5> kKeptAttributes = {"unboxed", "untagged", "noalloc", "immediate",
                                                             "immediate64"};

using NodeId = Id<struct NodeTag>;

struct Node {
  Kind kind = Kind::Broken;
  /// Those that follow it.
  uint8_t attributes = 0;
  uint32_t flags = 0;
  NameId name;
  uint32_t begin = 0;
  uint32_t end = 0;
  Slice children;
  /// Where the name stands, in a node that has children too.
  uint32_t name_begin = 0;

  [[nodiscard]] bool has(Flag flag) const { return (flags & static_cast<uint32_t>(flag)) != 0; }
};

/// `[@warning "…"]` or `[@sublet.warning "…"]`, in any position.
struct WarningAttribute {
  enum class Reach : uint8_t {
    /// From `begin` to `end`.
    Span,
    /// From `begin` to the end of the file, or of the split module that it is in.
    Rest,
    /// All of the split module that its item starts or ends.
    Body,
  };
  Reach reach = Reach::Span;
  uint32_t begin = 0;
  uint32_t end = 0;
  bool is_sublets = false;
  std::string setting;
};

/// One top-level item. Walking it by recursion is safe, except along the chains that the nesting limit
/// exempts: the body of LetIn, the last item of Sequence, the `else` of If, and Infix under Infix.
struct Tree {
  SourceId source;
  NodeId root;
  std::vector<Node> nodes;
  std::vector<NodeId> children;
  /// Those in it, and those that stand alone between it and the item before.
  std::vector<WarningAttribute> warning_attributes;
};

/// A node together with its tree.
class Ast {
 public:
  Ast(const Tree& tree, NodeId id) : tree_(&tree), node_(&tree.nodes[id.index]) {}
  explicit Ast(const Tree& tree) : Ast(tree, tree.root) {}

  [[nodiscard]] Kind kind() const { return node_->kind; }
  [[nodiscard]] bool is(Kind kind) const { return node_->kind == kind; }
  /// Of this kind, and not in parentheses.
  [[nodiscard]] bool is_bare(Kind kind) const { return is(kind) && !has(Flag::Parenthesized); }
  [[nodiscard]] bool has(Flag flag) const { return node_->has(flag); }
  [[nodiscard]] uint8_t attributes() const { return node_->attributes; }
  [[nodiscard]] NameId name() const { return node_->name; }
  [[nodiscard]] Span span() const { return {tree_->source, node_->begin, node_->end}; }
  [[nodiscard]] uint32_t name_begin() const { return node_->name_begin; }
  [[nodiscard]] uint32_t size() const { return node_->children.count; }
  Ast operator[](uint32_t index) const { return {*tree_, tree_->children[node_->children.first + index]}; }
  [[nodiscard]] Ast last() const { return (*this)[size() - 1]; }

  class Iterator {
   public:
    Iterator(const Tree* tree, uint32_t at) : tree_(tree), at_(at) {}
    Ast operator*() const { return {*tree_, tree_->children[at_]}; }
    void operator++() { ++at_; }
    bool operator==(const Iterator&) const = default;

   private:
    const Tree* tree_;
    uint32_t at_;
  };
  [[nodiscard]] Iterator begin() const { return {tree_, node_->children.first}; }
  [[nodiscard]] Iterator end() const { return {tree_, node_->children.end()}; }

 private:
  const Tree* tree_;
  const Node* node_;
};

/// Whether the items after this one are those of its structure, until a BodyEnd.
inline bool starts_body(const Tree& item) {
  return Ast(item).is(Kind::Module) && std::ranges::count(item.nodes, Kind::BodyStart, &Node::kind) > 0;
}

inline Ast without_label(Ast node) { return node.is(Kind::Labelled) ? node[0] : node; }

}  // namespace sublet::syntax
