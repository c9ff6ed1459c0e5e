#include "gadts/refinement.h"

#include <algorithm>

#include "gadts/index_unifier.h"
#include "types/rewrite.h"

namespace sublet {

namespace {

/// With the open rows that are left written out again.
TypeId with_rows(Types& types, IndexUnifier& unifier, TypeId type) {
  std::unordered_map<uint32_t, TypeId> rows;
  IndexUnifier::Free free = [&](uint32_t variable, TypeId row) {
    if (!row) return TypeId{};
    if (const auto known = rows.find(variable); known != rows.end()) return known->second;
    const TypeId shared = rows[variable] = types.add_shared();
    types.set_shared(shared, unifier.resolved(row, free));
    return shared;
  };
  return unifier.resolved(type, free);
}

/// The type that the subject must have: what is known of it, and where nothing is, what the constructor
/// makes. None if that is no more than the constructor's own result.
TypeId type_to_match(Program& program, const Constructor& constructor, TypeId subject,
                     const LocalEquations& equations, EquationId known) {
  Types& types = program.types;
  IndexUnifier unifier(program, equations, known, count_variables(types, subject));
  const TypeId result = expand(types, unifier.instantiate(constructor)[0]);
  subject = unifier.head(subject);
  if (types[result].kind != TypeKind::Apply || !types.is(subject, types[result].tycon())) return {};
  // Subtyping passes through a parameter that has a variance, so nothing is learnt from that.
  std::vector<TypeId> arguments = types.children(subject);
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (!types[types[result].tycon()].parameters[i].invariant()) arguments[i] = unifier.fresh();
  }
  subject = types.apply(types[result].tycon(), arguments);
  if (!unifier.unify(result, subject) || (unifier.is_exact() && unifier.learnt().empty())) return {};
  return with_rows(types, unifier, subject);
}

bool has_open_row(const Types& types, TypeId type) {
  bool found = false;
  for_each_node(types, type, [&](TypeId, Type node) { found = found || node.hides_variable(); });
  return found;
}

bool names_fixed_variable(IndexUnifier& unifier, TypeId type) {
  bool found = false;
  unifier.resolved(type, [&](uint32_t variable, TypeId) {
    found = found || unifier.is_fixed(variable);
    return TypeId{};
  });
  return found;
}

}  // namespace

Refinement refine(Program& program, const Constructor& constructor, TypeId subject,
                  const LocalEquations& equations, EquationId known,
                  const std::function<TyconId()>& existential) {
  Types& types = program.types;
  const TypeId guessed = subject ? type_to_match(program, constructor, subject, equations, known) : TypeId{};
  const TypeId matched = guessed ? guessed : constructor.result;
  IndexUnifier unifier(program, equations, known, count_variables(types, matched));
  unifier.fix_variables();
  const std::vector<TypeId> declared = unifier.instantiate(constructor);
  // If they turn out to be apart the case is never taken, and what was learnt until then does no harm.
  unifier.unify(declared[0], matched);

  // An equation can name no variable, so one that it would need becomes an existential type too.
  std::unordered_map<uint32_t, TypeId> made;
  bool closes_all = true;
  IndexUnifier::Free free = [&](uint32_t variable, TypeId row) {
    if (const auto earlier = made.find(variable); earlier != made.end()) return earlier->second;
    if (unifier.is_fixed(variable) && !closes_all) return TypeId{};
    const TyconId tycon = existential();
    // In `Get : < get : 'a; .. > -> 'a t` the row's bound names `'a`, so its type takes that as a parameter.
    const bool has_parameters = row && !closes_all && names_fixed_variable(unifier, row);
    types.tycons[tycon].parameters.assign(has_parameters ? count_variables(types, matched) : 0, kInvariant);
    const TypeId type = made[variable] = types.generic(tycon);
    if (!row) return type;
    const bool outer = std::exchange(closes_all, !has_parameters);
    const TypeId bound = unifier.resolved(row, free);
    closes_all = outer;
    if (std::ranges::none_of(types.children(bound), [&](TypeId field) { return has_open_row(types, field); }))
      types.declare_private(tycon, bound);
    return type;
  };
  Refinement refinement{{matched}};
  for (const auto& [tycon, type] : unifier.learnt()) {
    const TypeId closed = unifier.resolved(type, free);
    if (!has_open_row(types, closed)) refinement.equations.emplace_back(tycon, closed);
  }
  closes_all = false;
  for (const TypeId argument : std::span(declared).subspan(1))
    refinement.scheme.push_back(unifier.resolved(argument, free));
  if (!guessed && made.empty()) refinement.scheme.clear();
  return refinement;
}

}  // namespace sublet
