#pragma once

#include <deque>
#include <functional>
#include <unordered_map>

#include "lower/lowerer.h"
#include "types/class_type.h"

namespace sublet {

/// `object … end`, and what its methods can do: name its variables, call it, and copy it.
///
/// An object is a λ-bound slot for itself and one for each member, and its fields are primitives on those. So
/// no system has a rule for it.
class ObjectLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  struct Lowered {
    ExprId expr;
    /// None after an error.
    std::optional<std::vector<ClassMember>> members;
  };
  /// What a class asks of its structure.
  struct OfClass {
    /// The methods that its type has turned out to have, whatever the structure declares.
    std::vector<NameId> public_methods;
    /// If set, it gives the type of each member.
    std::function<TypeId()> make_type;
  };

  ExprId immediate(Ast node) { return structure(node, nullptr).expr; }
  /// With `of_class`, it gives the record of its slots in the place of an object.
  Lowered structure(Ast node, const OfClass* of_class);

  ExprId send(Ast node);
  ExprId copy(Ast node);
  /// None unless it is an instance variable or an ancestor.
  std::optional<ExprId> variable(BinderId binder, Span span);
  /// `x <- value`. None unless `x` is an instance variable.
  std::optional<ExprId> assign(Ast target, Ast value, Span span);

 private:
  struct Slot {
    ClassMember member;
    BinderId binder;
    /// This very structure has a definition for it.
    bool is_own = false;
  };
  struct Object {
    BinderId self;
    std::vector<Slot> slots;
    std::unordered_map<uint64_t, size_t> places;
    /// By field: the slots that it brings into scope.
    std::vector<std::vector<BinderId>> visible;
    std::vector<BinderId> ancestors;
    std::vector<core::Operand> fields;
    bool is_in_method = false;
    bool has_state = false;
    bool is_whole = true;

    Slot* find(NameId name, bool is_method);
  };
  /// What a name in a method stands for, if it is no plain value.
  struct Role {
    enum class Kind : uint8_t { Self, Variable, Ancestor };
    Kind kind;
    Object* object;
    /// Of an ancestor.
    std::vector<ClassMember> members;
  };

  [[nodiscard]] Span name_span(Ast node) const;
  ExprId use(BinderId binder, Span span) { return build_.add_expr(span, core::expr::Variable{binder}); }
  core::Operand holding(BinderId slot, TypeId content, Span span, NameId name = {});
  ExprId fetch(BinderId slot, NameId name, Span span);
  void add_field(Object& object, Span span, core::Construct construct,
                 std::span<const core::Operand> operands, NameId name = {});
  BinderId add_member(Object& object, const ClassMember& member, Span span);
  BinderId add_own(Object& object, Ast field);
  void declare(Object& object, Ast field);
  void declare_method(Object& object, Ast field);
  void inherit(Object& object, Ast field);
  void define(Object& object, Ast field);
  ExprId bind_slots(Object& object, const OfClass* of_class, ExprId body, Span span);
  ExprId result_of(Object& object, bool is_class, Span span);
  const Role* role_of(Ast node);

  /// Innermost last.
  std::deque<Object> open_;
  std::unordered_map<BinderId, Role> roles_;
};

}  // namespace sublet
