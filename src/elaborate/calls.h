#pragma once

#include <vector>

#include "elaborate/walker.h"

namespace sublet {

/// Applications: which parameter each argument is for. A chain of operators is a tree of them as deep as it
/// is long, so they have a stack of their own.
class CallWalker : Walker {
 public:
  explicit CallWalker(Elaboration& elaboration);

  Shape apply(ExprId root);

 private:
  struct Call {
    ExprId id;
    core::expr::Apply form;
    Shape result;
    /// Where the shapes of its parameters start in `parameters_`.
    uint32_t first = 0;
    /// The argument that is being walked, or is next.
    uint32_t next = 0;
  };

  [[nodiscard]] NameId primitive_of(ExprId callee) const;
  [[nodiscard]] core::expr::Apply without_pipe(core::expr::Apply form) const;
  void begin(ExprId id);
  Shape function_head(Shape shape) { return reader_.head(reader_.opened(shape)); }
  bool take_in_order(Call& call);
  void take_next_parameter(Call& call, TyconId arrow);
  std::vector<Shape> spine_of(Shape function);
  [[nodiscard]] bool needs_no_labels(const Call& call, std::span<const Shape> spine);
  TypeId labels_of(std::span<const Shape> spine);
  void arrange(Call& call);
  [[nodiscard]] bool is_a_value(const core::expr::Apply& form) const;

  NameId apply_;
  NameId reverse_apply_;
  std::vector<Call> calls_;
  std::vector<Shape> parameters_;
};

}  // namespace sublet
