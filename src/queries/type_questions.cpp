#include "queries/type_questions.h"

#include <fmt/format.h>

#include <algorithm>

#include "systems/sub/readable/readable.h"
#include "types/polymorphic.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

TypeId without_weak(Types& types, TypeId type) {
  const uint32_t variables = count_variables(types, type);
  std::unordered_map<TyconId, uint32_t> numbers;
  return rewrite(types, type, [&](Type node, std::span<const TypeId>) -> TypeId {
    if (node.kind != TypeKind::Apply || types[node.tycon()].kind != TyconKind::Weak) return {};
    return types.variable(variables + numbers.emplace(node.tycon(), size32(numbers)).first->second);
  });
}

bool is_quantified(const Types& types, TypeId type) { return types[type].kind == TypeKind::Forall; }

/// The body of a Forall, with these in the place of its variables.
TypeId body_at(Types& types, TypeId forall, std::span<const TypeId> variables) {
  const std::vector<TypeId> own = types.children(forall);
  return rewrite(types, own.back(), [&](Type node, std::span<const TypeId>) -> TypeId {
    for (size_t i = 0; node.kind == TypeKind::Variable && i < variables.size(); ++i) {
      if (types[own[i]].value == node.value) return variables[i];
    }
    return {};
  });
}

/// `'y. l <: 'y. u` holds if some type lies between `l` and `u` for each `'y`. That is
/// `('z. 'z -> 'z) <: ('y. l -> u)`.
std::array<TypeId, 2> with_one_quantifier(Types& types, TypeId lower, TypeId upper) {
  std::vector<TypeId> parts = types.children(lower);
  parts.back() = types.arrow(parts.back(), body_at(types, upper, std::span(parts).first(parts.size() - 1)));
  const TypeId between = types.variable(0);
  return {types.add({.kind = TypeKind::Forall}, {between, types.arrow(between, between)}),
          types.add({.kind = TypeKind::Forall}, parts)};
}

/// The same constraints with no Forall.
TypeId without_quantifiers(Types& types, TypeId constrained, Quantifiers quantifiers) {
  uint32_t variables = count_variables(types, constrained);
  std::vector<TypeId> parts = {types.child(constrained, 0)};
  for (uint32_t i = 1; i < types.arity(constrained); i += 2) {
    std::array sides = {types.child(constrained, i), types.child(constrained, i + 1)};
    const auto is_unbounded = [&](TypeId side) {
      return is_quantified(types, side) && types[types.last_child(side)].kind != TypeKind::Constrained;
    };
    if (quantifiers == Quantifiers::Matched && std::ranges::all_of(sides, is_unbounded) &&
        types.arity(sides[0]) == types.arity(sides[1]))
      sides = with_one_quantifier(types, sides[0], sides[1]);
    const bool is_split = is_quantified(types, sides[0]) && types[sides[1]].kind == TypeKind::Intersection;
    for (const TypeId upper : is_split ? types.children(sides[1]) : std::vector{sides[1]}) {
      const bool is_instantiated =
          is_quantified(types, sides[0]) && !is_quantified(types, upper) &&
          (quantifiers == Quantifiers::Instantiated || types[upper].kind != TypeKind::Variable);
      std::vector<TypeId> fresh(is_instantiated ? types.arity(sides[0]) - 1 : 0);
      for (TypeId& variable : fresh) variable = types.variable(variables++);
      for (const TypeId side : {is_instantiated ? body_at(types, sides[0], fresh) : sides[0], upper})
        parts.push_back(is_quantified(types, side) ? close_over(types, side) : side);
    }
  }
  return types.add({.kind = TypeKind::Constrained}, parts);
}

}  // namespace

std::optional<Clash> refute_subsumption(System& system, Types& types, TypeId general, TypeId specific) {
  Solver& solver = system.frames->solver();
  Builder builder(types, solver);
  system.frames->open();
  const Ref upper = system.written->rigid(builder, without_weak(types, specific), {}, types.new_region(), {});
  system.written->fit(system.written->declared(builder, without_weak(types, general), {}), upper, {});
  if (solver.clashes.empty()) system.frames->check();
  system.frames->discard();
  const std::vector<Clash> clashes = std::exchange(solver.clashes, {});
  return clashes.empty() ? std::nullopt : std::optional(clashes.front());
}

