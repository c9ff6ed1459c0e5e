#include "gadts/index_unifier.h"

#include <algorithm>
#include <unordered_set>

#include "base/limits.h"
#include "base/stack.h"
#include "modules/compare_declarations.h"
#include "types/equality.h"
#include "types/rewrite.h"

namespace sublet {

namespace {

constexpr uint32_t kOfVariable = 0;
constexpr uint32_t kOfTycon = 1;

/// What a binding of this node is kept under, if it can have one.
std::optional<uint64_t> binding_key(Type node) {
  if (node.kind == TypeKind::Variable) return pair_key(kOfVariable, node.value);
  if (node.kind == TypeKind::Apply && node.children.count == 0) return pair_key(kOfTycon, node.value);
  return std::nullopt;
}

}  // namespace

std::vector<TypeId> IndexUnifier::instantiate(const Constructor& constructor) {
  std::vector<TypeId> parts = {constructor.result};
  append(parts, constructor.arguments);
  // As one type, so that a row which two parts share stays one.
  const TypeId whole = types_.add({.kind = TypeKind::Union}, parts);
  const uint32_t first = std::exchange(next_, next_ + count_variables(types_, whole));
  return types_.children(rewrite(types_, whole, [&](Type node, std::span<const TypeId> children) {
    if (node.kind == TypeKind::Variable) return types_.variable(first + node.value);
    if (!node.hides_variable()) return TypeId{};
    rows_[next_] = types_.add(node, children);
    return fresh();
  }));
}

TypeId IndexUnifier::named(TypeId type) {
  for (;;) {
    TypeId inner = type;
    while (types_[inner].kind == TypeKind::Shared) inner = types_.child(inner, 0);
    if (types_[inner].kind != TypeKind::Variable) return type;
    const auto bound = bindings_.find(pair_key(kOfVariable, types_[inner].value));
    if (bound == bindings_.end()) return inner;
    type = bound->second;
  }
}

TypeId IndexUnifier::head(TypeId type) {
  for (;;) {
    type = expand(types_, type);
    const std::optional<uint64_t> key = binding_key(types_[type]);
    if (!key) return type;
    const auto bound = bindings_.find(*key);
    const TypeId next = bound != bindings_.end() ? bound->second
                        : types_[type].kind == TypeKind::Apply
                            ? equated(equations_, known_, types_[type].tycon())
                            : TypeId{};
    if (!next) return type;
    type = next;
  }
}

bool IndexUnifier::occurs(uint64_t key, TypeId root) {
  bool found = false;
  std::unordered_set<TypeId> seen;
  for (std::vector<TypeId> work = {root}; !work.empty() && !found;) {
    const TypeId next = work.back();
    work.pop_back();
    if (!next || !seen.insert(next).second) continue;
    for_each_node(types_, next, [&](TypeId, Type node) {
      if (node.kind == TypeKind::Apply && key >> 32U == kOfTycon)
        work.insert(work.end(), {types_[node.tycon()].body, equated(equations_, known_, node.tycon())});
      const std::optional<uint64_t> own = binding_key(node);
      found = found || own == key;
      if (const auto bound = own ? bindings_.find(*own) : bindings_.end(); bound != bindings_.end())
        work.push_back(bound->second);
    });
  }
  return found;
}

bool IndexUnifier::learn_nothing() {
  is_exact_ = false;
  return true;
}

bool IndexUnifier::learn(uint64_t key, TypeId type) {
  if (occurs(key, type))
    return learn_nothing() && !(presumes && key >> 32U == kOfVariable && !is_certain(types_[head(type)]));
  bindings_[trail_.emplace_back(key)] = type;
  return true;
}

void IndexUnifier::rollback(size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) bindings_.erase(trail_.back());
}

std::vector<std::pair<TyconId, TypeId>> IndexUnifier::learnt() const {
  std::vector<std::pair<TyconId, TypeId>> all;
  for (const uint64_t key : trail_) {
    if (key >> 32U == kOfTycon) all.emplace_back(TyconId{static_cast<uint32_t>(key)}, bindings_.at(key));
  }
  return all;
}

