#pragma once

#include "core/core.h"
#include "modules/signatures.h"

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

  void add_obligations(std::span<const Obligation> obligations) {
    for (const Obligation& obligation : obligations) add_step(step_for(core_, obligation));
  }
  void note_draft() { core_.has_draft = true; }
  void add_unpacking(BinderId binder, const core::Core::Unpacking& unpacking) {
    core_.unpackings[binder] = unpacking;
  }

  template <class T>
  core::Run<T> run_of(std::span<const T> items) {
    return core_.add(items);
  }
  template <class T>
  core::Run<T> run_of_one(const T& item) {
    return core_.add<T>({&item, 1});
  }
  core::ExprId add_expr(Span span, const core::Expr::Form& form, bool may_be_value = true) {
    core_.has_abstractions = core_.has_abstractions || std::holds_alternative<core::expr::Abstraction>(form);
    return core_.exprs.add({{}, span, may_be_value, form});
  }
  core::ConstructorChoiceId add(const core::ConstructorChoice& choice) {
    return core_.constructor_choices.add(choice);
  }
  core::RecordChoiceId add(const core::RecordChoice& choice) { return core_.record_choices.add(choice); }
  core::UnboundId add_unbound(std::optional<Diagnostic> diagnostic) {
    return diagnostic ? core_.unbound.add(std::move(*diagnostic)) : core::UnboundId{};
  }
  core::PatternId add_pattern(Span span, const core::Pattern::Form& form) {
    core_.has_tag_patterns = core_.has_tag_patterns || std::holds_alternative<core::pattern::Tag>(form);
    return core_.patterns.add({{}, span, form});
  }
  core::ExprId error(Span span) { return add_expr(span, core::expr::Error{}); }
  core::ExprId primitive(Span span, core::Construct construct, TypeId result,
                         std::initializer_list<core::Operand> operands);
  /// A call whose arguments have no labels.
  core::ExprId call(Span span, core::ExprId callee, std::initializer_list<core::ExprId> arguments);

 private:
  core::Core& core_;
  core::RunArrays stacks_;
};

}  // namespace sublet
