#include "resolve/recursion_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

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
      visit(core_[task.expr], task.mode);
    }
    return uses_;
  }

  /// Whether the size of its value is known before it is computed, so that it can be allocated first.
  bool has_known_size(ExprId id) {
    const Expr& expr = core_[id];
    switch (expr.kind) {
      case ExprKind::Variable: return sized_.contains(expr.binder);
      case ExprKind::Apply: return is_ref(expr);
      case ExprKind::Match:
      case ExprKind::Select: return false;
      case ExprKind::Rigid: return has_known_size(expr.subject);
      case ExprKind::Block: return block_has_known_size(expr);
      case ExprKind::Primitive:
        if (expr.construct == Construct::Annotation || expr.construct == Construct::Instance) {
          return has_known_size(core_.operands[expr.items.first].expr);
        }
        return expr.construct != Construct::Read && expr.construct != Construct::Assert;
      default: return true;
    }
  }

 private:
  struct Task {
    ExprId expr;
    Mode mode;
    std::vector<BinderId> bound_to;
  };

  bool block_has_known_size(const Expr& block) {
    std::vector<ExprId> results;
    for (const Step& step : block.items.of(core_.steps)) {
      if (step.kind == StepKind::Test) return false;
      if (step.kind == StepKind::Yield) results.push_back(step.expr);
      for (const Binding& binding : step.bindings.of(core_.bindings)) {
        if (binding.binders.count == 1 && !destructures(binding.pattern) && has_known_size(binding.expr)) {
          sized_.insert(core_.binders[binding.binders.first]);
        }
      }
    }
    return results.size() == 1 && has_known_size(results[0]);
  }

  [[nodiscard]] bool is_ref(const Expr& apply) const {
    const Expr& callee = core_[apply.subject];
    const NameId primitive =
        callee.kind == ExprKind::Variable ? program_.binders[callee.binder].primitive : NameId{};
    return apply.items.count == 1 && primitive && program_.names[primitive] == "\"%makemutable\"";
  }

  [[nodiscard]] bool destructures(PatternId id) const {
    const Pattern& pattern = core_[id];
    const bool is_test =
        pattern.kind == PatternKind::Structure ||
        (pattern.kind == PatternKind::Primitive && pattern.construct != Construct::Annotation);
    const auto parts = pattern.items.of(core_.pattern_operands);
    return is_test || std::any_of(parts.begin(), parts.end(),
                                  [&](const PatternOperand& part) { return destructures(part.pattern); });
  }

  void push(ExprId expr, Mode mode) {
    if (expr) work_.push_back({expr, mode, {}});
  }

  void bind(Task& task, Mode mode, PatternId pattern, Slice binders) const {
    task.mode = std::max(task.mode, within(mode, destructures(pattern) ? Mode::Inspected : Mode::Stored));
    append(task.bound_to, binders.of(core_.binders));
  }

  [[nodiscard]] Mode operand_mode(const Expr& expr) const {
    if (expr.kind == ExprKind::Apply) return is_ref(expr) ? Mode::Stored : Mode::Inspected;
    if (expr.kind == ExprKind::Structure) return Mode::Stored;
    switch (expr.construct) {
      case Construct::Annotation:
      case Construct::Instance: return Mode::Returned;
      case Construct::Read:
      case Construct::Write:
      case Construct::Loop:
      case Construct::Assert: return Mode::Inspected;
      case Construct::Lazy:  // OCaml does not delay a variable.
        return core_[core_.operands[expr.items.first].expr].kind == ExprKind::Variable ? Mode::Returned
                                                                                       : Mode::Delayed;
      default: return Mode::Stored;
    }
  }

  void visit_block(const Expr& block, Mode mode) {
    for (const Step& step : block.items.of(core_.steps)) {
      push(step.expr, step.kind == StepKind::Test     ? within(mode, Mode::Inspected)
                      : step.kind == StepKind::Effect ? within(mode, Mode::Stored)
                                                      : mode);
      const auto group = step.bindings.of(core_.bindings);
      for (const Binding& binding : group) {
        Task task{binding.expr, Mode::Delayed, {}};
        bind(task, mode, binding.pattern, binding.binders);
        for (const Binding& other : group) {
          if (step.kind == StepKind::LetRec) append(task.bound_to, other.binders.of(core_.binders));
        }
        work_.push_back(std::move(task));
      }
    }
  }

  void visit_cases(const Expr& expr, Mode mode) {
    if (expr.subject) {
      Task task{expr.subject, Mode::Delayed, {}};
      for (const Case& arm : expr.items.of(core_.cases)) bind(task, mode, arm.pattern, arm.binders);
      work_.push_back(std::move(task));
    }
    for (const Case& arm : expr.items.of(core_.cases)) {
      push(arm.guard, within(mode, Mode::Inspected));
      push(arm.body, mode);
    }
  }

  void visit(const Expr& expr, Mode mode) {
    switch (expr.kind) {
      case ExprKind::Variable:
        if (Use& use = uses_[expr.binder]; !use.span || mode > use.mode) use = {mode, expr.span};
        return;
      case ExprKind::Function: return visit_cases(expr, within(mode, Mode::Delayed));
      case ExprKind::Match: return visit_cases(expr, mode);
      case ExprKind::Block: return visit_block(expr, mode);
      case ExprKind::Rigid: return push(expr.subject, mode);
      case ExprKind::Select:
      case ExprKind::Apply:
      case ExprKind::Primitive:
      case ExprKind::Structure:
        push(expr.subject, within(mode, Mode::Inspected));
        for (const Operand& operand : expr.items.of(core_.operands)) {
          // The record before `with` is read; it is the operand without a label.
          const bool is_original =
              expr.kind == ExprKind::Primitive && expr.construct == Construct::Record && !operand.label;
          push(operand.expr, within(mode, is_original ? Mode::Inspected : operand_mode(expr)));
        }
        return;
      default: return;
    }
  }

  const Program& program_;
  const Core& core_;
  std::vector<Task> work_;
  std::unordered_map<BinderId, Use> uses_;
  std::unordered_set<BinderId> sized_;
};

}  // namespace

void check_recursion(const Program& program, const Core& core, std::span<Binding> group,
                     Diagnostics& diagnostics) {
  std::unordered_set<BinderId> own;
  for (Binding& binding : group) {
    if (core[binding.expr].kind == ExprKind::Function) continue;
    if (own.empty()) {
      for (const Binding& member : group)
        own.insert(member.binders.of(core.binders).begin(), member.binders.of(core.binders).end());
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
                       quoted(program.name_of(culprit))))
        .hint(
            "a `let rec` can define functions, and data that only stores the names being defined; is a "
            "parameter missing?");
  }
}

}  // namespace sublet
