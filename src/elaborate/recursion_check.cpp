#include "elaborate/recursion_check.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "base/overloaded.h"
#include "base/wording.h"

namespace sublet {
namespace {

using namespace core;

/// How a value is used, from least to most demanding.
enum class Mode : uint8_t {
  Delayed,    // under a function or `lazy`
  Stored,     // put in a block, or bound and dropped
  Returned,   // the result itself
  Inspected,  // applied, matched or read
};

Mode within(Mode outer, Mode inner) {
  if (outer == Mode::Inspected || outer == Mode::Delayed) return outer;
  return inner == Mode::Returned ? outer : inner;
}

class RecursionChecker {
 public:
  RecursionChecker(const Program& program, const Core& core) : program_(program), core_(core) {}

  struct Use {
    Mode mode = Mode::Delayed;
    Span span;
  };

  /// The most demanding use of each variable in `root`.
  const std::unordered_map<BinderId, Use>& uses(ExprId root) {
    uses_.clear();
    work_ = {{root, Mode::Returned, {}}};
    while (!work_.empty()) {
      Task task = std::move(work_.back());
      work_.pop_back();
      // By now the scope of the variables that this expression is bound to has been seen.
      for (const BinderId binder : task.bound_to) {
        if (const auto use = uses_.find(binder); use != uses_.end())
          task.mode = std::max(task.mode, use->second.mode);
      }
      const Expr& node = core_[task.expr];
      span_ = node.span;
      std::visit([&](const auto& form) { visit(form, task.mode); }, node.form);
    }
    return uses_;
  }

  /// Whether the size of its value is known before it is computed, so that it can be allocated first.
  bool has_known_size(ExprId id) {
    return std::visit(Overloaded{
                          [&](const expr::Variable& form) { return sized_.contains(form.binder); },
                          [&](const expr::Apply& form) { return is_ref(form) || is_deferred(form); },
                          [&](const expr::Block& form) { return block_has_known_size(form); },
                          [&](const expr::Region& form) { return has_known_size(form.body); },
                          [&](const expr::Annotation& form) { return has_known_size(form.operand); },
                          [&](const expr::RigidAnnotation& form) { return has_known_size(form.operand); },
                          [&](const expr::Abstraction& form) { return has_known_size(form.body); },
                          [&](const expr::Coercion& form) { return has_known_size(form.operand); },
                          [&](const expr::Cast& form) { return has_known_size(form.operand); },
                          [&](const expr::Pack& form) { return has_known_size(form.operand); },
                          [&](const expr::Instance& form) { return has_known_size(form.operand); },
                          [&](const expr::Primitive& form) {
                            if (form.is_flat && form.construct != Construct::Array)
                              return has_known_size(core_[form.operands][form.operands.count - 1].expr);
                            return form.construct != Construct::Read && form.construct != Construct::Assert;
                          },
                          [](const expr::IfWithoutElse&) { return false; },
                          [](const expr::Match&) { return false; },
                          [](const expr::Try&) { return false; },
                          [](const expr::Select&) { return false; },
                          [](const auto&) { return true; },
                      },
                      core_[id].form);
  }

 private:
  struct Task {
    ExprId expr;
    Mode mode;
    std::vector<BinderId> bound_to;
  };

  bool block_has_known_size(const expr::Block& block) {
    for (const Step& step : core_[block.steps]) {
      if (std::holds_alternative<step::Branch>(step)) return false;
      const auto* let = std::get_if<step::Let>(&step);
      if (let == nullptr) continue;
      for (const Binding& binding : core_[let->bindings]) {
        if (binding.binders.count == 1 && !destructures(binding.pattern) && has_known_size(binding.expr))
          sized_.insert(core_[binding.binders][0]);
      }
    }
    return has_known_size(block.result);
  }

  [[nodiscard]] bool is_ref(const expr::Apply& apply) const {
    const auto* callee = core_[apply.callee].as<expr::Variable>();
    const NameId primitive = callee != nullptr ? program_.binders[callee->binder].primitive : NameId{};
    return apply.arguments.count == 1 && primitive && program_.names[primitive] == "\"%makemutable\"";
  }

  /// Whether it only stores its arguments, since the first is still to come.
  [[nodiscard]] bool is_deferred(const expr::Apply& apply) const {
    return core_[apply.arguments][0].kind == Argument::Kind::Omitted;
  }

