// A `|` that is an input, and a `&` that is an output, are monotone like any covariant constructor. So the
// pipeline takes them as constructors: polarity then eliminates the variables that occur on one side only
// (4.7, 5.12, 6.7 and 7.8), and minimization merges those that only occur together (example 6.6).

#include "queries/optimal.h"

#include <algorithm>
#include <map>

#include "base/limits.h"
#include "constraints/builder.h"
#include "systems/sub/readable/readable.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

bool is_connective(const Types& types, TypeId type) {
  return types.is(type, kChoice) || types.is(type, kBoth);
}

/// A copy whose connectives are all constructors, and all new nodes.
TypeId with_constructors(Types& types, TypeId type) {
  return rewrite(types, type, [&](Type node, std::span<const TypeId> members) -> TypeId {
    const TyconId tycon = node.kind == TypeKind::Apply ? node.tycon() : TyconId{};
    if (node.kind == TypeKind::Union || tycon == kChoice) return types.apply(kChoice, members);
    return node.kind == TypeKind::Intersection || tycon == kBoth ? types.apply(kBoth, members) : TypeId{};
  });
}

Variance position_of_child(const Types& types, TypeId parent, uint32_t index, Variance position) {
  const Type node = types[parent];
  if (node.kind == TypeKind::Constrained && index > 0) return index % 2 == 1 ? kCovariant : kContravariant;
  if (node.kind == TypeKind::Range && index == 0) return position.then(kContravariant);
  if (node.kind != TypeKind::Apply || is_connective(types, parent)) return position;
  const Variance parameter = types[node.tycon()].parameters[index];
  return !parameter.negative || types[types.child(parent, index)].kind == TypeKind::Range
             ? position
             : position.then(parameter);
}

/// A copy in which each connective that the notation allows where it stands is a Union or an Intersection.
/// With `everywhere`, all are.
TypeId with_connectives(Types& types, TypeId type, bool everywhere = false) {
  type = with_constructors(types, type);
  std::unordered_map<TypeId, Variance> positions;
  for (std::vector<std::pair<TypeId, Variance>> work = {{type, kCovariant}}; !work.empty();) {
    const auto [id, position] = work.back();
    work.pop_back();
    const Variance known = positions[id];
    if ((positions[id] = known | position) == known) continue;
    for (uint32_t i = 0; i < types.arity(id); ++i)
      work.emplace_back(types.child(id, i), position_of_child(types, id, i, position));
  }
  for (const auto& [id, position] : positions) {
    const bool is_union = types.is(id, kChoice);
    if (is_connective(types, id) && (everywhere || !(is_union ? position.negative : position.positive)))
      types.replace(
          id, types.add({.kind = is_union ? TypeKind::Union : TypeKind::Intersection}, types.children(id)));
  }
  return type;
}

/// Subtyping that holds for every choice of the variables.
class Comparer {
 public:
  Comparer(Types& types, TypeId whole) : types_(types), solver_(types) {
    for (uint32_t count = count_variables(types, whole); count > 0; --count)
      constants_.push_back(solver_.apply(types.tycons.add({.kind = TyconKind::Rigid}), {}, {}));
  }

  bool is_below(TypeId lower, TypeId upper) {
    Builder builder(types_, solver_);
    solver_.reset();
    solver_.graph.rollback({});
    const RegionId region = types_.new_region();
    const Ref low = builder.instantiate_rigid(lower, constants_, region, {});
    solver_.constrain(low, builder.instantiate_rigid(upper, constants_, region, {}), {});
    budget_.spend(Limits::kStepsOfARedundancyTest + solver_.graph.slots.size());
    return std::exchange(solver_.clashes, {}).empty();
  }

 private:
  Types& types_;
  SubtypeSolver solver_;
  std::vector<Ref> constants_;
  Budget budget_;
};