bool IndexUnifier::is_predefined(TyconId tycon) const {
  return types_[tycon].home == types_[types_[program_.predefined.integer].tycon()].home;
}

bool IndexUnifier::takes_equation(Type node) const {
  if (node.kind != TypeKind::Apply || node.children.count > 0) return false;
  const Tycon& own = types_[node.tycon()];
  return own.kind == TyconKind::Nominal && !own.package && !is_predefined(node.tycon()) &&
         !(presumes && own.is_distinct) && (own.supertypes.empty() || own.private_row) &&
         program_.representation(node.tycon()).kind == Representation::Kind::Abstract;
}

/// Whether no signature can have hidden another type behind it.
bool IndexUnifier::is_certain(Type node) const {
  if (node.kind != TypeKind::Apply) return node.is_row();
  const TyconId tycon = node.tycon();
  const Tycon& own = types_[tycon];
  if (own.kind != TyconKind::Nominal) return own.kind == TyconKind::Tuple || types_.is_arrow(tycon);
  if (program_.representation(tycon).kind != Representation::Kind::Abstract) return true;
  return own.package || (own.is_distinct && own.supertypes.empty()) ||
         (is_predefined(tycon) && !types_.is(program_.predefined.format, tycon));
}

/// For two different heads. Declarations that are alike may be one type, which a signature has repeated.
bool IndexUnifier::are_apart(Type x, Type y) const {
  if (!is_certain(x) || !is_certain(y)) return false;
  if (x.kind != TypeKind::Apply || y.kind != TypeKind::Apply) return true;
  if (types_.is_arrow(x.tycon()) && types_.is_arrow(y.tycon()))
    return types_.is_optional(x.tycon()) || types_.is_optional(y.tycon());
  if (types_[x.tycon()].package && types_[y.tycon()].package) return false;
  const Representation& left = program_.representation(x.tycon());
  const Representation& right = program_.representation(y.tycon());
  const auto constructor = [&](ConstructorId id) {
    return std::pair(program_.constructors[id].name, program_.constructors[id].arguments.size());
  };
  const auto field = [&](FieldId id) {
    return std::pair(program_.fields[id].name, program_.fields[id].is_mutable);
  };
  return left.kind != right.kind || left.kind == Representation::Kind::Abstract ||
         !std::ranges::equal(left.constructors, right.constructors, {}, constructor, constructor) ||
         !std::ranges::equal(left.fields, right.fields, {}, field, field);
}

// To a system with subtyping an open row is only a bound: an index of `< m : 'a; .. >` may have any `m` below
// `'a`. So nothing is learnt from its payloads.
bool IndexUnifier::unify_rows(TypeId x, TypeId y) {
  const bool are_exact = types_[x].row == Row::Exact && types_[y].row == Row::Exact;
  if (!are_exact) learn_nothing();
  for (const auto& [one, other] : {std::pair{x, y}, {y, x}}) {
    const std::vector<TypeId> others = types_.children(other);
    for (const TypeId field : types_.children(one)) {
      const auto found =
          std::ranges::find(others, types_[field].label(), [&](TypeId id) { return types_[id].label(); });
      const bool is_present = !types_[field].optional;
      if (found == others.end()) {
        if (is_present && (types_[other].row == Row::Exact || types_[other].row == Row::AtMost)) return false;
      } else if (types_.arity(field) != types_.arity(*found) || types_.arity(field) > 1) {
        learn_nothing();
      } else if (are_exact && one == x && types_.arity(field) == 1 &&
                 !unify(types_.child(field, 0), types_.child(*found, 0))) {
        return false;
      }
    }
  }
  return true;
}

