#pragma once

#include "elaborate/walker.h"

namespace sublet {

/// Sends each expression to its class. Variables, literals, blocks and annotations are here, and so is what
/// is done to a value that is passed.
class TermWalker : Walker {
 public:
  using Walker::Walker;

  void check(ExprId id, Shape expected);
  Shape infer(ExprId id);
  /// The same where a constructor's inline record may stand.
  Shape infer_record(ExprId id);
  /// The `r` of `C r` or `C { r with … }`, which a pattern of such a constructor must have bound.
  Shape infer_inline_record(ExprId id);
  /// An argument, or what a constructor, a field or an annotation gets. It may have to be polymorphic, or to
  /// lose its optional parameters.
  void pass(ExprId id, Shape expected);
  /// The same for one that has been inferred.
  void adapt(ExprId id, Shape found, Shape expected);
  /// If `found` is polymorphic, puts an instance in the place of the expression.
  Shape take_instance(ExprId id, Shape found);
  Shape annotation(ExprId id, core::expr::Annotation form);
  /// Whether its own form gives its type, so that OCaml does not look at what is expected first.
  [[nodiscard]] bool is_inferred(ExprId id) const;

 private:
  Shape infer_by_form(ExprId id);
  void copy_shape(BinderId binder);
  Shape abstraction(ExprId id, core::expr::Abstraction form);
  Shape coercion(ExprId id, core::expr::Coercion form);
  Shape variable(ExprId id, BinderId binder, bool may_be_inline = false);
  void literal(ExprId id, TypeId type, Shape expected);
  void block(ExprId id, core::expr::Block form, Shape expected);
  void rest_as_branch(ExprId id, uint32_t index, core::expr::Match match, Shape expected);
  void condition(ExprId id) { check(id, reader_.instantiate(program_.predefined.boolean)); }
  void undecided(ExprId id, const core::expr::Undecided& form, Shape expected);
  bool has_only_plain_parameters(Shape function);
  Shape erase_optional_parameters(ExprId id, Shape found, Shape expected_result);
};

}  // namespace sublet