std::variant<std::vector<TypeId>, Clash> solve_constraints(System& system, Program& program,
                                                           TypeId constrained,
                                                           std::span<const NamedVariable> variables,
                                                           Span place, Quantifiers quantifiers) {
  Types& types = program.types;
  Solver& solver = system.frames->solver();
  Builder builder(types, solver);
  system.frames->open();
  const TypeId written = std::exchange(constrained, without_quantifiers(types, constrained, quantifiers));
  std::vector<Ref> given(std::max(count_variables(types, written), count_variables(types, constrained)));
  std::ranges::generate(given, [&] { return solver.fresh(); });
  const Builder::Instance instance = builder.open(given);
  for (uint32_t i = 1; i < types.arity(constrained); i += 2) {
    const Ref lower = builder.build(types.child(constrained, i), instance, {});
    solver.constrain(lower, builder.build(types.child(constrained, i + 1), instance, {}), place);
  }
  builder.close(instance);
  if (solver.clashes.empty()) system.frames->check();
  std::vector<Unknown> unknowns;
  for (const NamedVariable& variable : variables) unknowns.push_back({variable.name, given[variable.number]});
  // A variable of an instance may be in a solution, under a name that no other has.
  for (uint32_t number = count_variables(types, written), suffix = 1; number < given.size(); ++suffix) {
    const NameId name = program.names.intern(fmt::format("'t{}", suffix));
    if (std::ranges::count(variables, name, &NamedVariable::name) == 0)
      unknowns.push_back({name, given[number++]});
  }
  const std::vector<TypeId> solution =
      solver.clashes.empty() ? system.results->solution(unknowns) : std::vector<TypeId>();
  system.frames->discard();
  if (solver.clashes.empty()) return solution;
  const Clash clash = std::exchange(solver.clashes, {}).front();
  if (quantifiers != Quantifiers::Matched || !mentions(types, written, TypeKind::Forall)) return clash;
  return solve_constraints(system, program, written, variables, place, Quantifiers::Nested);
}

TypeId eliminate_variables(Program& program, TypeId type, std::span<const NamedVariable> variables,
                           Polarity polarity) {
  Types& types = program.types;
  const RegionId region = types.new_region();
  std::unordered_map<uint32_t, TyconId> constants;
  for (const NamedVariable& variable : variables) {
    constants[variable.number] = types.tycons.add({.kind = TyconKind::Rigid,
                                                   .name = variable.name,
                                                   .region = variable.eliminated ? region : RegionId{}});
  }
  // With `|` and `&` as constructors, the type means the same at either polarity.
  type = rewrite(types, types[type].kind == TypeKind::Forall ? types.last_child(type) : type,
                 [&](Type node, std::span<const TypeId> parts) -> TypeId {
                   if (node.kind == TypeKind::Variable && constants.contains(node.value))
                     return types.apply(constants[node.value]);
                   const bool is_connective =
                       node.kind == TypeKind::Union || node.kind == TypeKind::Intersection;
                   if (!is_connective || polarity == Polarity::Positive) return {};
                   return types.apply(node.kind == TypeKind::Union ? kChoice : kBoth, parts);
                 });
  for (uint32_t i = 1; types[type].kind == TypeKind::Constrained && i < types.arity(type); i += 2) {
    const Type lower = types[types.child(type, i)];
    if (lower.kind != TypeKind::Apply || types[lower.tycon()].kind != TyconKind::Rigid) return {};
    types.declare_below(lower.tycon(), types.child(type, i + 1));
  }
  if (types[type].kind == TypeKind::Constrained) type = types.child(type, 0);
  if (mentions(types, type, TypeKind::Constrained)) return {};

  SubtypeSolver solver(types);
  const PolarRef root{Builder(types, solver).instantiate(type, {}), polarity};
  Tidier tidier(types);
  const Automaton automaton =
      tidier.pipeline().simplify(solver.graph, {}, {&root, 1}, Elimination(types, solver, region));
  return to_readable(types, program.names, tidier, automaton, [](TyconId) { return true; });
}

}  // namespace sublet
