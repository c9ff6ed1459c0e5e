#pragma once

#include <vector>

#include "declare/type_reader.h"
#include "modules/type_cycles.h"
#include "types/rewrite.h"
#include "types/variance.h"

namespace sublet {

/// Whether a node lists constructors or fields, and is no type.
bool is_representation(syntax::Ast node);

/// Resolves declarations of types and exceptions.
class Declarer {
 public:
  /// In the body of a recursive module, `anchor` is the signature by which the other modules know it.
  Declarer(Program& program, Scope& scope, Diagnostics& diagnostics, PathId home, RegionId region,
           ModuleId anchor)
      : program_(program),
        types_(program.types),
        scope_(scope),
        diagnostics_(diagnostics),
        home_(home),
        region_(region),
        anchor_(anchor) {}

  /// One `type … and …`: the types, each followed by its constructors or labels.
  std::vector<Member> declare_types(syntax::Ast item);
  Member declare_exception(syntax::Ast item);
  /// `type t += …`. A signature may list the constructors of a private type, and a structure cannot add any.
  std::vector<Member> declare_extensions(syntax::Ast declaration, bool is_definition);

  /// A class or a class type of a group that is being declared.
  struct Class {
    syntax::Ast node;
    /// `c` and `#c`.
    TyconId object;
    TyconId open;
    /// Its packed ClassType, which the caller finds.
    TypeId type;
    /// The type of `new c`.
    TypeId constructor;
  };
  /// The types are in scope afterwards, but have no definitions.
  std::vector<Class> introduce_classes(syntax::Ast item);
  /// Defines each `c`, and gives each its `constructor`.
  void define_classes(std::span<Class> group);
  /// Defines `#c`, after which the class's type can be inherited.
  void complete_class(const Class& own);

  /// The right side of `with type t = …`.
  TyconId declare_constraint(syntax::Ast declaration);

 private:
  TyconId introduce(syntax::Ast declaration);
  void define_body(syntax::Ast declaration, TyconId tycon);
  void define_parts(syntax::Ast declaration, TyconId tycon);
  // In constructors.cpp
  static std::vector<TypeId> read_fields(syntax::Ast record, TypeReader& reader);
  void define_fields(syntax::Ast record, TyconId owner, TypeId type, std::span<const TypeId> fields);
  /// `result` is the type that it makes, unless it names one itself.
  Constructor read_constructor(syntax::Ast node, TyconId owner, TypeId result, TypeReader& reader);
  Constructor read_indexed(syntax::Ast node, TyconId owner);
  void read_arguments(syntax::Ast node, uint32_t first, uint32_t end, TypeReader& reader,
                      Constructor& constructor);
  /// After the variances are settled.
  void check_indices(const Constructor& constructor, TyconId owner);

  // In classes.cpp
  void find_class_constraints(const Class& own);
  TypeId with_real_arguments(TypeId type, std::span<const Class> group);
  void refuse_quantified_uses(const Class& own, std::span<const Class> group);
  [[nodiscard]] bool has_early_constraint(const Class& own, std::span<const Class> group) const;
  void define_class(Class& own);

  void check_determined(TyconId tycon);
  void check_marks(syntax::Ast declaration, TyconId tycon);
  void define_private(TyconId tycon, TypeId type);
  void tie_to_anchor(TyconId tycon);
  bool rebind(Constructor& constructor, syntax::Ast original);
  void check_extension(const Constructor& constructor, TyconId extended);
  void check_reexport(TyconId tycon);
  void check_representation(TyconId tycon);
  TypeReader reader_for(syntax::Ast declaration, TyconId tycon);
  bool may_constrain(syntax::Ast type, syntax::Ast declaration);
  void find_constraints(syntax::Ast declaration, TyconId tycon, bool reports);
  void find_constraints_of_group(syntax::Ast item, std::span<const TyconId> group);
  void erase_early_uses(syntax::Ast item, std::span<const TyconId> group);
  std::vector<Variance> real_variances(syntax::Ast declaration, std::span<const TypeId> written,
                                       uint32_t count);
  void settle_variance(uint32_t first_tycon);
  void note_abbreviations(std::span<const TyconId> group);

  Program& program_;
  Types& types_;
  Scope& scope_;
  Diagnostics& diagnostics_;
  PathId home_;
  RegionId region_;
  ModuleId anchor_;
  std::vector<Constituent> constituents_;
  /// By the start of a declaration that has constraints: what its variables stand for.
  std::unordered_map<uint32_t, std::unordered_map<NameId, TypeId>> parameter_names_;
};

}  // namespace sublet
