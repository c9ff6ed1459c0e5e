#pragma once

#include "elaborate/walker.h"

namespace sublet {

/// Constructors, lists, tuples, tags and the other primitives. Each learns from what is expected of it first.
class DataWalker : Walker {
 public:
  using Walker::Walker;

  void primitive(ExprId id, core::expr::Primitive form, Shape expected);
  void constructed(ExprId id, core::expr::Undecided::Constructed form, Shape expected);
  void list(ExprId id, core::expr::Undecided::List form, Shape expected);
  void tuple(ExprId id, core::expr::Tuple form, Shape expected);
  void tag(ExprId id, core::expr::Tag form, Shape expected);
  /// In the place of what has an error. Its operands are still checked.
  void unresolved(ExprId id, std::span<const ExprId> operands, Shape expected);

  /// Puts the shapes of a primitive's operands on `pending`, and gives where they start.
  uint32_t start(const core::expr::Primitive& form, Shape expected);
  /// Takes them off again, once the operands are walked.
  void finish(ExprId id, const core::expr::Primitive& form, uint32_t first);
  std::vector<Shape> pending;

  /// Sets `is_flat` in the arrays that have been walked since there were so many.
  void settle_arrays(size_t first);
  [[nodiscard]] size_t unsettled_arrays() const { return arrays_.size(); }

 private:
  /// The class after `inherit`.
  Shape parent(ExprId id);
  void check_public(const Constructor& constructor, Span span);
  void inline_record(ExprId id, Shape expected);

  std::vector<core::Operand> operands_;
  /// Each with the shape of its elements.
  std::vector<std::pair<ExprId, Shape>> arrays_;
};

}  // namespace sublet
