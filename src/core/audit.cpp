#include "core/audit.h"

#include <algorithm>
#include <unordered_set>

#include "base/overloaded.h"

namespace sublet::core {
namespace {

/// Since a node comes after its parts, the expressions under one are a range of ids that ends with it. So
/// the audit is one pass over the stores, with no recursion.
class Auditor {
 public:
  Auditor(const Program& program, const Core& core) : program_(program), core_(core) {}

  void run() {
    for (ExprId id{0}; id.index < core_.exprs.size(); ++id.index) {
      parent_ = id;
      std::visit([&](const auto& form) { visit(form); }, core_[id].form);
    }
    parent_ = ExprId{core_.exprs.size()};
    for (const Step& step : core_[core_.definitions]) {
      require(std::holds_alternative<step::Let>(step) || std::holds_alternative<step::Conform>(step),
              "a top-level step defines values or checks one against a signature");
      visit_step(step);
    }
  }

 private:
  void part(ExprId id) {
    require(id < parent_, "an expression of the core comes after its parts");
    require(parts_.insert(id).second, "an expression of the core has one parent");
  }
  void parts(Run<ExprId> ids) {
    for (const ExprId id : core_[ids]) part(id);
  }

  void bind(Run<BinderId> binders) {
    for (const BinderId binder : core_[binders])
      require(bound_.insert(binder).second, "each binder is bound once");
  }

  void audit_pattern(PatternId root, Run<BinderId> binders) {
    const std::unordered_set<BinderId> listed(core_[binders].begin(), core_[binders].end());
    for (std::vector<PatternId> work = {root}; !work.empty();) {
      const PatternId id = work.back();
      work.pop_back();
      const Pattern& node = core_[id];
      if (const std::optional<BinderId> binder = name_of_whole(node))
        require(listed.contains(*binder), "the variables of a pattern are listed with it");
      if (const auto* constructed = node.as<pattern::Constructed>()) {
        require(
            constructed->arguments.count <= program_.constructors[constructed->constructor].arguments.size(),
            "a constructor has a type for each part of its pattern");
      }
      for (const PatternId inner : parts_of(core_, node)) {
        require(inner < id, "a pattern of the core comes after its parts");
        work.push_back(inner);
      }
    }
  }

  void cases(Run<Case> all) {
    require(all.count > 0, "a function, a `match` and a `try` have a case");
    for (const Case& arm : core_[all]) {
      bind(arm.binders);
      audit_pattern(arm.pattern, arm.binders);
      if (arm.also_handles) audit_pattern(*arm.also_handles, arm.binders);
      if (arm.guard) part(*arm.guard);
      part(arm.body);
      ended_.insert(core_[arm.binders].begin(), core_[arm.binders].end());
    }
  }

  void visit_step(const Step& step) {
    std::visit(Overloaded{
                   [&](const step::Let& let) {
                     require(std::ranges::is_sorted(core_[let.bindings], {}, &Binding::component),
                             "the bindings of a `let` are sorted by component");
                     for (const Binding& binding : core_[let.bindings]) {
                       bind(binding.binders);
                       bind(binding.flexible);
                       audit_pattern(binding.pattern, binding.binders);
                       part(binding.expr);
                     }
                   },
                   [&](const step::Effect& effect) { part(effect.expr); },
                   [&](const step::Branch& branch) {
                     part(branch.condition);
                     part(branch.result);
                   },
                   [&](const step::Conform& conform) { part(conform.value); },
               },
               step);
  }

  void visit(const expr::Variable& form) {
    require(program_.binders.holds(form.binder) && !ended_.contains(form.binder),
            "a variable is in the scope of its binder");
  }
  void visit(const expr::Literal& /*form*/) {}
  void visit(const expr::String& /*form*/) {}
  void visit(const expr::Error& /*form*/) {}
  void visit(const expr::Function& form) { cases(form.cases); }
  void visit(const expr::Apply& form) {
    part(form.callee);
    parts(form.arguments);
  }
  void visit(const expr::Block& form) {
    for (const Step& step : core_[form.steps]) {
      visit_step(step);
      if (const auto* let = std::get_if<step::Let>(&step)) {
        for (const Binding& binding : core_[let->bindings])
          ended_.insert(core_[binding.binders].begin(), core_[binding.binders].end());
      }
    }
    part(form.result);
  }
  void visit(const expr::IfWithoutElse& form) {
    part(form.condition);
    part(form.body);
  }
  void visit(const expr::Region& form) { part(form.body); }
  void visit(const expr::Match& form) {
    part(form.subject);
    cases(form.cases);
  }
  void visit(const expr::Try& form) {
    part(form.body);
    cases(form.cases);
  }
  void visit(const expr::Primitive& form) {
    for (const Operand& operand : core_[form.operands]) part(operand.expr);
  }
  void visit(const expr::Tuple& form) { parts(form.items); }
  void visit(const expr::Record& form) {
    for (const FieldValue& field : core_[form.fields]) part(field.expr);
  }
  void visit(const expr::Select& form) { part(form.record); }
  void visit(const expr::Tag& form) {
    if (form.payload) part(*form.payload);
  }
  void visit(const expr::Annotation& form) { part(form.operand); }
  void visit(const expr::RigidAnnotation& form) {
    bind(form.flexible);
    part(form.operand);
  }
  void visit(const expr::Pack& form) { part(form.operand); }
  void visit(const expr::Instance& form) { part(form.operand); }

  const Program& program_;
  const Core& core_;
  ExprId parent_;
  std::unordered_set<ExprId> parts_;
  std::unordered_set<BinderId> bound_;
  /// The binders whose scope ends before `parent_`.
  std::unordered_set<BinderId> ended_;
};

}  // namespace

void audit(const Program& program, const Core& core) { Auditor(program, core).run(); }

}  // namespace sublet::core