void prune(Types& types, Comparer& comparer, TypeId connective) {
  const TyconId tycon = types[connective].tycon();
  std::vector<TypeId> members;
  for (TypeId member : types.children(connective)) {
    append(members, types.is(member, tycon) ? types.children(member) : std::vector{member});
  }
  for (size_t i = members.size(); i > 0; --i) {
    const TypeId member = members[i - 1];
    members.erase(members.begin() + static_cast<ptrdiff_t>(i - 1));
    const bool is_redundant = std::ranges::any_of(members, [&](TypeId other) {
      return tycon == kChoice ? comparer.is_below(member, other) : comparer.is_below(other, member);
    });
    if (!is_redundant) members.insert(members.begin() + static_cast<ptrdiff_t>(i - 1), member);
  }
  TypeId only = types.add_shared();
  types.set_shared(only, members[0]);
  if (types[members[0]].kind != TypeKind::Shared) only = members[0];
  types.replace(connective, members.size() == 1 ? only : types.apply(tycon, members));
}

/// The meet (kBoth) or the join of two rows of one kind, each of which lists a label once.
TypeId merged_rows(Types& types, const Names& names, TyconId connective, TypeId first, TypeId second) {
  const bool keeps_all = (connective == kBoth) == has_fields(types[first].head());
  std::map<std::pair<NameId, uint32_t>, std::vector<TypeId>> listed;
  for (const TypeId row : {first, second}) {
    for (const TypeId field : types.children(row))
      listed[{types[field].label(), types.arity(field)}].push_back(field);
  }
  std::vector<TypeId> fields;
  for (const auto& [label, same] : listed) {
    if (same.size() > 1 && types.arity(same[0]) > 0) {
      fields.push_back(types.add(
          types[same[0]], {types.apply(connective, {types.child(same[0], 0), types.child(same[1], 0)})}));
    } else if (same.size() > 1 || keeps_all) {
      fields.push_back(same[0]);
    }
  }
  sort_fields(types, names, fields);
  return types.add(types[first], fields);
}

/// The same for two applications of one tycon. None if it has an invariant parameter.
TypeId merged_applications(Types& types, TyconId connective, TypeId first, TypeId second) {
  const TyconId tycon = types[first].tycon();
  std::vector<TypeId> arguments;
  for (const Variance parameter : types[tycon].parameters) {
    if (parameter.invariant()) return {};
    const TyconId inner = !parameter.negative ? connective : connective == kBoth ? kChoice : kBoth;
    arguments.push_back(
        types.apply(inner, {types.child(first, size32(arguments)), types.child(second, size32(arguments))}));
  }
  return types.apply(tycon, arguments);
}

/// The pipeline merges the members of one family in a `&` that is an input, and in a `|` that is an output.
/// This merges the others (Pottier, theorem 2.1).
TypeId with_merged_members(Types& types, const Names& names, TypeId type) {
  const auto merged = [&](TyconId connective, TypeId first, TypeId second) -> TypeId {
    const Type node = types[first];
    if (node.kind != types[second].kind || node.row != Row::Exact || types[second].row != Row::Exact)
      return {};
    if (node.is_row()) return merged_rows(types, names, connective, first, second);
    const bool is_alike = node.kind == TypeKind::Apply && types.is(second, node.tycon()) &&
                          node.children.count > 0 && !is_connective(types, first);
    return is_alike ? merged_applications(types, connective, first, second) : TypeId{};
  };
  return rewrite(types, with_constructors(types, type),
                 [&](Type node, std::span<const TypeId> parts) -> TypeId {
                   if (node.kind != TypeKind::Apply || (node.tycon() != kBoth && node.tycon() != kChoice))
                     return {};
                   std::vector<TypeId> members;
                   for (const TypeId part : std::vector(parts.begin(), parts.end())) {
                     const auto absorbs = [&](TypeId& member) {
                       const TypeId both = merged(node.tycon(), member, part);
                       if (both) member = both;
                       return static_cast<bool>(both);
                     };
                     if (std::ranges::none_of(members, absorbs)) members.push_back(part);
                   }
                   return members.size() == 1 ? members[0] : types.apply(node.tycon(), members);
                 });
}

class Optimizer {
 public:
  explicit Optimizer(Program& program) : program_(program), types_(program.types), tidier_(types_) {}

