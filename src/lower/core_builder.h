#pragma once

#include "core/core.h"

namespace sublet {

/// Adds nodes to a core. The parts of a node wait on a stack until it is finished, since those of the nodes
/// inside it come in between.
class CoreBuilder {
 public:
  explicit CoreBuilder(core::Core& core) : core_(core) {}

  /// The parts of one node. Only the innermost list of each type can grow.
  template <class T>
  class List {
   public:
    List(core::Core& core, std::vector<T>& stack) : core_(core), stack_(stack), first_(size32(stack)) {}

    void push_back(const T& item) { stack_.push_back(item); }
    /// Valid until the next part of any list.
    [[nodiscard]] std::span<T> items() const { return slice_from(stack_, first_).of(stack_); }
    core::Run<T> finish() {
      const core::Run<T> run = core_.add<T>(items());
      discard();
      return run;
    }
    void discard() { stack_.erase(stack_.begin() + first_, stack_.end()); }

   private:
    core::Core& core_;
    std::vector<T>& stack_;
    uint32_t first_;
  };
  template <class T>
  List<T> start() {
    return {core_, std::get<std::vector<T>>(stacks_)};
  }
  /// To the innermost block, or to the item's definitions.
  void add_step(const core::Step& step) { std::get<std::vector<core::Step>>(stacks_).push_back(step); }

  template <class T>
  core::Run<T> run_of(std::span<const T> items) {
    return core_.add(items);
  }
  template <class T>
  core::Run<T> run_of_one(const T& item) {
    return core_.add<T>({&item, 1});
  }
  core::ExprId add_expr(Span span, bool is_value, const core::Expr::Form& form) {
    return core_.exprs.add({{}, span, is_value, form});
  }
  core::PatternId add_pattern(Span span, const core::Pattern::Form& form) {
    core_.has_tag_patterns = core_.has_tag_patterns || std::holds_alternative<core::pattern::Tag>(form);
    return core_.patterns.add({{}, span, form});
  }
  core::ExprId error(Span span) { return add_expr(span, true, core::expr::Error{}); }
  /// It is a value if `may_be_value`, and all of its operands are.
  core::ExprId primitive(Span span, const core::expr::Primitive& form, bool may_be_value = true);
  core::ExprId primitive(Span span, core::Construct construct, TypeId result,
                         std::initializer_list<core::Operand> operands, NameId name = {});
  [[nodiscard]] bool are_values(core::Run<core::ExprId> exprs) const;

 private:
  core::Core& core_;
  core::RunArrays stacks_;
};

}  // namespace sublet
