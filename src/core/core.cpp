#include "core/core.h"

#include "base/overloaded.h"

namespace sublet::core {
namespace {

TypeId body_of_polymorphic(const Types& types, TypeId polymorphic) {
  return types[types[polymorphic].tycon()].body;
}

}  // namespace

void Core::clear() {
  definitions = {};
  assumptions.clear();
  exprs.clear();
  patterns.clear();
  std::apply([](auto&... array) { (array.clear(), ...); }, arrays);
  has_tag_patterns = has_abstractions = has_odd_shapes = false;
  weak_before.clear();
  equations.clear();
  if (std::exchange(has_draft, false)) classes.clear();
  if (!unpackings.empty()) unpackings.clear();
  constructor_choices.clear();
  record_choices.clear();
  unbound.clear();
}

void add_parts(const Core& core, const Step& step, std::vector<ExprId>& parts) {
  std::visit(Overloaded{
                 [&](const step::Let& let) {
                   for (const Binding& binding : core[let.bindings]) parts.push_back(binding.expr);
                 },
                 [&](const step::Effect& effect) { parts.push_back(effect.expr); },
                 [&](const step::Branch& branch) {
                   parts.insert(parts.end(), {branch.condition, branch.result});
                 },
                 [&](const step::Conform& conform) { parts.push_back(conform.value); },
                 [](const auto&) {},
             },
             step);
}

void add_parts(const Core& core, const Expr& node, std::vector<ExprId>& parts) {
  const auto add = [&](std::optional<ExprId> part) {
    if (part && *part) parts.push_back(*part);
  };
  const auto add_with_cases = [&](std::optional<ExprId> first, Run<Case> cases) {
    add(first);
    for (const Case& arm : core[cases]) {
      add(arm.guard);
      add(arm.body);
    }
  };
  const auto add_each = [&](auto run) {
    for (const auto& item : core[run]) add(item.expr);
  };
  std::visit(Overloaded{
                 [&](const expr::Function& form) { add_with_cases(form.default_value, form.cases); },
                 [&](const expr::Match& form) { add_with_cases(form.subject, form.cases); },
                 [&](const expr::Try& form) { add_with_cases(form.body, form.cases); },
                 [&](const expr::Apply& form) {
                   add(form.callee);
                   add_each(form.arguments);
                 },
                 [&](const expr::Block& form) {
                   for (const Step& step : core[form.steps]) add_parts(core, step, parts);
                   add(form.result);
                 },
                 [&](const expr::IfWithoutElse& form) {
                   parts.insert(parts.end(), {form.condition, form.body});
                 },
                 [&](const expr::Region& form) { add(form.body); },
                 [&](const expr::Abstraction& form) { add(form.body); },
                 [&](const expr::Coercion& form) { add(form.operand); },
                 [&](const expr::Cast& form) { add(form.operand); },
                 [&](const expr::Primitive& form) { add_each(form.operands); },
                 [&](const expr::Tuple& form) { append(parts, core[form.items]); },
                 [&](const expr::Record& form) { add_each(form.fields); },
                 [&](const expr::Select& form) { add(form.record); },
                 [&](const expr::Tag& form) { add(form.payload); },
                 [&](const expr::Annotation& form) { add(form.operand); },
                 [&](const expr::RigidAnnotation& form) { add(form.operand); },
                 [&](const expr::Pack& form) { add(form.operand); },
                 [&](const expr::Instance& form) { add(form.operand); },
                 [](const expr::Variable&) {},
                 [](const expr::Literal&) {},
                 [](const expr::Format&) {},
                 [](const expr::Error&) {},
                 [](const expr::Undecided&) { not_elaborated(); },
             },
             node.form);
}

std::span<const PatternId> parts_of(const Core& core, const Pattern& pattern) {
  using Parts = std::span<const PatternId>;
  return std::visit(
      Overloaded{
          [](const pattern::Any&) { return Parts(); },
          [](const pattern::Bind&) { return Parts(); },
          [](const pattern::Literal&) { return Parts(); },
          [](const pattern::Alias& form) { return Parts(&form.pattern, 1); },
          [](const pattern::Lazy& form) { return Parts(&form.pattern, 1); },
          [](const pattern::Cast& form) { return Parts(&form.pattern, 1); },
          [](const pattern::Annotated& form) { return Parts(&form.pattern, 1); },
          [](const pattern::Instance& form) { return Parts(&form.pattern, 1); },
          [](const pattern::Tag& form) { return form.payload ? Parts(&*form.payload, 1) : Parts(); },
          [&](const pattern::Or& form) { return core[form.alternatives]; },
          [&](const pattern::Constructed& form) { return core[form.arguments]; },
          [&](const pattern::DeclaredRecord& form) { return core[form.fields]; },
          [&](const pattern::Array& form) { return core[form.items]; },
          [&](const pattern::Tuple& form) { return core[form.items]; },
          [&](const pattern::Record& form) { return core[form.fields]; },
          [&](const pattern::Error& form) { return core[form.parts]; },
          [&](const pattern::Undecided& form) { return core[form.parts]; },
      },
      pattern.form);
}

// Alternatives with different indices have no type in common but the subject's.
bool is_rebuilt(const Core& core, const Pattern& pattern) {
  if (!pattern.is<pattern::Or>())
    return pattern.is<pattern::Constructed>() || pattern.is<pattern::Alias>() ||
           pattern.is<pattern::DeclaredRecord>() || pattern.is<pattern::Tuple>() ||
           pattern.is<pattern::Tag>();
  std::vector<PatternId> work;
  if (core.equations.size() > 0) append(work, parts_of(core, pattern));
  while (!work.empty()) {
    const Pattern& node = core[work.back()];
    work.pop_back();
    if (const auto* form = node.as<pattern::Constructed>(); form != nullptr && form->refined.count > 0)
      return false;
    append(work, parts_of(core, node));
  }
  return true;
}

std::optional<BinderId> name_of_whole(const Pattern& pattern) {
  if (const auto* alias = pattern.as<pattern::Alias>()) return alias->binder;
  if (const auto* variable = pattern.as<pattern::Bind>()) return variable->binder;
  return std::nullopt;
}

std::optional<TypeId> matched_type(const Program& program, const Core& core, const Pattern& pattern) {
  using Matched = std::optional<TypeId>;
  return std::visit(Overloaded{
                        [](const pattern::Literal& form) -> Matched { return form.type; },
                        [&](const pattern::Constructed& form) -> Matched {
                          return form.refined.count > 0 ? core[form.refined][0]
                                                        : program.constructors[form.constructor].result;
                        },
                        [&](const pattern::DeclaredRecord& form) -> Matched {
                          return program.fields[program.representation(form.type).fields[0]].record;
                        },
                        [&](const pattern::Array&) -> Matched { return program.predefined.array; },
                        [&](const pattern::Lazy&) -> Matched { return program.predefined.lazy; },
                        [](const pattern::Annotated& form) -> Matched { return form.type; },
                        [](const pattern::Instance& form) -> Matched { return form.polymorphic; },
                        [](const auto&) -> Matched { return std::nullopt; },
                    },
                    pattern.form);
}

TypeId type_of_part(const Program& program, const Core& core, const Pattern& pattern, uint32_t index) {
  return std::visit(
      Overloaded{
          [&](const pattern::Constructed& form) {
            return form.refined.count > 0 ? core[form.refined][index + 1]
                                          : program.constructors[form.constructor].arguments[index];
          },
          [&](const pattern::DeclaredRecord& form) {
            return program.fields[program.part_of(form.type, core[form.labels][index].name).as<FieldId>()]
                .type;
          },
          [&](const pattern::Array&) { return program.types.child(program.predefined.array, 0); },
          [&](const pattern::Lazy&) { return program.types.child(program.predefined.lazy, 0); },
          [](const pattern::Annotated& form) { return form.type; },
          [&](const pattern::Instance& form) { return body_of_polymorphic(program.types, form.polymorphic); },
          [](const auto&) -> TypeId {
            broken_invariant("only a pattern with a scheme has types for its parts");
          },
      },
      pattern.form);
}

}  // namespace sublet::core