  Equivalents run(TypeId given) {
    const TypeId type = types_[given].kind == TypeKind::Forall ? types_.last_child(given) : given;
    const bool is_constrained = types_[type].kind == TypeKind::Constrained;
    std::vector<TypeId> parts = is_constrained ? types_.children(with_connectives(types_, type))
                                               : std::vector{with_connectives(types_, type)};
    const size_t all = parts.size();
    for (size_t i = all; i > 1; i -= 2) {
      if (needs_search(parts[i - 2]) || needs_search(parts[i - 1]))
        parts.erase(parts.begin() + static_cast<ptrdiff_t>(i - 2), parts.begin() + static_cast<ptrdiff_t>(i));
    }
    Equivalents found;
    const TypeId closed = through_pipeline(constrained(parts), found.clash);
    if (found.clash) return found;
    if (parts.size() == all) found.types.push_back(closed);
    if (is_constrained) found.types.push_back(with_constraints_in_place(type));
    found.types.push_back(type);
    found.types.push_back(with_merged_members(types_, program_.names, type));
    for (TypeId& equivalent : found.types) equivalent = without_redundant_members(types_, equivalent);
    found.types.push_back(with_connectives(types_, given, true));
    return found;
  }

 private:
  /// Closure picks one member of a choice, which loses solutions unless the members are constants.
  bool needs_search(TypeId side) {
    bool found = false;
    for_each_node(types_, side, [&](TypeId id, Type) {
      for (uint32_t i = 0; is_connective(types_, id) && i < types_.arity(id); ++i) {
        const Type member = types_[expand(types_, types_.child(id, i))];
        found = found || member.kind != TypeKind::Apply || member.children.count > 0;
      }
    });
    return found;
  }

  TypeId constrained(std::span<const TypeId> parts) {
    return parts.size() == 1 ? parts[0] : types_.add({.kind = TypeKind::Constrained}, parts);
  }

  TypeId through_pipeline(TypeId type, std::optional<Clash>& clash) {
    SubtypeSolver solver(types_);
    const PolarRef root{Builder(types_, solver).instantiate(type, {}), Polarity::Positive};
    if (!solver.clashes.empty()) clash = solver.clashes.front();
    return to_readable(types_, program_.names, tidier_,
                       tidier_.pipeline().simplify(solver.graph, {}, {&root, 1}),
                       [](TyconId) { return true; });
  }

  /// `t when l <: u` only gains by a smaller `t`, a smaller `l` or a larger `u`, just as `t * (u -> l)` does.
  TypeId with_constraints_in_place(TypeId type) {
    std::vector<TypeId> parts = {types_.child(type, 0)};
    for (uint32_t i = 1; i < types_.arity(type); i += 2)
      parts.push_back(types_.arrow(types_.child(type, i + 1), types_.child(type, i)));
    std::optional<Clash> none;
    TypeId tuple = with_constructors(
        types_,
        through_pipeline(with_connectives(types_, types_.apply(types_.tuple(size32(parts)), parts)), none));
    Comparer comparer(types_, tuple);
    parts = types_[tuple].kind == TypeKind::Constrained ? types_.children(tuple) : std::vector{tuple};
    tuple = expand(types_, parts[0]);
    parts[0] = types_.child(tuple, 0);
    for (uint32_t i = 1; i < types_.arity(tuple); ++i) {
      const std::vector<TypeId> sides = types_.children(expand(types_, types_.child(tuple, i)));
      if (!comparer.is_below(sides[1], sides[0])) parts.insert(parts.end(), sides.rbegin(), sides.rend());
    }
    return constrained(parts);
  }

  Program& program_;
  Types& types_;
  Tidier tidier_;
};

}  // namespace

Equivalents find_equivalents(Program& program, TypeId type) { return Optimizer(program).run(type); }

TypeId without_redundant_members(Types& types, TypeId type) {
  type = with_constructors(types, type);
  std::vector<TypeId> connectives;
  for_each_node(types, type, [&](TypeId id, Type) {
    if (is_connective(types, id)) connectives.push_back(id);
  });
  Comparer comparer(types, type);
  for (auto inner = connectives.rbegin(); inner != connectives.rend(); ++inner) {
    if (is_connective(types, *inner)) prune(types, comparer, *inner);
  }
  return with_connectives(types, type, true);
}

}  // namespace sublet
