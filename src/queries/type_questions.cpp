#include "queries/type_questions.h"

#include <algorithm>

#include "systems/sub/readable/readable.h"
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

std::variant<std::vector<TypeId>, Clash> solve_constraints(System& system, Types& types, TypeId constrained,
                                                           std::span<const NamedVariable> variables,
                                                           Span place) {
  Solver& solver = system.frames->solver();
  Builder builder(types, solver);
  system.frames->open();
  std::vector<Ref> given(count_variables(types, constrained));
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
  const std::vector<TypeId> solution =
      solver.clashes.empty() ? system.results->solution(unknowns) : std::vector<TypeId>();
  system.frames->discard();
  if (solver.clashes.empty()) return solution;
  return std::exchange(solver.clashes, {}).front();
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