  [[nodiscard]] bool destructures(PatternId id) const {
    const Pattern& node = core_[id];
    const bool only_names = node.is<pattern::Any>() || name_of_whole(node) || node.is<pattern::Or>() ||
                            node.is<pattern::Annotated>() || node.is<pattern::Error>();
    return !only_names ||
           std::ranges::any_of(parts_of(core_, node), [&](PatternId part) { return destructures(part); });
  }

  void push(ExprId expr, Mode mode) { work_.push_back({expr, mode, {}}); }

  void bind(Task& task, Mode mode, PatternId pattern, Run<BinderId> binders) const {
    task.mode = std::max(task.mode, within(mode, destructures(pattern) ? Mode::Inspected : Mode::Stored));
    append(task.bound_to, core_[binders]);
    // Unpacking looks into the package.
    if (std::ranges::any_of(core_[binders],
                            [&](BinderId binder) { return core_.unpackings.contains(binder); }))
      task.mode = std::max(task.mode, within(mode, Mode::Inspected));
  }

  [[nodiscard]] Mode operand_mode(const expr::Primitive& primitive, uint32_t index) const {
    if (primitive.is_flat) return primitive.construct == Construct::Array ? Mode::Inspected : Mode::Returned;
    switch (primitive.construct) {
      case Construct::Update: return index == 0 ? Mode::Inspected : Mode::Stored;
      case Construct::Read:
      case Construct::Write:
      case Construct::Loop:
      case Construct::Assert: return Mode::Inspected;
      case Construct::Lazy:  // OCaml does not delay a variable.
        return core_[core_[primitive.operands][0].expr].is<expr::Variable>() ? Mode::Returned : Mode::Delayed;
      default: return Mode::Stored;
    }
  }

  void visit_cases(Run<Case> cases, Mode mode) {
    for (const Case& arm : core_[cases]) {
      if (arm.guard) push(*arm.guard, within(mode, Mode::Inspected));
      push(arm.body, mode);
    }
  }

  void visit(const step::Let& let, Mode mode) {
    for (const Binding& binding : core_[let.bindings]) {
      Task task{binding.expr, Mode::Delayed, {}};
      bind(task, mode, binding.pattern, binding.binders);
      for (const Binding& other : core_[let.bindings]) {
        if (let.is_recursive) append(task.bound_to, core_[other.binders]);
      }
      work_.push_back(std::move(task));
    }
  }
  void visit(const step::Effect& effect, Mode mode) { push(effect.expr, within(mode, Mode::Stored)); }
  void visit(const step::Branch& branch, Mode mode) {
    push(branch.condition, within(mode, Mode::Inspected));
    push(branch.result, mode);
  }
  void visit(const step::Conform& conform, Mode mode) { push(conform.value, mode); }

  void visit(const step::EnterFunctor& /*step*/, Mode /*mode*/) {}
  void visit(const step::LeaveFunctor& /*step*/, Mode /*mode*/) {}
  void visit(const step::Apply& /*step*/, Mode /*mode*/) {}