bool IndexUnifier::unify_arguments(TypeId x, TypeId y) {
  const TyconId tycon = types_[x].tycon();
  for (uint32_t i = 0; i < types_.arity(x); ++i) {
    const bool is_unused =
        types_[tycon].kind == TyconKind::Polymorphic && types_[tycon].parameters[i] == Variance{};
    if (is_unused || !is_injective(program_, tycon, i)) {
      learn_nothing();
    } else if (!unify(types_.child(x, i), types_.child(y, i))) {
      return false;
    }
  }
  return true;
}

bool IndexUnifier::bind_variable(uint32_t variable, TypeId type) {
  const auto bound = rows_.find(variable);
  if (bound == rows_.end()) return learn(pair_key(kOfVariable, variable), type);
  const TypeId row = bound->second;
  TypeId other = head(type);
  const Type top = types_[other];
  if (takes_equation(top) && !types_[top.tycon()].private_row)
    return learn(pair_key(kOfTycon, top.value), types_.variable(variable));
  if (top.kind == TypeKind::Variable && rows_.contains(top.value)) other = rows_.at(top.value);
  const bool is_alike = types_[other].kind == types_[row].kind;
  if (!is_alike && is_certain(top)) return false;
  learn_nothing();
  return learn(pair_key(kOfVariable, variable), type) && (!is_alike || unify_rows(row, other));
}

/// `x` and `y` are the heads of `a` and `b`.
bool IndexUnifier::unify_heads(TypeId a, TypeId b, TypeId x, TypeId y) {
  const Type left = types_[x];
  const Type right = types_[y];
  if (left.kind == TypeKind::Unknown || right.kind == TypeKind::Unknown) return learn_nothing();
  if (const auto key = binding_key(left); key && key == binding_key(right)) return true;
  if (is_free(right) && (!is_free(left) || (rows_.contains(left.value) && !rows_.contains(right.value))))
    return bind_variable(right.value, a);
  if (is_free(left)) return bind_variable(left.value, b);
  // Of two, the one with the smaller scope is said to be the other.
  const auto age = [&](Type node) {
    const RegionId region = types_[node.tycon()].region;
    return std::tuple(static_cast<bool>(region), region, node.value);
  };
  if (takes_equation(right) && (!takes_equation(left) || age(right) > age(left)))
    return learn(pair_key(kOfTycon, right.value), a);
  if (takes_equation(left)) return learn(pair_key(kOfTycon, left.value), b);
  if (left.kind == right.kind && left.is_row()) return unify_rows(x, y);
  if (left.kind == TypeKind::Apply && right.kind == TypeKind::Apply && left.tycon() == right.tycon())
    return unify_arguments(x, y);
  return learn_nothing() && !are_apart(left, right);
}

bool IndexUnifier::unify(TypeId declared, TypeId given) {
  check_stack();
  if (assumed_.empty()) steps_ = 0;
  const std::pair pair(named(declared), named(given));
  if (pair.first == pair.second || std::ranges::count(assumed_, pair) > 0) return true;
  if (++steps_ > Limits::kShapeNodes) return learn_nothing();
  const bool is_abbreviation =
      types_[pair.first].kind == TypeKind::Apply && types_[types_[pair.first].tycon()].body;
  if (is_abbreviation && written_alike(types_, pair.first, pair.second)) return true;
  assumed_.push_back(pair);
  const bool holds = unify_heads(pair.first, pair.second, head(pair.first), head(pair.second));
  assumed_.pop_back();
  return holds;
}

TypeId IndexUnifier::resolved(TypeId type, const Free& free) {
  check_stack();
  const auto replace = [&](Type node, std::span<const TypeId>) {
    if (node.kind != TypeKind::Variable) return TypeId{};
    if (const auto bound = bindings_.find(pair_key(kOfVariable, node.value)); bound != bindings_.end())
      return resolved(bound->second, free);
    const auto row = rows_.find(node.value);
    return free(node.value, row != rows_.end() ? row->second : TypeId{});
  };
  return rewrite(types_, type, replace, Unchanged::Kept);
}

}  // namespace sublet
