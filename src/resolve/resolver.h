#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "resolve/core.h"
#include "resolve/declarations.h"
#include "resolve/scope.h"

namespace sublet {

/// Resolves the items of one file, in order, and lowers them to the core.
///
/// An `expected` argument is what annotations and declarations say of a type, or none. It only picks among
/// labels and constructors of one name; it is never inferred, and never checked here.
class Resolver {
 public:
  /// The items become members of `unit`.
  Resolver(Program& program, Library& library, ModuleId unit, Diagnostics& diagnostics);

  /// An item of an implementation. The result is valid until the next call.
  /// If it is a bare expression, `name_of_expression` is bound to its value.
  const core::Core& define(syntax::Ast item, NameId name_of_expression = {});
  /// An item of an interface.
  const core::Core& specify(syntax::Ast item);
  /// Brings the members of another unit into scope.
  void open(ModuleId module) { scope_.open(module); }
  /// Makes each unbound value an open binder, and no error.
  void leave_open() { is_open_ = true; }
  /// As in a toplevel, the unit may define a type, an exception or a module again.
  void allow_redefinition() { redefinable_ = module_; }
  Scope& scope() { return scope_; }
  /// For a type on its own, in the whole notation.
  TypeReader type_reader() { return {program_, scope_, diagnostics_, TypeReader::Free::Rigid}; }
  /// What has been lowered or assumed since the last item.
  const core::Core& hand_over();
  /// The checks that an implementation must pass to have `interface`.
  const core::Core& conform(ModuleId implementation, ModuleId interface, Span place);

 private:
  using Ast = syntax::Ast;
  using ExprId = core::ExprId;
  using PatternId = core::PatternId;

  // items.cpp
  void lower_item(Ast item);
  void lower_specification(Ast item);
  void export_member(const Member& member);
  void export_broken(Ast item);
  void declare_value(Ast item);
  void include(ModuleId module, Span span);
  [[nodiscard]] Declarer declarer() { return {program_, scope_, diagnostics_, path_, region_}; }

  // modules.cpp
  void define_module(Ast item, bool in_signature);
  void define_module_type(Ast item);
  ModuleId lower_module(Ast node, PathId path);
  ModuleId lower_module_type(Ast node, PathId path);
  ModuleId lower_members(Ast node, PathId path);
  void add_conformance(ModuleId actual, ModuleId expected, Span place);
  PathId child_path(NameId name);

  // bindings.cpp
  struct Group;
  void lower_let(Ast item);
  core::Binding lower_binding(Ast node, core::Binding binding, TypeId expected);
  core::Binding lower_binding_pattern(Ast node, bool recursive, TypeId& expected);
  void lower_top_expression(Ast item);
  void sort_into_components(std::vector<core::Binding>& bindings, const Group& group) const;
  void reject_duplicates(const std::vector<BinderId>& binders);
  void note_mention(BinderId binder);
  BinderId flexible_variable(NameId name);
  TypeReader annotation_reader();
  void suggest_rec(Ast item, size_t first_diagnostic);

  // expressions.cpp
  ExprId lower(Ast node, TypeId expected = {});
  ExprId lower_variable(const Scope::Reference& reference, bool may_be_inline = false);
  ExprId lower_apply(Ast node, TypeId expected);
  ExprId lower_operators(Ast node);
  ExprId lower_sign(Ast node);
  ExprId lower_index(Ast node, std::optional<Ast> value, Span span);
  ExprId lower_block(Ast node, TypeId expected);
  ExprId lower_function(Ast node, uint32_t parameter, TypeId expected);
  ExprId lower_cases(Ast node, TypeId expected);
  void lower_arm(Ast arm, TypeId subject, TypeId expected, syntax::Kind owner);
  ExprId lower_region(Ast node, TypeId expected);
  static bool may_declare_types(Ast item);
  ExprId lower_for(Ast node);
  ExprId lower_annotated(Ast value, Ast type, Span span);
  ExprId operator_variable(Ast node);
  ExprId finish_apply(ExprId callee, uint32_t first_operand, Span span);
  ExprId finish_block(uint32_t first_step, Span span, RegionId region = {});
  ExprId finish(core::Expr expr, uint32_t first_operand);
  ExprId primitive(core::Construct construct, Span span, TypeId result,
                   std::initializer_list<core::Operand> operands);
  ExprId instance_of(ExprId polymorphic, TypeId type);
  ExprId error(Span span) { return core_.exprs.add({.span = span}); }
  TypeId literal_type(Ast node);
  [[nodiscard]] TypeId known_type(ExprId id) const { return core::known_type(program_, core_, id); }
  void open_qualifiers(Ast node);