  void visit(const expr::Variable& form, Mode mode) {
    if (Use& use = uses_[form.binder]; !use.span || mode > use.mode) use = {mode, span_};
  }
  void visit(const expr::Literal& /*form*/, Mode /*mode*/) {}
  void visit(const expr::Format& /*form*/, Mode /*mode*/) {}
  void visit(const expr::Undecided& /*form*/, Mode /*mode*/) { not_elaborated(); }
  void visit(const expr::Error& /*form*/, Mode /*mode*/) {}
  void visit(const expr::Function& form, Mode mode) {
    if (form.default_value) push(*form.default_value, within(mode, Mode::Delayed));
    visit_cases(form.cases, within(mode, Mode::Delayed));
  }
  void visit(const expr::Apply& form, Mode mode) {
    push(form.callee, within(mode, is_deferred(form) ? Mode::Stored : Mode::Inspected));
    for (const Argument& argument : core_[form.arguments]) {
      if (argument.expr)
        push(argument.expr, within(mode, is_ref(form) || is_deferred(form) ? Mode::Stored : Mode::Inspected));
    }
  }
  void visit(const expr::Block& form, Mode mode) {
    // A functor's body waits, unless a functor is applied here, which may do anything with all of it.
    const bool applies = std::ranges::any_of(
        core_[form.steps], [](const Step& step) { return std::holds_alternative<step::Apply>(step); });
    uint32_t functors = 0;
    for (const Step& step : core_[form.steps]) {
      if (std::holds_alternative<step::EnterFunctor>(step)) ++functors;
      if (std::holds_alternative<step::LeaveFunctor>(step)) --functors;
      const Mode own = applies        ? within(mode, Mode::Inspected)
                       : functors > 0 ? within(mode, Mode::Delayed)
                                      : mode;
      std::visit([&](const auto& kind) { visit(kind, own); }, step);
    }
    push(form.result, mode);
  }
  void visit(const expr::IfWithoutElse& form, Mode mode) {
    visit(step::Branch{form.condition, form.body}, mode);
  }
  void visit(const expr::Region& form, Mode mode) { push(form.body, mode); }
  void visit(const expr::Abstraction& form, Mode mode) { push(form.body, mode); }
  void visit(const expr::Coercion& form, Mode mode) { push(form.operand, mode); }
  void visit(const expr::Cast& form, Mode mode) { push(form.operand, mode); }
  void visit(const expr::Match& form, Mode mode) {
    Task task{form.subject, Mode::Delayed, {}};
    for (const Case& arm : core_[form.cases]) {
      bind(task, mode, arm.pattern, arm.binders);
      if (arm.also_handles) bind(task, mode, *arm.also_handles, {});
    }
    work_.push_back(std::move(task));
    visit_cases(form.cases, mode);
  }
  void visit(const expr::Try& form, Mode mode) {
    push(form.body, mode);
    visit_cases(form.cases, mode);
  }
  void visit(const expr::Primitive& form, Mode mode) {
    for (uint32_t i = 0; i < form.operands.count; ++i)
      push(core_[form.operands][i].expr, within(mode, operand_mode(form, i)));
  }
  void visit(const expr::Tuple& form, Mode mode) {
    for (const ExprId item : core_[form.items]) push(item, within(mode, Mode::Stored));
  }
  void visit(const expr::Record& form, Mode mode) {
    for (const FieldValue& field : core_[form.fields]) push(field.expr, within(mode, Mode::Stored));
  }
  void visit(const expr::Select& form, Mode mode) { push(form.record, within(mode, Mode::Inspected)); }
  void visit(const expr::Tag& form, Mode mode) {
    if (form.payload) push(*form.payload, within(mode, Mode::Stored));
  }
  void visit(const expr::Annotation& form, Mode mode) { push(form.operand, mode); }
  void visit(const expr::RigidAnnotation& form, Mode mode) { push(form.operand, mode); }
  void visit(const expr::Pack& form, Mode mode) { push(form.operand, mode); }
  void visit(const expr::Instance& form, Mode mode) { push(form.operand, mode); }

  const Program& program_;
  const Core& core_;
  std::vector<Task> work_;
  /// Of the expression that is being visited.
  Span span_;
  std::unordered_map<BinderId, Use> uses_;
  std::unordered_set<BinderId> sized_;
};

}  // namespace

void check_recursion(const Program& program, const Core& core, std::span<Binding> group,
                     Diagnostics& diagnostics) {
  std::unordered_set<BinderId> own;
  for (Binding& binding : group) {
    if (core[binding.expr].is<expr::Function>()) continue;
    if (own.empty()) {
      for (const Binding& member : group)
        own.insert(core[member.binders].begin(), core[member.binders].end());
    }
    RecursionChecker checker(program, core);
    const Mode allowed = checker.has_known_size(binding.expr) ? Mode::Returned : Mode::Delayed;
    BinderId culprit;
    Span place;
    for (const auto& [binder, use] : checker.uses(binding.expr)) {
      if (!own.contains(binder) || use.mode < allowed || (culprit && use.span.begin > place.begin)) continue;
      culprit = binder;
      place = use.span;
    }
    if (!culprit) continue;
    binding.broken = true;
    report(diagnostics, Code::Recursion, place,
           fmt::format("{} is used here before `let rec` has finished defining it",
                       backquoted(program.name_of(culprit))))
        .hint(
            "a `let rec` can define functions, and data that only stores the names being defined; is a "
            "parameter missing?");
  }
}

}  // namespace sublet
