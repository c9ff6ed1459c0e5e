#pragma once

#include "elaborate/walker.h"

namespace sublet {

/// `let` and `let rec`. As in OCaml, the patterns come first, and a group is generalised as a whole.
class LetWalker : Walker {
 public:
  using Walker::Walker;

  /// An item of a module that is not inside an expression. Its values get their `Binder::shape`.
  void top_level(core::step::Let let);
  struct Local {
    /// Its right sides all are.
    bool is_value = true;
    /// If its pattern has a GADT's constructor, this takes its place. The body of the one case is yet to be
    /// given.
    std::optional<core::expr::Match> branch;
  };
  Local local(core::step::Let let);

 private:
  bool define(core::step::Let let);
  std::optional<core::expr::Match> define_as_match(core::Run<core::Binding> only, bool may_branch);
  template <class Walk>
  void noting_errors(core::Run<core::Binding> bindings, uint32_t index, Walk walk);
  Shape left_side(const core::Binding& binding, bool is_recursive);
  void right_side(const core::Binding& binding, Shape type);
  void generalise(const core::Binding& binding, Shape type);
  void bind_rigid(const core::Binding& binding, TypeId type);
  void declare_flexible(core::Run<BinderId> binders);
  Shape approximate(ExprId id);

  /// The shapes of the bindings whose right sides are being walked.
  std::vector<Shape> pending_;
};

}  // namespace sublet
