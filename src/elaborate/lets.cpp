#include "elaborate/lets.h"

#include <algorithm>

#include "base/overloaded.h"
#include "base/stack.h"
#include "elaborate/elaboration.h"
#include "elaborate/recursion_check.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

namespace {

/// What annotations and declarations say of an expression's type, or none. Its variables mean nothing.
TypeId stated_type(Program& program, const Core& core, ExprId id) {
  const auto result_of = [&](const expr::Apply& call) {
    TypeId type = stated_type(program, core, call.callee);
    for (const Argument& argument : core[call.arguments]) {
      if (!type || argument.kind == Argument::Kind::Omitted) return TypeId{};
      type = expand(program.types, type);
      type = program.types.is(type, argument.arrow) ? program.types.child(type, 1) : TypeId{};
    }
    return type;
  };
  return std::visit(Overloaded{
                        [&](const expr::Variable& form) { return program.binders[form.binder].annotation; },
                        [](const expr::Literal& form) { return form.type; },
                        [](const expr::Primitive& form) { return form.result; },
                        [](const expr::Annotation& form) { return form.type; },
                        [](const expr::RigidAnnotation& form) { return form.type; },
                        [](const expr::Coercion& form) { return form.type; },
                        result_of,
                        [](const auto&) { return TypeId{}; },
                    },
                    core[id].form);
}

}  // namespace

template <class Walk>
void LetWalker::noting_errors(Run<Binding> bindings, uint32_t index, Walk walk) {
  const size_t errors = diagnostics_.size();
  walk(item(bindings, index));
  if (diagnostics_.size() > errors) core().at(bindings, index).broken = true;
}

void LetWalker::declare_flexible(Run<BinderId> binders) {
  for (const BinderId binder : core()[binders]) reader_.declare_flexible(binder);
}

/// What the form of a recursive definition shows of it before it is walked, such as its labels.
Shape LetWalker::approximate(ExprId id) {
  check_stack();
  return std::visit(
      Overloaded{
          [&](const expr::Function& form) {
            const Case& first = core()[form.cases][0];
            const auto* annotated = core()[first.pattern].as<pattern::Annotated>();
            const Shape written = annotated != nullptr ? reader_.instantiate(annotated->type) : kMixed;
            const Shape parameter = reader_.polymorphic_tycon(written) ? written : shapes_.fresh();
            return shapes_.apply(form.arrow, {parameter, approximate(first.body)});
          },
          [&](const expr::Block& form) {
            for (const Step& step : core()[form.steps]) {
              if (const auto* branch = std::get_if<step::Branch>(&step)) return approximate(branch->result);
            }
            return approximate(form.result);
          },
          [&](const expr::Tuple& form) {
            std::vector<Shape> items;
            for (const ExprId own : core()[form.items]) items.push_back(approximate(own));
            return shapes_.apply(form.type, items);
          },
          [&](const expr::Match& form) { return approximate(core()[form.cases][0].body); },
          [&](const expr::Try& form) { return approximate(form.body); },
          [&](const expr::Annotation& form) {
            const Shape written = reader_.opened(reader_.instantiate(form.type));
            unifier_.unify(approximate(form.operand), written);
            return written;
          },
          [&](const auto&) { return shapes_.fresh(); },
      },
      core()[id].form);
}

void LetWalker::bind_rigid(const Binding& binding, TypeId type) {
  shapes_.enter();
  const Shape scheme = reader_.instantiate(type);
  shapes_.leave();
  shapes_.generalise(scheme);
  elaborate_.patterns.shape_of(core()[binding.binders][0]) = scheme;
}

Shape LetWalker::left_side(const Binding& binding, bool is_recursive) {
  if (const auto* rigid = core()[binding.expr].as<expr::RigidAnnotation>()) {
    bind_rigid(binding, rigid->type);
    return reader_.instantiate(rigid->type);
  }
  const Shape type = binding.is_annotated
                         ? reader_.instantiate(core()[binding.expr].get<expr::Annotation>().type)
                         : shapes_.fresh();
  // A recursive name has one type, so it takes no instance of a polymorphic one here.
  is_recursive ? elaborate_.patterns.match(binding.pattern, type)
               : elaborate_.patterns.match_in_let(binding.pattern, type);
  return type;
}

void LetWalker::right_side(const Binding& binding, Shape type) {
  if (binding.is_annotated)
    return unifier_.unify(
        elaborate_.terms.annotation(binding.expr, core()[binding.expr].get<expr::Annotation>()), type);
  const auto* rigid = core()[binding.expr].as<expr::RigidAnnotation>();
  if (rigid == nullptr) return elaborate_.terms.check(binding.expr, type);
  const ExprId operand = rigid->operand;
  declare_flexible(rigid->flexible);
  elaborate_.terms.pass(operand, type);
  keep_value_if(binding.expr, is_value(operand));
}

void LetWalker::generalise(const Binding& binding, Shape type) {
  if (const auto* rigid = core()[binding.expr].as<expr::RigidAnnotation>())
    return bind_rigid(binding, rigid->type);
  shapes_.generalise(type);
  for (const BinderId binder : core()[binding.binders]) {
    Shape& own = elaborate_.patterns.shape_of(binder);
    shapes_.generalise(own);
    // A clash at one of its uses is not to change it.
    if (!unifier_.ambivalence.is_ambivalent(own)) own = shapes_.content(own);
  }
}

