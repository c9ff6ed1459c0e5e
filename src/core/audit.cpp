#include "core/audit.h"

#include <algorithm>
#include <unordered_set>

#include "base/overloaded.h"

namespace sublet::core {
namespace {

class Auditor {
 public:
  Auditor(const Program& program, const Core& core) : program_(program), core_(core) {}

  void run() {
    for (const Step& step : core_[core_.definitions]) {
      require(!std::holds_alternative<step::Effect>(step) && !std::holds_alternative<step::Branch>(step),
              "a top-level step is no part of an expression");
      const std::vector<ExprId> backwards = parents_first(step);
      for (auto id = backwards.rbegin(); id != backwards.rend(); ++id) visit(core_[*id]);
      if (const auto* let = std::get_if<step::Let>(&step)) bind(*let);
    }
  }

 private:
  /// From right to left.
  std::vector<ExprId> parents_first(const Step& step) {
    std::vector<ExprId> all;
    std::vector<ExprId> work;
    for (add_parts(core_, step, work); !work.empty();) {
      all.push_back(work.back());
      work.pop_back();
      require(parts_.insert(all.back()).second, "an expression of the core has one parent");
      add_parts(core_, core_[all.back()], work);
    }
    return all;
  }

  void bind(Run<BinderId> binders) {
    for (const BinderId binder : core_[binders])
      require(bound_.insert(binder).second, "each binder is bound once");
  }

  void bind(const step::Let& let) {
    require(std::ranges::is_sorted(core_[let.bindings], {}, &Binding::component),
            "the bindings of a `let` are sorted by component");
    for (const Binding& binding : core_[let.bindings]) {
      bind(binding.binders);
      bind(binding.flexible);
      audit_pattern(binding.pattern, binding.binders);
    }
  }

  void audit_pattern(PatternId root, Run<BinderId> binders) {
    const std::unordered_set<BinderId> listed(core_[binders].begin(), core_[binders].end());
    for (std::vector<PatternId> work = {root}; !work.empty();) {
      const Pattern& node = core_[work.back()];
      require(patterns_.insert(work.back()).second, "a pattern of the core has one parent");
      work.pop_back();
      if (node.is<pattern::Undecided>()) not_elaborated();
      if (const std::optional<BinderId> binder = name_of_whole(node))
        require(listed.contains(*binder), "the variables of a pattern are listed with it");
      if (const auto* constructed = node.as<pattern::Constructed>()) {
        require(
            constructed->arguments.count <= program_.constructors[constructed->constructor].arguments.size(),
            "a constructor has a type for each part of its pattern");
      }
      append(work, parts_of(core_, node));
    }
  }

  void cases(Run<Case> all) {
    require(all.count > 0, "a function, a `match` and a `try` have a case");
    for (const Case& arm : core_[all]) {
      bind(arm.binders);
      audit_pattern(arm.pattern, arm.binders);
      if (arm.also_handles) audit_pattern(*arm.also_handles, arm.binders);
      ended_.insert(core_[arm.binders].begin(), core_[arm.binders].end());
    }
  }

  void block(const expr::Block& form) {
    for (const Step& step : core_[form.steps]) {
      const auto* let = std::get_if<step::Let>(&step);
      if (let == nullptr) continue;
      bind(*let);
      for (const Binding& binding : core_[let->bindings])
        ended_.insert(core_[binding.binders].begin(), core_[binding.binders].end());
    }
  }

  void call(const expr::Apply& form) const {
    for (const Argument& argument : core_[form.arguments]) {
      const bool is_given = argument.kind == Argument::Kind::Value || argument.kind == Argument::Kind::Option;
      const bool is_optional =
          argument.kind == Argument::Kind::Option || argument.kind == Argument::Kind::Erased;
      require(is_given == static_cast<bool>(argument.expr) &&
                  (!is_optional || program_.types.is_optional(argument.arrow)),
              "an argument is of a kind that its parameter takes");
    }
  }

  /// After its parts.
  void visit(const Expr& node) {
    std::visit(Overloaded{
                   [&](const expr::Variable& form) {
                     require(program_.binders.holds(form.binder) && !ended_.contains(form.binder),
                             "a variable is in the scope of its binder");
                   },
                   [&](const expr::Function& form) { cases(form.cases); },
                   [&](const expr::Match& form) { cases(form.cases); },
                   [&](const expr::Try& form) { cases(form.cases); },
                   [&](const expr::Block& form) { block(form); },
                   [&](const expr::Apply& form) { call(form); },
                   [&](const expr::RigidAnnotation& form) { bind(form.flexible); },
                   [](const auto&) {},
               },
               node.form);
  }

  const Program& program_;
  const Core& core_;
  std::unordered_set<ExprId> parts_;
  std::unordered_set<PatternId> patterns_;
  std::unordered_set<BinderId> bound_;
  /// The binders whose scope has ended.
  std::unordered_set<BinderId> ended_;
};

}  // namespace

void audit(const Program& program, const Core& core) { Auditor(program, core).run(); }

}  // namespace sublet::core
