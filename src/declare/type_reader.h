#pragma once

#include <functional>
#include <unordered_map>

#include "declare/written_unifier.h"
#include "scope/scope.h"
#include "types/class_type.h"

namespace sublet {

/// The arrow for a parameter or an argument, which has its label if it has one.
TyconId arrow_of(Types& types, syntax::Ast node);

/// Resolves written types. One reader is one extent of type variable names.
class TypeReader {
 public:
  /// What a variable that no quantifier binds stands for.
  enum class Free : uint8_t {
    Error,        // in a declaration, which lists its parameters
    Rigid,        // in a `val`
    Flexible,     // in an annotation
    Constrained,  // in a declaration whose constraints are being worked out
  };
  /// With no name, it gives a new one.
  using FlexibleVariable = std::function<BinderId(NameId)>;

  TypeReader(Program& program, Scope& scope, Diagnostics& diagnostics, Free free,
             FlexibleVariable flexible = {})
      : program_(program),
        types_(program.types),
        scope_(scope),
        diagnostics_(diagnostics),
        free_(free),
        flexible_(std::move(flexible)),
        unifier_(program.types) {}

  /// Makes the TypeParameter children of a declaration variables 0, 1, ….
  void declare_parameters(syntax::Ast declaration);

  /// The same for one with a `constraint`, whose variables stand for types in terms of its real parameters.
  void name_parameters(const std::unordered_map<NameId, TypeId>& names, const Tycon& tycon);
  /// From now on, a name that `as` gives anywhere in `node` holds in every type that is read.
  void share_aliases(syntax::Ast node);
  /// `constraint a = b`
  void equate(syntax::Ast equation);
  /// With what the constraints so far have made of its variables.
  TypeId resolved(TypeId type) {
    return unifier_.has_bindings() && !is_in_class_ ? unifier_.resolved(type) : type;
  }

  /// A type without `|`, `&` and `when`. A quantifier in it makes a Polymorphic tycon.
  TypeId plain(syntax::Ast node);
  /// The same for a method.
  TypeId method(syntax::Ast node);
  /// The right side of `private`, where a variant on top may hide a variable.
  TypeId private_type(syntax::Ast node);
  /// The type of a `val` or a rigid annotation, in the whole notation. A quantifier on top stays a Forall.
  TypeId rigid(syntax::Ast node);
  /// The same for a `let rec`, whose uses of itself cannot wait for a row that depends on the quantified
  /// variables. Such a row is quantified too.
  TypeId rigid_and_recursive(syntax::Ast node);
  /// The same with `|` and `&` in any position, as kChoice and kBoth. Its constraints are not checked.
  TypeId unrestricted(syntax::Ast node);
  /// `T <: U, …`, as the constraints of `top`. They are not checked. A whole side may be a Forall.
  TypeId constraints(syntax::Ast node);

  /// A ClassType or a ClassSignature, packed. Its type parameters are those of `declaration`. With none, they
  /// are the variables that it names, which `names` gets.
  TypeId class_type(syntax::Ast node, std::optional<syntax::Ast> declaration,
                    std::vector<NameId>* names = nullptr);

  /// The variables of the types so far, but for those of inner quantifiers.
  [[nodiscard]] std::unordered_map<NameId, TypeId> variables() const {
    std::unordered_map<NameId, TypeId> all = quantified_;
    all.insert(variables_.begin(), variables_.end());
    return all;
  }

  /// Whether `let x : node` is a rigid annotation.
  static bool is_rigid(syntax::Ast node);

 private:
  void assume(TypeId type, syntax::Ast node);
  void declare_aliases(syntax::Ast node);
  TypeId read(syntax::Ast node, Variance position);
  TypeId function(syntax::Ast node, Variance position);
  TypeId variable(syntax::Ast node);
  TypeId application(syntax::Ast node, Variance position);
  TypeId constrained_application(syntax::Ast node, TyconId tycon, std::span<const TypeId> arguments);
  TypeId determined(TypeId type, syntax::Ast node);
  TypeId package(syntax::Ast node, Variance position);
  TypeId connective(syntax::Ast node, Variance position);
  TypeId alias(syntax::Ast node, Variance position);
  TypeId second_alias(syntax::Ast node, Variance position);
  TypeId flexible(NameId name);
  TypeId row(syntax::Ast node, Type form, std::span<const TypeId> fields);
  TypeId quantified(syntax::Ast node, bool outermost);
  TypeId nested_quantifier(syntax::Ast node, Variance position);
  TypeId argument_of_quantifier(syntax::Ast node, Variance position);
  TypeId constrained(syntax::Ast node, Variance position);
  TypeId record(syntax::Ast node, Variance position);
  TypeId variant(syntax::Ast node, Variance position);
  /// False if it stands for tags that are not known.
  bool add_tags(syntax::Ast node, Variance position, std::vector<TypeId>& tags);
  void add_constraints(syntax::Ast node, std::vector<TypeId>& pairs);
  // In class_types.cpp
  TypeId specified_method(syntax::Ast node);
  TypeId object(syntax::Ast node, Variance position);
  TypeId open_class(syntax::Ast node, Variance position);
  /// An instance of the class type that a path names, for an object of type `self`. None after an error.
  std::optional<ClassType> named_class(syntax::Ast node, TypeId self, Variance position);
  bool add_signature(syntax::Ast node, ClassType& type);
  void add_self(syntax::Ast node, ClassType& type);
  void add_member(const ClassMember& member, Span span, ClassType& type);

  TypeId misplaced(syntax::Ast node, std::string message, std::string hint = {});

  Program& program_;
  Types& types_;
  Scope& scope_;
  Diagnostics& diagnostics_;
  Free free_;
  FlexibleVariable flexible_;
  WrittenUnifier unifier_;
  std::unordered_map<NameId, TypeId> variables_;
  std::unordered_map<NameId, TypeId> quantified_;
  /// The `as` names of the type that is being read, with the positions that they are used at.
  struct Alias {
    TypeId shared;
    bool defined = false;
    Variance positions;
  };
  std::unordered_map<NameId, Alias> aliases_;
  /// The names that the quantifiers around the current node bind.
  std::vector<NameId> bound_;
  /// Where the row is that `'a. [> … ] as 'a` quantifies.
  Span quantified_row_;
  /// Where the type of the latest method is.
  Span method_;
  /// Under the outermost quantifier of an annotation, `_` and the variables of rows are to be inferred.
  bool infers_wildcards_ = false;
  bool infers_rows_ = false;
  bool is_recursive_ = false;
  bool shares_aliases_ = false;
  /// In a class type a constraint may come after its uses, so nothing is resolved until the end.
  bool is_in_class_ = false;
  /// Even there, the `as` names of a method or a quantified type are its own.
  bool has_own_aliases_ = false;
  uint32_t next_variable_ = 0;
  /// While a quantifier inside another type is read.
  struct Nesting {
    /// That of the innermost, in the whole type.
    Variance position;
    /// How many of `bound_` are bound outside all of them.
    size_t outer_names = 0;
    /// What some variables stand for.
    std::unordered_map<uint32_t, TypeId> arguments;
  };
  std::optional<Nesting> nesting_;
  /// Whether `|`, `&` and `when` may be written.
  bool whole_notation_ = false;
  bool is_unrestricted_ = false;
  uint32_t connectives_ = 0;
};

}  // namespace sublet