  // data.cpp
  ExprId lower_construct(Ast head, std::optional<Ast> argument, Span span, TypeId expected);
  ExprId lower_cons(Ast node, TypeId expected);
  ExprId lower_collection(Ast node, TypeId expected);
  ExprId lower_tuple(Ast node, TypeId expected);
  ExprId lower_tag(Ast head, std::optional<Ast> argument, Span span);
  ExprId lower_record(Ast node, TypeId expected);
  ExprId lower_declared_record(Ast node, TyconId record, std::optional<ExprId> original, TypeId expected);
  ExprId lower_field_value(Ast field, TypeId type);
  ExprId lower_select(Ast node);
  ExprId lower_assign(Ast node);
  ExprId lower_record_operand(Ast node);
  ExprId lower_stored(Ast node, TypeId type);
  bool has_duplicate_label(const std::vector<Ast>& labels);
  TypeId updated_from(TyconId record, const std::vector<bool>& given);

  // disambiguation.cpp
  [[nodiscard]] TypeId head_of(TypeId type) const;
  [[nodiscard]] TyconId nominal(TypeId type) const;
  [[nodiscard]] TypeId expected_part(TypeId expected, TyconId tycon, uint32_t index) const;
  [[nodiscard]] TypeId expected_operand(TypeId declared, TypeId result, TypeId expected) const;
  [[nodiscard]] bool is_polymorphic_part(TypeId type) const;
  ConstructorId find_constructor(const Scope::Reference& reference, TypeId expected);
  /// The declared type that has these labels, kRecord if they are structural, or none after an error.
  TyconId find_record(const std::vector<Ast>& labels, TypeId expected, bool complete);
  ConstructorId choose_constructor(const Scope::Reference& reference, TypeId expected);
  TyconId choose_record(const std::vector<Ast>& labels, TypeId expected, bool complete);
  std::optional<std::vector<Ast>> constructor_arguments(const Constructor& constructor,
                                                        std::optional<Ast> argument, Span span);

  // patterns.cpp
  /// Lowers a whole pattern, and lists its variables in `binders`. They are not in scope yet.
  PatternId lower_pattern(Ast node, TypeId expected, Slice& binders);
  /// The two halves of `p | exception q`, with the same variables. The first is none if `values` is empty.
  std::pair<PatternId, PatternId> lower_split_pattern(const std::vector<Ast>& values,
                                                      const std::vector<Ast>& raised, TypeId expected,
                                                      Slice& binders);
  void bind_all(Slice binders);
  PatternId pattern(Ast node, TypeId expected);
  PatternId bind_pattern(NameId name, Span span, TypeId expected, PatternId aliased = {});
  struct Alternative {
    Ast node;
    TypeId expected;
  };
  void add_alternatives(const std::vector<Alternative>& alternatives);
  PatternId constant_pattern(Ast node);
  PatternId constructor_pattern(Ast head, std::optional<Ast> argument, Span span, TypeId expected);
  PatternId list_pattern(Ast node, TypeId expected);
  PatternId record_pattern(Ast node, TypeId expected);
  PatternId field_pattern(Ast field, TypeId type);
  PatternId stored_pattern(PatternId inner, TypeId type);
  PatternId tag_pattern(NameId tag, PatternId payload, Span span);
  PatternId tags_of_pattern(Ast node);
  PatternId annotated_pattern(PatternId inner, TypeId type, Span span);
  PatternId failed_pattern(Ast node);
  PatternId finish(core::Pattern pattern, uint32_t first_operand);
  PatternId constructed(ConstructorId id, Span span, std::span<const PatternId> arguments);

  Program& program_;
  Types& types_;
  Library& library_;
  Diagnostics& diagnostics_;
  Scope scope_;
  core::Core core_;

  /// The module that receives members; none inside an expression.
  ModuleId module_;
  PathId path_;
  RegionId region_;
  NameId name_of_expression_;
  bool is_open_ = false;
  ModuleId redefinable_;

  // The parts of nodes that are not finished, innermost last.
  std::vector<core::Operand> operands_;
  std::vector<Ast> spine_;
  std::vector<core::Case> cases_;
  std::vector<core::Step> steps_;
  std::vector<core::PatternOperand> pattern_operands_;

  /// The variables of the pattern that is being lowered.
  std::vector<BinderId> pattern_variables_;
  /// By name: one more than the variable's index in `pattern_variables_`, if it is still there.
  Store<NameId, uint32_t> pattern_places_;
  /// The variables of the first alternative of each or-pattern that is open, which the others share.
  std::vector<std::unordered_map<NameId, BinderId>> shared_variables_;

  /// The `let` groups that are open. Mentions of their binders order them into components.
  std::vector<Group*> groups_;
  std::unordered_map<BinderId, std::pair<Group*, uint32_t>> group_members_;
  /// The annotation variables of the current top-level definition, and those that no binding has claimed.
  std::unordered_map<NameId, BinderId> flexible_;
  std::vector<BinderId> new_flexible_;
};

}  // namespace sublet
