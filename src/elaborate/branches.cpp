#include "elaborate/branches.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_set>

#include "base/wording.h"
#include "elaborate/elaboration.h"
#include "gadts/refinement.h"
#include "gadts/refutation.h"

namespace sublet {

using namespace core;

void BranchWalker::assume(EquationId equations) {
  const auto set = [&](EquationId id, bool holds) {
    const Sides sides = sides_[id];
    if (sides.left && shapes_[sides.left].kind != Shapes::Kind::Link) {
      shapes_[sides.left].kind = holds ? Shapes::Kind::Folded : Shapes::Kind::Apply;
      shapes_[sides.left].next = holds ? sides.right : Shape{};
    }
    return core().equations[id].previous;
  };
  std::vector<EquationId> gained;
  for (EquationId old = std::exchange(known_, equations); old != equations;) {
    if (old && (!equations || old > equations)) {
      old = set(old, false);
    } else {
      equations = core().equations[gained.emplace_back(equations)].previous;
    }
  }
  for (const EquationId id : gained) {
    set(id, true);
    if (sides_[id].left) unifier_.ambivalence.add_equation(sides_[id].left, id);
  }
}

void BranchWalker::open(PatternId pattern) { open_ = {known_, core()[pattern].span.begin}; }

void BranchWalker::close(Case& arm) {
  const Open own = std::exchange(open_, {}).value_or(Open{known_});
  arm.equations = known_;
  arm.region = own.region;
  assume(own.outside);
}

TyconId BranchWalker::existential(NameId constructor, Span span) {
  Open& own = open_.value();
  TyconId& tycon = core().existentials[pair_key(own.begin, own.existentials++)];
  if (!tycon) {
    const std::string count = own.existentials > 1 ? std::to_string(own.existentials) : "";
    const std::string_view name = program_.names[constructor];
    tycon = types_.tycons.add(
        {.name = program_.names.intern(fmt::format("${}{}", is_operator(name) ? "" : name, count)),
         .span = span,
         .region = own.region ? own.region : types_.new_region()});
  }
  types_.tycons[tycon].supertypes.clear();
  own.region = types_.tycons[tycon].region;
  return tycon;
}

Run<TypeId> BranchWalker::refine(const Constructor& constructor, Shape subject, Span span) {
  bool is_refused = false;
  const auto make = [&] {
    is_refused = !open_;
    return open_ ? existential(constructor.name, span) : types_.tycons.add({.name = constructor.name});
  };
  const TypeId known = open_ ? elaborate_.writer.outline(subject) : TypeId{};
  Refinement refinement = sublet::refine(program_, constructor, known, core().equations, known_, make);
  types_.keep_all();
  if (is_refused) {
    report(diagnostics_, Code::Escape, span,
           fmt::format("{} has an existential type, which this pattern would let out",
                       backquoted(program_.names[constructor.name])))
        .hint("take it apart with `match`, or with a `let … in` that has no `rec` or `and`");
    return {};
  }
  learnt_ = std::move(refinement.equations);
  return core().add<TypeId>(refinement.scheme);
}

void BranchWalker::add_equation(TyconId tycon, TypeId type, Shape cell) {
  const EquationId id = core().equations.add({tycon, type, known_});
  sides_.ensure(id) = {cell, cell ? reader_.instantiate(type) : Shape{}};
  assume(id);
}

void BranchWalker::take_equations() {
  for (const auto& [tycon, type] : std::exchange(learnt_, {})) {
    if (const Shape cell = reader_.constant(tycon); shapes_[cell].kind == Shapes::Kind::Apply)
      add_equation(tycon, type, cell);
  }
}

void BranchWalker::declare_names(Run<TyconId> names) {
  for (const TyconId name : core()[names]) reader_.declare_synonym(name, shapes_.fresh());
}

void BranchWalker::define_names(Run<TyconId> names) {
  std::unordered_set<Shape> named;
  for (const TyconId name : core()[names]) {
    const TypeId type = open_ ? elaborate_.writer.ground(reader_.constant(name)) : TypeId{};
    if (type && named.insert(shapes_.content(reader_.constant(name))).second) {
      add_equation(name, type, {});
    } else if (reader_.head(reader_.constant(name)) != kUnknown) {
      report(diagnostics_, Code::Annotation, types_[name].span,
             fmt::format("{} does not name an existential type of this constructor",
                         backquoted(program_.names[types_[name].name])));
    }
  }
}

TypeId BranchWalker::cast_type(Shape shape, EquationId one, EquationId other) {
  if (one == other) return {};
  if (!other || (one && one > other)) std::swap(one, other);
  const Types::Mark mark = types_.mark();
  const TypeId type = affected_part(types_, elaborate_.writer.outline(shape), core().equations, one, other);
  if (!type) types_.drop_since(mark);
  return type;
}

void BranchWalker::cast(ExprId id, Shape shape, EquationId from, EquationId to) {
  if (const TypeId type = cast_type(shape, from, to)) replace(id, expr::Cast{moved(id), type, from, to});
}

/// None if the equations cannot affect it, or if it is bound where they hold.
Shape BranchWalker::scheme_of(BinderId binder, EquationId outside, EquationId inside) {
  if (const LocalShape* local = elaborate_.locals.find(binder.index))
    return local->equations && local->equations >= inside ? Shape{} : local->shape;
  const Binder& info = program_.binders[binder];
  const TypeId scheme = info.shape ? info.shape : info.declared;
  const bool is_affected = scheme && mentions_affected(types_, scheme, core().equations, outside, inside);
  return is_affected ? reader_.instantiate(scheme) : Shape{};
}

/// Either those that its pattern binds, or all the others.
void BranchWalker::cast_variables(const Case& arm, EquationId outside, bool of_pattern) {
  std::vector<ExprId> work = {arm.body};
  if (arm.guard) work.push_back(*arm.guard);
  const std::unordered_set<BinderId> own(core()[arm.binders].begin(), core()[arm.binders].end());
  std::unordered_map<BinderId, TypeId> casts;
  while (!work.empty()) {
    const ExprId id = work.back();
    work.pop_back();
    add_parts(core(), core()[id], work);
    const auto* variable = core()[id].as<expr::Variable>();
    if (variable == nullptr || own.contains(variable->binder) != of_pattern) continue;
    const auto [type, is_new] = casts.try_emplace(variable->binder);
    if (const Shape scheme = is_new ? scheme_of(variable->binder, outside, arm.equations) : Shape{})
      type->second = cast_type(scheme, outside, arm.equations);
    if (type->second) replace(id, expr::Cast{moved(id), type->second, outside, arm.equations});
  }
}

void BranchWalker::check_ambivalence(const Case& arm, EquationId outside) {
  const EquationId escaped = unifier_.ambivalence.find_escape(outside);
  if (!escaped) return;
  const Tycon& tycon = types_[core().equations[escaped].tycon];
  // An existential type is known outside only as what it equals.
  if (arm.region && tycon.region == arm.region) return;
  report(diagnostics_, Code::Escape, span_of(arm.body),
         fmt::format(
             "here {} equals another type, and it is ambiguous which of the two is meant outside this case",
             backquoted(program_.qualified(tycon.home, tycon.name))))
      .hint("annotate the result of the match, or the variable from outside that it uses");
}

// The casts come last, since a variable from outside may get its type only in the branch.
void BranchWalker::body(Run<Case> cases, uint32_t index, Shape expected) {
  const Case arm = item(cases, index);
  const EquationId outside = known_;
  const bool has_equations = arm.equations != outside;
  if (has_equations) {
    assume(arm.equations);
    unifier_.ambivalence.known = arm.equations;
    shapes_.enter();
  }
  if (arm.guard) elaborate_.terms.check(*arm.guard, reader_.instantiate(program_.predefined.boolean));
  // A function whose result has a quantified type must give a value that is as polymorphic.
  reader_.polymorphic_tycon(expected) ? elaborate_.terms.pass(arm.body, expected)
                                      : elaborate_.terms.check(arm.body, expected);
  if (!has_equations) return;
  shapes_.leave();
  unifier_.ambivalence.known = outside;
  check_ambivalence(arm, outside);
  cast_variables(arm, outside, true);
  // Whatever is outside knows an existential type only as what it equals.
  for (EquationId id = arm.equations; id != outside; id = core().equations[id].previous) {
    if (arm.region && types_[core().equations[id].tycon].region == arm.region)
      shapes_[sides_[id].left] = {.kind = Shapes::Kind::Link, .next = sides_[id].right};
  }
  cast_variables(arm, outside, false);
  cast(arm.body, expected, arm.equations, outside);
  assume(outside);
}

void BranchWalker::check_refutations(Run<Case> cases, Shape subject) {
  if (std::ranges::none_of(core()[cases], &Case::is_refuted)) return;
  std::array<std::vector<PatternId>, 2> earlier;
  for (uint32_t i = 0; i < cases.count; ++i) {
    const Case arm = item(cases, i);
    std::vector<PatternId>& alike = earlier[arm.is_handler ? 1 : 0];
    if (arm.is_refuted && reader_.head(arm.is_handler ? kMixed : subject) != kUnknown) {
      const TypeId type = arm.is_handler ? types_.variable(0) : elaborate_.writer.outline(subject);
      const Span span = core()[arm.pattern].span;
      if (may_be_reached(program_, core(), known_, type, alike, arm.pattern) ||
          (arm.also_handles &&
           may_be_reached(program_, core(), known_, types_.variable(0), earlier[1], *arm.also_handles))) {
        report(diagnostics_, Code::Mismatch, span, "`.` says that no value can reach this case, but one can")
            .hint("handle the values that are left, or write `assert false`");
      }
      // That was decided from the shape, so the generator must hold the subject to it.
      core().at(cases, i).pattern =
          core().patterns.add({{}, span, pattern::Annotated{arm.pattern, type}, known_});
    }
    if (!arm.guard && !arm.effect) alike.push_back(arm.pattern);
    if (!arm.guard && arm.also_handles) earlier[1].push_back(*arm.also_handles);
  }
}

}  // namespace sublet