bool LetWalker::define(step::Let let) {
  const Run<Binding> all = let.bindings;
  const uint32_t first = size32(pending_);
  const size_t arrays = elaborate_.data.unsettled_arrays();
  shapes_.enter();
  for (const Binding& binding : core()[all]) declare_flexible(binding.flexible);
  for (uint32_t i = 0; i < all.count; ++i)
    noting_errors(all, i, [&](const Binding& own) { pending_.push_back(left_side(own, let.is_recursive)); });
  for (uint32_t i = 0; i < all.count && let.is_recursive; ++i)
    unifier_.unify(approximate(item(all, i).expr), pending_[first + i]);
  for (uint32_t i = 0; i < all.count; ++i)
    noting_errors(all, i, [&](const Binding& own) {
      right_side(own, pending_[first + i]);
      elaborate_.packages.unpack(own.binders);
      elaborate_.warn.binding(own, pending_[first + i]);
    });
  shapes_.leave();

  const std::span<Binding> bindings(&core().at(all, 0), all.count);
  bool are_values = true;
  for (uint32_t i = 0; i < all.count; ++i) {
    if (bindings[i].is_draft)
      core().classes[bindings[i].span.begin] = elaborate_.writer.settled(pending_[first + i]);
    if (is_value(bindings[i].expr)) continue;
    are_values = false;
    shapes_.restrict(pending_[first + i]);
  }
  for (uint32_t i = 0; i < all.count; ++i) generalise(bindings[i], pending_[first + i]);
  shorten(pending_, first);
  if (let.is_recursive || shapes_.level() == 0) elaborate_.data.settle_arrays(arrays);
  if (let.is_recursive) check_recursion(program_, core(), bindings, diagnostics_);
  if (all.count > 1) std::ranges::stable_sort(bindings, {}, &Binding::component);
  return are_values;
}

/// OCaml reads `let C p = e in …` as a `match`, so the pattern learns from `e`, and may start a branch.
std::optional<expr::Match> LetWalker::define_as_match(Run<Binding> only, bool may_branch) {
  BranchWalker& branches = elaborate_.branches;
  Case arm{.pattern = item(only, 0).pattern, .binders = item(only, 0).binders, .equations = branches.known()};
  bool is_polymorphic = false;
  noting_errors(only, 0, [&](const Binding& binding) {
    shapes_.enter();
    declare_flexible(binding.flexible);
    const Shape type = shapes_.fresh();
    right_side(binding, type);
    const PatternWalker::Mark before = elaborate_.patterns.mark();
    if (may_branch) branches.open(binding.pattern);
    elaborate_.patterns.match_in_let(binding.pattern, type);
    branches.close(arm);
    core().at(only, 0).stated_tags = elaborate_.patterns.stated_tags(type, before);
    elaborate_.packages.unpack(binding.binders);
    elaborate_.warn.binding(item(only, 0), type);
    shapes_.leave();
    if (!is_value(binding.expr)) shapes_.restrict(type);
    is_polymorphic = shapes_.generalise(type);
    generalise(binding, type);
  });
  if (!branches.is_branch(arm)) return std::nullopt;
  const Binding binding = item(only, 0);
  return expr::Match{binding.expr, core().add<Case>({&arm, 1}), binding.stated_tags,
                     is_polymorphic && arm.binders.count > 0};
}

LetWalker::Local LetWalker::local(step::Let let) {
  if (let.is_recursive || let.bindings.count > 1 ||
      !elaborate_.patterns.has_constructor(item(let.bindings, 0).pattern))
    return {define(let)};
  const std::optional<expr::Match> branch = define_as_match(let.bindings, !let.is_item);
  return {is_value(item(let.bindings, 0).expr), branch};
}

void LetWalker::top_level(step::Let let) {
  shapes_.clear();
  reader_.clear();
  unifier_.ambivalence.clear();
  elaborate_.locals.clear();
  const uint64_t clashes = unifier_.clashes();
  define(let);
  elaborate_.warn.finish();
  if (unifier_.clashes() > clashes || (elaborate_.asked.finds_cycles && shapes_.has_cycle()))
    core().has_odd_shapes = true;
  for (const Binding& binding : core()[let.bindings]) {
    const std::optional<BinderId> name = name_of_whole(core()[binding.pattern]);
    for (const BinderId binder : core()[binding.binders]) {
      const LocalShape own = elaborate_.locals[binder.index];
      const TypeId shape = elaborate_.writer.scheme(own.shape);
      TypeId stated = own.is_stated || own.is_polymorphic ? shape : TypeId{};
      if (binder == name && (binding.is_annotated || (!stated && !reader_.polymorphic_tycon(own.shape))))
        stated = stated_type(program_, core(), binding.expr);
      Binder& info = program_.binders[binder];
      info.shape = shape;
      info.annotation = stated;
      info.is_annotated = own.is_stated || own.is_polymorphic || binding.is_annotated ||
                          core()[binding.pattern].is<pattern::Annotated>();
    }
  }
  for (const ShapeReader::Weak& weak : reader_.weak_variables())
    core().weak_before.emplace_back(weak.tycon, types_.tycons[weak.tycon].body);
  elaborate_.writer.solve_weak_variables();
  if (elaborate_.asked.observer != nullptr) elaborate_.asked.observer->finish(elaborate_, let);
}

}  // namespace sublet
